package org.otsm.cert;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;

/**
 * Bounds λmax(S − X) with a factorization in single precision, where L = X − S is nearly singular along the point alone.
 *
 * <p>With V a basis of the point, the factorization shows L + cVV′ ⪰ δI, and so L ⪰ δ on all that is orthogonal to V. Along
 * V the residual R = LV is taken in double precision. Then λmax(S − X) ≤ (‖V′R‖ + ‖R‖²/δ) / λmin(V′V).
 */
final class SinglePrecisionProof {
    /** Beyond this order the higher-order terms of the rounding could exceed the 1% that is spared for them. */
    private static final int LARGEST_ORDER = 100_000;

    /** The shift that must cover the rounding, as a share of X's mean diagonal, is at most this. It must stay below L's gap. */
    private static final double LARGEST_SHIFT = 0.04;

    /** The row sums of |C||C′| are expected to be at most this times √D times the mean diagonal. */
    private static final double ROW_SUMS = 8;

    /** Beside a mean diagonal in this range, a square that underflows is negligible. */
    private static final double WIDEST_SCALE = 1e120;

    /** Java factors far quicker than it decomposes, so the work counts for less against loading a native backend. */
    private static final double WEIGHT = 1.0 / 8;

    private final Operator operator;
    private final Witness witness;
    private final Matrix basis;
    private final int order;

    /** A power of two near X's mean diagonal. It is c, and the unit in which the matrix is factored. */
    private final double unit;

    private final double shift;
    private final MatrixBuffer residual;

    private SinglePrecisionProof(Operator operator, Witness witness, Matrix basis, double mean) {
        this.operator = operator;
        this.witness = witness;
        this.basis = basis;
        order = basis.rows();
        unit = Math.scalb(1.0, Math.getExponent(mean));
        shift = mean * Math.min(LARGEST_SHIFT, Rounding.ofSingle(order + 6.0) * ROW_SUMS * Math.sqrt(order));
        residual = MatrixBuffer.zeros(order, basis.columns());
    }

    /** Returns a bound, or nothing. The point may be any matrix with D rows. */
    static OptionalDouble largest(Operator operator, Witness witness, Matrix point, Context context) {
        Blocks blocks = operator.blocks();
        double shifts = IntStream.range(0, blocks.count())
                .mapToDouble(i -> blocks.size(i) * witness.shift(i))
                .sum();
        double mean = (shifts + witness.factor().dot(witness.factor())) / blocks.dimension();
        if (!(mean > 1 / WIDEST_SCALE && mean < WIDEST_SCALE) || blocks.dimension() > LARGEST_ORDER) {
            return OptionalDouble.empty();
        }
        return new SinglePrecisionProof(operator, witness, context.backend(0).orthonormalBasis(point), mean)
                .prove(context);
    }

    private OptionalDouble prove(Context context) {
        Optional<Backend.Factor> factored =
                context.backend(WEIGHT * Math.pow(order, 3) / 3).singleCholesky(order, columns());
        if (factored.isEmpty()) {
            return OptionalDouble.empty();
        }
        try (Backend.Factor factor = factored.get()) {
            return conclude(unit * SemidefiniteProof.largestRowSum(factor, order));
        }
    }

    /** Returns the columns of (L + cVV′ − shift·I)/c. Reading them sums the residual. */
    private Backend.Columns columns() {
        Blocks blocks = operator.blocks();
        OperatorColumns columns = new OperatorColumns(operator);
        Matrix factor = witness.factor();
        MatrixBuffer column = MatrixBuffer.zeros(order, 1);
        double[] entries = column.column(0);
        return (j, target) -> {
            int block = blocks.containing(j);
            scale(columns.get(j), -1, entries, 0);
            column.addProduct(
                    factor,
                    factor.rowRange(j, j + 1).transpose(),
                    blocks.start(block),
                    blocks.end(block),
                    0,
                    factor.columns());
            entries[j] += witness.shift(block);
            Matrix row = basis.rowRange(j, j + 1);
            residual.addProduct(column, row);
            column.addProduct(basis, row.transpose().times(unit), j, order, 0, basis.columns());
            entries[j] -= shift;
            scale(entries, 1 / unit, target, j);
        };
    }

    private static void scale(double[] source, double factor, double[] target, int from) {
        for (int i = from; i < target.length; i++) {
            target[i] = source[i] * factor;
        }
    }

    /** Takes a bound for the norm of |C||C′|, which is also one for the absolute entries of the matrix that was factored. */
    private OptionalDouble conclude(double factorNorm) {
        int rank = basis.columns();
        int width = witness.factor().columns();
        double terms = 2
                * (factorNorm
                        + WitnessCheck.largestBlock(witness, operator.blocks())
                        + unit * basis.dot(basis)
                        + shift);
        double underflow = 0x1p-120 * order * order * (unit + factorNorm);
        double gap = shift
                - Rounding.ofSingle(order + 6.0) * factorNorm
                - underflow
                - Rounding.of(width + rank + 8.0) * terms;

        double sums = Rounding.of(order + width + 4.0);
        double lost = sums * terms * basis.norm();
        double along = basis.transposeTimes(residual).norm() + basis.norm() * (sums * residual.norm() + lost);
        double across = Math.pow(residual.norm() + lost, 2);
        double least = Rounding.leastSquaredSingularValue(basis);
        double largest = (1 + Rounding.SPARE) * (along + across / gap) / least;
        return gap > 0 && least > 0.5 && Double.isFinite(largest) ? OptionalDouble.of(largest) : OptionalDouble.empty();
    }
}
