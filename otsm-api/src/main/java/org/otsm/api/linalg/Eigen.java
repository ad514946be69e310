package org.otsm.api.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Eigenpairs of a symmetric matrix, all or the leading ones, in descending order of the signed eigenvalue. */
public final class Eigen {
    private final double[] values;
    private final Matrix vectors;

    private Eigen(double[] values, Matrix vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** Returns the pairs of {@code values[k]} and column k of {@code vectors}, given in any order. */
    public static Eigen of(double[] values, Matrix vectors) {
        vectors.requireShape(vectors.rows, values.length);
        double[] sorted = values.clone();
        double[][] columns = vectors.data.clone();
        for (int k = 1; k < sorted.length; k++) {
            double value = sorted[k];
            double[] column = columns[k];
            int place = k;
            for (; place > 0 && sorted[place - 1] < value; place--) {
                sorted[place] = sorted[place - 1];
                columns[place] = columns[place - 1];
            }
            sorted[place] = value;
            columns[place] = column;
        }
        return new Eigen(sorted, new Matrix(vectors.rows, columns));
    }

    /** Returns the number of pairs. */
    public int count() {
        return values.length;
    }

    /** Returns the eigenvalue at a place in the descending order. */
    public double value(int index) {
        return values[index];
    }

    /** Returns the last eigenvalue. */
    public double smallest() {
        return values[values.length - 1];
    }

    /** Returns the orthonormal eigenvectors, as columns. */
    public Matrix vectors() {
        return vectors;
    }

    /** Returns the first {@code count} pairs. */
    public Eigen leading(int count) {
        return new Eigen(Arrays.copyOf(values, count), vectors.columnRange(0, count));
    }

    /** Returns V·diag(g(λ)): each eigenvector times a function of its eigenvalue. */
    public Matrix scaledVectors(DoubleUnaryOperator g) {
        MatrixBuffer scaled = MatrixBuffer.zeros(vectors.rows, values.length);
        for (int k = 0; k < values.length; k++) {
            Kernels.addMultiple(scaled.column(k), vectors.data[k], g.applyAsDouble(values[k]), 0, vectors.rows);
        }
        return scaled.freeze();
    }
}
