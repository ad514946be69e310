package org.otsm.core.cover;

import java.util.Optional;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.spi.Context;

/** Substitution with a backend's Cholesky factor. */
final class Triangular {
    private Triangular() {}

    /** Returns C⁻¹B, and closes C. */
    static Matrix solve(Backend.Factor lower, MatrixView right) {
        MatrixBuffer solved = right.toBuffer();
        double[] column = new double[right.rows()];
        try (lower) {
            for (int j = 0; j < column.length; j++) {
                lower.copyColumn(j, column);
                for (int k = 0; k < solved.columns(); k++) {
                    eliminate(solved.column(k), column, j);
                }
            }
        }
        return solved.freeze();
    }

    private static void eliminate(double[] x, double[] column, int pivot) {
        double known = x[pivot] / column[pivot];
        x[pivot] = known;
        for (int i = pivot + 1; i < x.length; i++) {
            x[i] -= known * column[i];
        }
    }

    /** Returns C⁻¹B for the factor C of a stored matrix, if that is positive definite. */
    static Optional<Matrix> whiten(MatrixView symmetric, MatrixView right, Context context) {
        return context.backend(Math.pow(symmetric.rows(), 3) / 3)
                .cholesky(symmetric.rows(), symmetric::copyColumn)
                .map(lower -> solve(lower, right));
    }
}
