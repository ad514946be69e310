package org.otsm.multiset;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.Svd;
import org.otsm.api.spi.Context;

/** The matrix M^−½ of one block, for M = τI + (1 − τ)X′X/N; on the range of X alone where M is singular. */
record Whitening(Matrix root, int rank) {
    /** Eigenvalues this far below the largest keep under six digits, and are taken for exact collinearity. */
    private static final double COLLINEAR = 1e-10;

    /**
     * Takes X′X/N. If its rows are the user's variables, they are brought to one scale first, so that their units cost
     * no digits and decide no rank.
     */
    static Whitening of(Matrix covariance, double tau, boolean equilibrate, Context context) {
        int size = covariance.rows();
        Matrix metric = covariance.times(1 - tau).plus(tau, Matrix.identity(size, size));
        double[] units = new double[size];
        Arrays.setAll(units, j -> equilibrate && metric.get(j, j) > 0 ? 1 / Math.sqrt(metric.get(j, j)) : 1);
        Eigen eigen = context.eigen(Matrix.of(size, size, (i, j) -> units[i] * units[j] * metric.get(i, j)));
        int rank = (int) IntStream.range(0, size)
                .filter(k -> eigen.value(k) > COLLINEAR * eigen.value(0))
                .count();
        if (rank == 0) {
            return new Whitening(Matrix.zeros(size, size), 0);
        }
        Backend backend = context.backend(20 * Math.pow(size, 3));
        Matrix some = Matrix.of(size, rank, (i, k) -> units[i] * eigen.vectors().get(i, k) / Math.sqrt(eigen.value(k)));
        if (rank < size) {
            Matrix kernel = backend.orthonormalBasis(Matrix.of(
                    size, size - rank, (i, k) -> units[i] * eigen.vectors().get(i, rank + k)));
            some = some.plus(-1, kernel.times(kernel.transposeTimes(some)));
        }
        // Any W with W′MW = I is M^−½ times an orthogonal matrix, which its polar decomposition gives.
        Svd svd = backend.svd(some);
        return new Whitening(
                backend.multiply(some, backend.multiply(svd.right(), svd.left().transpose())), rank);
    }
}
