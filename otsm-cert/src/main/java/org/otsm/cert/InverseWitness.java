package org.otsm.cert;

import java.util.Arrays;
import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;

/**
 * The inverse of a positive definite witness: Xᵢ⁻¹ = (I − HᵢHᵢ′)/μᵢ, with Hᵢ = Fᵢ(μᵢI + Fᵢ′Fᵢ)^−½.
 *
 * @param weights 1/μᵢ for each row
 * @param root the Hᵢ, stacked
 * @param error a bound for the norm of the error in each HᵢHᵢ′
 * @param condition a bound for each (μᵢ + ‖Fᵢ‖²)/μᵢ
 */
record InverseWitness(Matrix weights, Matrix root, double error, double condition) {
    /** Beside shifts in this range, a square that underflows is negligible, and no weight vanishes. */
    private static final double WIDEST_SHIFT = 1e120;

    private static final double LARGEST_ERROR = 1e-4;

    /** Returns the inverse, or nothing if the witness is not safely positive definite. */
    static Optional<InverseWitness> of(Witness witness, Blocks blocks, Context context) {
        int width = witness.factor().columns();
        Matrix identity = Matrix.identity(width, width);
        MatrixBuffer weights = MatrixBuffer.zeros(blocks.dimension(), 1);
        MatrixBuffer root = MatrixBuffer.zeros(blocks.dimension(), width);
        double error = 0;
        double condition = 1;
        for (int i = 0; i < blocks.count(); i++) {
            double shift = witness.shift(i);
            Matrix factor = blocks.rowsOf(witness.factor(), i);
            double own = 1 + factor.dot(factor) / shift;
            double rounding = Rounding.of(4.0 * (blocks.size(i) + 2 * width + 2) * width) * own;
            if (!(shift > 1 / WIDEST_SHIFT && shift < WIDEST_SHIFT && rounding < LARGEST_ERROR)) {
                return Optional.empty();
            }
            Matrix inner = factor.transposeTimes(factor).plus(shift, identity).symmetricPart();
            Matrix inverseRoot = context.eigen(inner).scaledVectors(value -> 1 / Math.sqrt(value));
            // The eigenvectors are not trusted: with C′KC = I + Δ, FCC′F′ is within ‖Δ‖ of FK⁻¹F′.
            double defect = inverseRoot
                    .transposeTimes(inner.times(inverseRoot))
                    .plus(-1, identity)
                    .norm();
            root.copyRows(blocks.start(i), factor.times(inverseRoot), 0, blocks.size(i));
            Arrays.fill(weights.column(0), blocks.start(i), blocks.end(i), 1 / shift);
            error = Math.max(error, defect + rounding);
            condition = Math.max(condition, own);
        }
        return error < LARGEST_ERROR
                ? Optional.of(new InverseWitness(weights.freeze(), root.freeze(), error, condition))
                : Optional.empty();
    }

    double weight(int row) {
        return weights.get(row, 0);
    }
}
