package org.otsm.core.cover;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Jacobi;

/**
 * The matrix L = X − S on the rows in which S is not zero. In the others L would be singular at every stationary point, so
 * W is zero there, and X as small as it can be.
 */
final class Slack {
    /** Up to this order the dense factorization is cheap, and it needs no positive definite blocks as the other does. */
    private static final int ALWAYS_DENSE = 300;

    /** A search makes tens of factorizations at least, and all of them repay loading a backend. */
    private static final int USUAL_CUTS = 30;

    private final Operator operator;
    private final Blocks blocks;
    private final Blocks kept;
    private final int rank;
    private final Context context;
    private final Optional<Matrix> factor;

    Slack(TraceSum sum, Context context) {
        operator = sum.operator();
        blocks = operator.blocks();
        kept = operator.nonzeroPart().map(Operator::blocks).orElse(blocks);
        rank = sum.rank();
        this.context = context;
        factor = operator.factor()
                .filter(unused -> blocks.dimension() > ALWAYS_DENSE && kept.dimension() == blocks.dimension());
    }

    /** Returns about how many operations one factorization takes. */
    double cost() {
        return factor.map(a -> Math.pow(a.rows(), 2) * a.columns()).orElse(Math.pow(blocks.dimension(), 3) / 3);
    }

    /** Returns whether the matrix to factor takes at most 45% of the heap, as a certificate demands. */
    boolean fitsInMemory() {
        double order = factor.map(a -> 2 * a.rows()).orElse(blocks.dimension());
        return Double.BYTES * order * order
                <= 0.45 * (double) Runtime.getRuntime().maxMemory();
    }

    int order() {
        return kept.dimension();
    }

    /** Returns stacked blocks with zeros in the other rows. */
    Matrix onKeptRows(MatrixView stacked) {
        MatrixBuffer rows = stacked.toBuffer();
        for (int i = 0; i < blocks.count(); i++) {
            for (int j = 0; j < rows.columns(); j++) {
                Arrays.fill(rows.column(j), blocks.start(i) + kept.size(i), blocks.end(i), 0);
            }
        }
        return rows.freeze();
    }

    /** Returns X + {@code shift}·I on the kept rows. */
    Witness shifted(Witness witness, double shift) {
        double[] shifts = new double[blocks.count()];
        MatrixBuffer parts = onKeptRows(witness.factor()).toBuffer();
        for (int i = 0; i < blocks.count(); i++) {
            shifts[i] = witness.shift(i) + shift;
            int size = kept.size(i);
            if (size < blocks.size(i) && size <= parts.columns() && size <= rank) {
                Matrix own = parts.rowRange(blocks.start(i), blocks.start(i) + size);
                double level = shifts[i];
                Matrix root = context.eigen(own.times(own.transpose()).symmetricPart())
                        .scaledVectors(value -> Math.sqrt(Math.max(0, value + level)));
                parts.copyRows(
                        blocks.start(i),
                        Matrix.beside(List.of(root, Matrix.zeros(size, parts.columns() - size))),
                        0,
                        size);
                shifts[i] = 0;
            }
        }
        return new Witness(shifts, parts.freeze());
    }

    /** Returns S − X − NN′, with the other rows at a low level. */
    LinearMap excess(Witness witness, Matrix penalty, double low) {
        LinearMap whole = witness.excess(operator);
        return (x, target) -> {
            whole.multiply(x, target);
            target.addProduct(penalty, penalty.transposeTimes(x).times(-1));
            if (kept.dimension() < blocks.dimension()) {
                target.addScaled(-low, x.plus(-1, onKeptRows(x)));
            }
        };
    }

    /**
     * Returns the least B with L + WBW′ ⪰ 0, if that is below κI. With K = L + κWW′, it is κI − (W′K⁻¹W)⁻¹.
     *
     * @param ceiling κ
     */
    Optional<Matrix> leastWeight(Witness witness, Matrix basis, double ceiling) {
        Optional<Matrix> compressed = factor.isPresent()
                ? new LowRankSlack(operator, factor.get(), context).compressedInverse(witness, basis, ceiling)
                : compressedInverse(witness, basis, ceiling);
        return compressed
                .filter(matrix -> Double.isFinite(matrix.largestEntry()))
                .map(matrix -> Jacobi.eigen(matrix.symmetricPart()))
                .filter(eigen -> eigen.smallest() > 0)
                .map(eigen -> eigen.scaledVectors(value -> ceiling - 1 / value)
                        .times(eigen.vectors().transpose())
                        .symmetricPart());
    }

    /** Returns W′K⁻¹W, if K is positive definite. */
    private Optional<Matrix> compressedInverse(Witness witness, Matrix basis, double ceiling) {
        int order = blocks.dimension();
        Matrix own = witness.factor();
        MatrixBuffer column = MatrixBuffer.zeros(order, 1);
        MatrixBuffer ofBasis = MatrixBuffer.zeros(basis.columns(), 1);
        MatrixBuffer ofWitness = MatrixBuffer.zeros(own.columns(), 1);
        Backend.Columns matrix = (j, target) -> {
            int block = blocks.containing(j);
            operator.copyColumns(j, column);
            column.scale(-1);
            Arrays.setAll(ofBasis.column(0), k -> ceiling * basis.get(j, k));
            Arrays.setAll(ofWitness.column(0), k -> own.get(j, k));
            column.addProduct(basis, ofBasis, j, order, 0, basis.columns());
            column.addProduct(own, ofWitness, j, blocks.end(block), 0, own.columns());
            column.add(j, 0, j < blocks.start(block) + kept.size(block) ? witness.shift(block) : ceiling);
            column.copyColumn(0, j, order, target);
        };
        return context.backend(USUAL_CUTS * cost())
                .cholesky(order, matrix)
                .map(lower -> Triangular.solve(lower, basis))
                .map(solved -> solved.transposeTimes(solved));
    }
}
