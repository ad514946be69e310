package org.otsm.core.numeric;

import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/** Jacobi's eigenvalue method for matrices of a few rows, where a backend's call costs more than the arithmetic. */
public final class Jacobi {
    /** Convergence is quadratic and takes under ten sweeps; the cap only guards against NaN. */
    static final int MAX_SWEEPS = 60;

    private Jacobi() {}

    /** Returns all eigenpairs of a symmetric matrix. */
    public static Eigen eigen(MatrixView symmetric) {
        int order = symmetric.rows();
        MatrixBuffer a = symmetric.toBuffer();
        MatrixBuffer vectors = MatrixBuffer.zeros(order, order);
        diagonalize(a, vectors);
        double[] values = new double[order];
        for (int k = 0; k < order; k++) {
            values[k] = a.get(k, k);
        }
        return Eigen.of(values, vectors.freeze());
    }

    /** Rotates {@code a} until it is diagonal, and overwrites {@code vectors} with the product of the rotations. */
    static void diagonalize(MatrixBuffer a, MatrixBuffer vectors) {
        int order = a.rows();
        vectors.clear();
        for (int k = 0; k < order; k++) {
            vectors.set(k, k, 1);
        }
        double negligible = 0x1p-56 * a.largestEntry();
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < order; p++) {
                for (int q = p + 1; q < order; q++) {
                    if (Math.abs(a.get(p, q)) > negligible) {
                        annihilate(a, vectors, p, q);
                        rotated = true;
                    }
                }
            }
        }
    }

    private static void annihilate(MatrixBuffer a, MatrixBuffer vectors, int p, int q) {
        double[] ap = a.column(p);
        double[] aq = a.column(q);
        double tangent = tangent(ap[p], aq[q], aq[p]);
        double pp = ap[p] - tangent * aq[p];
        double qq = aq[q] + tangent * aq[p];
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        rotate(ap, aq, cosine, cosine * tangent);
        rotate(vectors.column(p), vectors.column(q), cosine, cosine * tangent);
        ap[p] = pp;
        aq[q] = qq;
        ap[q] = 0;
        aq[p] = 0;
        for (int k = 0; k < ap.length; k++) {
            double[] column = a.column(k);
            column[p] = ap[k];
            column[q] = aq[k];
        }
    }

    /** Returns the tangent of the smaller angle that diagonalizes [[pp, pq], [pq, qq]]. */
    static double tangent(double pp, double qq, double pq) {
        double cotangent = (qq - pp) / (2 * pq);
        return Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
    }

    static void rotate(double[] x, double[] y, double cosine, double sine) {
        for (int i = 0; i < x.length; i++) {
            double a = x[i];
            double b = y[i];
            x[i] = cosine * a - sine * b;
            y[i] = sine * a + cosine * b;
        }
    }
}
