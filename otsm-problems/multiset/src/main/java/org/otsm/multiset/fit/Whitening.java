package org.otsm.multiset.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.Svd;
import org.otsm.api.spi.Context;

/** The matrix M^−½ of one block, for M = τI + (1 − τ)X′X/N; on the range of X alone where M is singular. */
record Whitening(Matrix root, int rank) {
    /** Eigenvalues this far below the largest keep under six digits. Without a ridge they are taken for exact collinearity. */
    private static final double COLLINEAR = 1e-10;

    /** Takes X/√N, whose singular values keep twice the range of units that the eigenvalues of X′X do. */
    static Whitening ofData(Matrix data, double tau, String block, Context context) {
        Svd svd = context.backend(20.0 * data.rows() * data.columns() * data.columns())
                .svd(data);
        double largest = svd.value(0);
        if (tau > 0 && Math.sqrt(tau) < COLLINEAR * largest) {
            throw lostRidge(block);
        }
        int size = data.columns();
        int kept = tau > 0
                ? svd.count()
                : (int) IntStream.range(0, svd.count())
                        .filter(k -> svd.value(k) > COLLINEAR * largest)
                        .count();
        Matrix axes = svd.right().columnRange(0, kept);
        Backend backend = context.backend(2.0 * size * size * size);
        // The directions that the data lack get the ridge alone.
        Matrix all = tau > 0
                ? backend.orthonormalBasis(Matrix.beside(List.of(axes, Matrix.zeros(size, size - kept))))
                : axes;
        Matrix shrunk = Matrix.of(
                size,
                all.columns(),
                (i, k) -> all.get(i, k) / Math.sqrt(tau + (k < kept ? (1 - tau) * svd.value(k) * svd.value(k) : 0)));
        return new Whitening(
                kept == 0 ? Matrix.zeros(size, size) : backend.multiply(shrunk, all.transpose()), all.columns());
    }

    private static InputException lostRidge(String block) {
        return new InputException(
                "the variables of " + block
                        + " are nearly collinear and so large that tau is lost in their rounding; use --scale, smaller units, or a tau of 0 or 1");
    }

    /** Takes X′X/N. The variables are brought to one scale first, so that their units cost no digits and decide no rank. */
    static Whitening ofCovariance(Matrix covariance, double tau, String block, Context context) {
        int size = covariance.rows();
        Matrix metric = covariance.times(1 - tau).plus(tau, Matrix.identity(size, size));
        double[] units = new double[size];
        Arrays.setAll(units, j -> metric.get(j, j) > 0 ? 1 / Math.sqrt(metric.get(j, j)) : 1);
        Eigen eigen = context.eigen(Matrix.of(size, size, (i, j) -> units[i] * units[j] * metric.get(i, j)));
        int rank = (int) IntStream.range(0, size)
                .filter(k -> eigen.value(k) > COLLINEAR * eigen.value(0))
                .count();
        if (tau > 0 && rank < size) {
            throw lostRidge(block);
        }
        if (rank == 0) {
            return new Whitening(Matrix.zeros(size, size), 0);
        }
        Backend backend = context.backend(20 * Math.pow(size, 3));
        Matrix some = Matrix.of(size, rank, (i, k) -> units[i] * eigen.vectors().get(i, k) / Math.sqrt(eigen.value(k)));
        if (rank < size) {
            Matrix kernel = backend.orthonormalBasis(Matrix.of(
                    size, size - rank, (i, k) -> units[i] * eigen.vectors().get(i, rank + k)));
            some = some.plus(-1, backend.multiply(kernel, backend.multiply(kernel.transpose(), some)));
        }
        // Any W with W′MW = I is M^−½ times an orthogonal matrix, which its polar decomposition gives.
        Svd svd = backend.svd(some);
        return new Whitening(
                backend.multiply(some, backend.multiply(svd.right(), svd.left().transpose())), rank);
    }
}
