package org.otsm.procrustes.geometry;

import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.MatrixBuffer;

/** Solves with the Cholesky factor C of a backend, column by column, so that it is never copied whole. */
final class Triangular implements AutoCloseable {
    private final Backend.Factor factor;
    private final double[] column;

    /** Factors a matrix of a spline, which a small ridge keeps positive definite unless the landmarks have collapsed. */
    Triangular(Backend backend, int order, Backend.Columns matrix) {
        factor = backend.cholesky(order, matrix)
                .orElseThrow(
                        () -> new InputException(
                                "the mean's landmarks lie too close together for a thin-plate spline; remove those that repeat others"));
        column = new double[order];
    }

    /** Replaces B by C⁻¹B. */
    MatrixBuffer forward(MatrixBuffer right) {
        for (int j = 0; j < column.length; j++) {
            factor.copyColumn(j, column);
            for (int k = 0; k < right.columns(); k++) {
                double[] x = right.column(k);
                x[j] /= column[j];
                subtract(x, x[j], column, j + 1);
            }
        }
        return right;
    }

    private static void subtract(double[] x, double known, double[] column, int from) {
        for (int i = from; i < x.length; i++) {
            x[i] -= known * column[i];
        }
    }

    /** Replaces B by C⁻ᵀB. */
    MatrixBuffer backward(MatrixBuffer right) {
        for (int j = column.length - 1; j >= 0; j--) {
            factor.copyColumn(j, column);
            for (int k = 0; k < right.columns(); k++) {
                double[] x = right.column(k);
                double rest = x[j];
                for (int i = j + 1; i < x.length; i++) {
                    rest -= column[i] * x[i];
                }
                x[j] = rest / column[j];
            }
        }
        return right;
    }

    @Override
    public void close() {
        factor.close();
    }
}
