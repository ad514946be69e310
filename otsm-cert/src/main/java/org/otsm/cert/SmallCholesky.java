package org.otsm.cert;

import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/** Cholesky's algorithm for the blocks of a matrix. The backend's call costs too much for 100,000 small ones. */
final class SmallCholesky {
    private SmallCholesky() {}

    /** Replaces a symmetric matrix by its lower triangular factor; or returns false, and leaves it undefined. */
    static boolean factorInPlace(MatrixBuffer k) {
        for (int j = 0; j < k.rows(); j++) {
            double[] column = k.column(j);
            for (int l = 0; l < j; l++) {
                double[] earlier = k.column(l);
                double weight = earlier[j];
                for (int i = j; i < column.length; i++) {
                    column[i] -= weight * earlier[i];
                }
            }
            if (!(column[j] > 0)) {
                return false;
            }
            double pivot = Math.sqrt(column[j]);
            for (int i = 0; i < column.length; i++) {
                column[i] = i < j ? 0 : column[i] / pivot;
            }
        }
        return true;
    }

    /** Solves VC′ = A by substitution, in place of the A that stands in the columns from {@code first} on. */
    static void whiten(MatrixBuffer v, int first, MatrixView lower) {
        for (int j = 0; j < lower.rows(); j++) {
            double[] column = v.column(first + j);
            for (int l = 0; l < j; l++) {
                double[] earlier = v.column(first + l);
                double weight = lower.get(j, l);
                for (int i = 0; i < column.length; i++) {
                    column[i] -= weight * earlier[i];
                }
            }
            double inverse = 1 / lower.get(j, j);
            for (int i = 0; i < column.length; i++) {
                column[i] *= inverse;
            }
        }
    }
}
