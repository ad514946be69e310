package org.otsm.multiset.fit;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/** The factor L of a small positive definite M = LL′, for solving. It proves nothing, and needs no backend, which a saved model lacks. */
public final class SmallCholesky {
    /** By rows. */
    private final double[][] lower;

    public SmallCholesky(int order, Matrix.Entries matrix) {
        lower = Matrix.of(order, order, matrix).toRows();
        for (int i = 0; i < order; i++) {
            double[] row = lower[i];
            for (int j = 0; j <= i; j++) {
                double rest = row[j] - dot(row, lower[j], j);
                row[j] = i == j ? Math.sqrt(rest) : rest / lower[j][j];
            }
        }
    }

    private static double dot(double[] x, double[] y, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    /** Returns L⁻¹B. */
    public Matrix forward(MatrixView right) {
        MatrixBuffer solved = right.toBuffer();
        for (int i = 0; i < lower.length; i++) {
            for (int k = 0; k < solved.columns(); k++) {
                double[] x = solved.column(k);
                x[i] = (x[i] - dot(lower[i], x, i)) / lower[i][i];
            }
        }
        return solved.freeze();
    }

    /** Returns L⁻ᵀB. */
    public Matrix backward(MatrixView right) {
        MatrixBuffer solved = right.toBuffer();
        for (int i = lower.length - 1; i >= 0; i--) {
            double[] row = lower[i];
            for (int k = 0; k < solved.columns(); k++) {
                double[] x = solved.column(k);
                double known = x[i] / row[i];
                x[i] = known;
                for (int j = 0; j < i; j++) {
                    x[j] -= known * row[j];
                }
            }
        }
        return solved.freeze();
    }
}
