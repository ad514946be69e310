package org.otsm.api.linalg;

import java.util.Arrays;
import java.util.Objects;

/**
 * Read access to a dense real matrix: an immutable {@link Matrix} or a mutable {@link MatrixBuffer}. Indices start at
 * 0, and ranges exclude their end. Storage is by columns. NaN propagates through every operation.
 *
 * <p>The products here run on the calling thread and suit matrices with one small dimension. Give cubic work to the
 * {@link Backend}.
 */
public abstract sealed class MatrixView permits Matrix, MatrixBuffer {
    final int rows;
    final double[][] data;

    MatrixView(int rows, double[][] data) {
        this.rows = rows;
        this.data = data;
    }

    /** Returns the number of rows. */
    public final int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public final int columns() {
        return data.length;
    }

    /** Returns one entry. */
    public final double get(int row, int column) {
        return data[column][row];
    }

    /** Copies a column to the start of {@code target}. */
    public final void copyColumn(int column, double[] target) {
        System.arraycopy(data[column], 0, target, 0, rows);
    }

    /**
     * Copies a range of a column's rows to the same places of {@code target}.
     *
     * @since 0.2.0
     */
    public final void copyColumn(int column, int from, int to, double[] target) {
        System.arraycopy(data[column], from, target, from, to - from);
    }

    /** Returns tr(A′B), the sum of the products of corresponding entries. */
    public final double dot(MatrixView other) {
        requireShape(other.rows, other.columns());
        double sum = 0;
        for (int j = 0; j < data.length; j++) {
            sum += Kernels.dot(data[j], other.data[j], 0, rows);
        }
        return sum;
    }

    /** Returns the inner product of one column with a column of {@code other}. */
    public final double columnDot(int column, MatrixView other, int otherColumn) {
        requireShape(other.rows, columns());
        return Kernels.dot(data[column], other.data[otherColumn], 0, rows);
    }

    /** Returns the Frobenius norm. It overflows where the squares of the entries do. */
    public final double norm() {
        return Math.sqrt(dot(this));
    }

    /** Returns the largest absolute entry, which is finite exactly when all entries are. */
    public final double largestEntry() {
        // Non-negative doubles, then infinity, then NaN, are ordered as their bit patterns are.
        long largest = 0;
        for (double[] column : data) {
            for (double entry : column) {
                largest = Math.max(largest, Double.doubleToRawLongBits(entry) & Long.MAX_VALUE);
            }
        }
        return Double.longBitsToDouble(largest);
    }

    /** Returns the determinant of a square matrix, by elimination with partial pivoting. */
    public final double determinant() {
        return toBuffer().destructiveDeterminant();
    }

    /** Returns A·B. */
    public final Matrix times(MatrixView right) {
        MatrixBuffer product = MatrixBuffer.zeros(rows, right.columns());
        product.addProduct(this, right);
        return product.freeze();
    }

    /** Returns {@code factor}·A. */
    public final Matrix times(double factor) {
        MatrixBuffer scaled = toBuffer();
        scaled.scale(factor);
        return scaled.freeze();
    }

    /** Returns A′B. */
    public final Matrix transposeTimes(MatrixView right) {
        MatrixBuffer product = MatrixBuffer.zeros(columns(), right.columns());
        product.setTransposeProduct(0, this, 0, columns(), right);
        return product.freeze();
    }

    /** Returns A + {@code factor}·B. */
    public final Matrix plus(double factor, MatrixView other) {
        MatrixBuffer sum = toBuffer();
        sum.addScaled(factor, other);
        return sum.freeze();
    }

    /** Returns A′. */
    public final Matrix transpose() {
        return new Matrix(columns(), toRows());
    }

    /** Returns (A + A′)/2 of a square matrix. */
    public final Matrix symmetricPart() {
        requireShape(rows, rows);
        return Matrix.of(rows, rows, (i, j) -> (data[j][i] + data[i][j]) / 2);
    }

    /** Returns a copy of a range of rows. */
    public final Matrix rowRange(int from, int to) {
        return slice(from, to, 0, columns());
    }

    /** Returns a copy of a range of columns. */
    public final Matrix columnRange(int from, int to) {
        return slice(0, rows, from, to);
    }

    /** Returns a copy of a rectangle. */
    public final Matrix slice(int fromRow, int toRow, int fromColumn, int toColumn) {
        Objects.checkFromToIndex(fromRow, toRow, rows);
        double[][] part = new double[toColumn - fromColumn][];
        for (int j = 0; j < part.length; j++) {
            part[j] = Arrays.copyOfRange(data[fromColumn + j], fromRow, toRow);
        }
        return new Matrix(toRow - fromRow, part);
    }

    /** Returns the present entries as an immutable matrix, copying them only if they can change. */
    public final Matrix toMatrix() {
        return this instanceof Matrix matrix ? matrix : columnRange(0, columns());
    }

    /** Returns a mutable copy. */
    public final MatrixBuffer toBuffer() {
        return new MatrixBuffer(rows, columnRange(0, columns()).data);
    }

    /** Returns a copy as an array of rows. */
    public final double[][] toRows() {
        double[][] copy = new double[rows][columns()];
        // Strips of columns keep the scattered writes in cache.
        int strip = 32;
        for (int first = 0; first < data.length; first += strip) {
            int last = Math.min(data.length, first + strip);
            for (int i = 0; i < rows; i++) {
                double[] row = copy[i];
                for (int j = first; j < last; j++) {
                    row[j] = data[j][i];
                }
            }
        }
        return copy;
    }

    final void requireShape(int wantedRows, int wantedColumns) {
        if (rows != wantedRows || columns() != wantedColumns) {
            throw new IllegalArgumentException(
                    "a " + rows + " x " + columns() + " matrix does not fit " + wantedRows + " x " + wantedColumns);
        }
    }

    @Override
    public final String toString() {
        return (long) rows * columns() <= 100 ? Arrays.deepToString(toRows()) : rows + " x " + columns() + " matrix";
    }
}
