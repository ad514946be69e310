package org.otsm.api.linalg;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;

/** An immutable dense matrix, safe to share between threads. */
public final class Matrix extends MatrixView {
    /** The entries of a matrix as a function of their position. */
    @FunctionalInterface
    public interface Entries {
        /** Returns one entry. */
        double at(int row, int column);
    }

    /** Remembered, since several layers ask. A thread that misses the write only checks again. */
    private boolean knownSymmetric;

    Matrix(int rows, double[][] data) {
        super(rows, data);
    }

    /** Returns the matrix with the given entries, which are asked for column by column. */
    public static Matrix of(int rows, int columns, Entries entries) {
        double[][] data = new double[columns][];
        for (int j = 0; j < columns; j++) {
            double[] column = new double[rows];
            for (int i = 0; i < rows; i++) {
                column[i] = entries.at(i, j);
            }
            data[j] = column;
        }
        return new Matrix(rows, data);
    }

    /** Returns a copy of the given rows, which must be equally long. */
    public static Matrix ofRows(double[]... rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != width) {
                throw new InputException(
                        "row " + (i + 1) + " has " + rows[i].length + " entries, but row 1 has " + width);
            }
        }
        return new Matrix(width, rows).transpose();
    }

    /** Returns a matrix of zeros. */
    public static Matrix zeros(int rows, int columns) {
        return MatrixBuffer.zeros(rows, columns).freeze();
    }

    /** Returns the matrix with ones on its diagonal and zeros elsewhere. */
    public static Matrix identity(int rows, int columns) {
        MatrixBuffer identity = MatrixBuffer.zeros(rows, columns);
        for (int k = 0; k < Math.min(rows, columns); k++) {
            identity.set(k, k, 1);
        }
        return identity.freeze();
    }

    /** Returns the given matrices side by side. They must be equally high. Nothing is copied. */
    public static Matrix beside(List<Matrix> parts) {
        int rows = parts.get(0).rows;
        double[][] data = new double[parts.stream().mapToInt(Matrix::columns).sum()][];
        int next = 0;
        for (Matrix part : parts) {
            part.requireShape(rows, part.columns());
            System.arraycopy(part.data, 0, data, next, part.columns());
            next += part.columns();
        }
        return new Matrix(rows, data);
    }

    /** Returns the given matrices one below the other. They must be equally wide. */
    public static Matrix stacked(List<Matrix> parts) {
        MatrixBuffer stack = MatrixBuffer.zeros(
                parts.stream().mapToInt(Matrix::rows).sum(), parts.get(0).columns());
        int next = 0;
        for (Matrix part : parts) {
            stack.copyRows(next, part, 0, part.rows);
            next += part.rows;
        }
        return stack.freeze();
    }

    /**
     * Returns whether this matrix is square, finite and exactly symmetric.
     *
     * @since 0.2.0
     */
    public boolean isSymmetric() {
        if (!knownSymmetric && rows == columns() && Symmetry.isExact(data)) {
            knownSymmetric = true;
        }
        return knownSymmetric;
    }

    /**
     * Returns this square matrix as the S of a trace sum. Asymmetry up to 1e-10 of the largest entry is rounding, and is
     * averaged away, which changes f at no point.
     *
     * @throws InputException with the place, if an entry is not finite or differs from its mirror image by more
     * @since 0.2.0
     */
    public Matrix requireSymmetric() {
        requireShape(rows, rows);
        if (isSymmetric()) {
            return this;
        }
        Symmetry.requireNear(this);
        return symmetricPart();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix && rows == matrix.rows && Arrays.deepEquals(data, matrix.data);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(data);
    }
}
