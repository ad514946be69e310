package org.otsm.api.linalg;

import java.util.Arrays;

/** A mutable matrix for workspaces. Sums and products allocate nothing. Threads may write at once only to different entries. */
public final class MatrixBuffer extends MatrixView {
    private static final double[] GIVEN_AWAY = {};

    MatrixBuffer(int rows, double[][] data) {
        super(rows, data);
    }

    /** Returns a buffer of zeros. */
    public static MatrixBuffer zeros(int rows, int columns) {
        double[][] data = new double[columns][];
        for (int j = 0; j < columns; j++) {
            data[j] = new double[rows];
        }
        return new MatrixBuffer(rows, data);
    }

    /** Returns the storage of a column, for kernels. Writing to it changes the buffer. */
    public double[] column(int column) {
        return data[column];
    }

    /** Sets one entry. */
    public void set(int row, int column, double value) {
        data[column][row] = value;
    }

    /** Adds to one entry. */
    public void add(int row, int column, double value) {
        data[column][row] += value;
    }

    /** Sets every entry to zero. */
    public void clear() {
        for (double[] column : data) {
            Arrays.fill(column, 0);
        }
    }

    /** Copies a matrix of the same shape. */
    public void copyFrom(MatrixView source) {
        source.requireShape(rows, columns());
        copyRows(0, source, 0, rows);
    }

    /** Copies {@code count} rows of an equally wide matrix, from its {@code sourceRow} to this one's {@code row}. */
    public void copyRows(int row, MatrixView source, int sourceRow, int count) {
        requireShape(rows, source.columns());
        for (int j = 0; j < data.length; j++) {
            double[] from = source.data[j];
            double[] to = data[j];
            // Blocks of three rows are copied by the million, and a call of arraycopy costs more than they do.
            if (count == 3 && source != this) {
                to[row] = from[sourceRow];
                to[row + 1] = from[sourceRow + 1];
                to[row + 2] = from[sourceRow + 2];
            } else {
                System.arraycopy(from, sourceRow, to, row, count);
            }
        }
    }

    /** Multiplies every entry by {@code factor}. */
    public void scale(double factor) {
        for (double[] column : data) {
            for (int i = 0; i < column.length; i++) {
                column[i] *= factor;
            }
        }
    }

    /** Adds {@code factor}·B. */
    public void addScaled(double factor, MatrixView other) {
        requireShape(other.rows, other.columns());
        for (int j = 0; j < data.length; j++) {
            Kernels.addMultiple(data[j], other.data[j], factor, 0, rows);
        }
    }

    /** Adds A·B. Neither may be this buffer. */
    public void addProduct(MatrixView left, MatrixView right) {
        left.requireShape(rows, right.rows);
        addProduct(left, right, 0, rows, 0, right.rows);
    }

    /**
     * Adds a part of A·B: to each row i in [{@code fromRow}, {@code toRow}), the sum of A(i, k)·B(k, ·) over k in
     * [{@code from}, {@code to}). This is the vectorized kernel behind dense sweeps.
     */
    public void addProduct(MatrixView left, MatrixView right, int fromRow, int toRow, int from, int to) {
        requireShape(rows, right.columns());
        Kernels.addProduct(data, left.data, right.data, fromRow, toRow, from, to);
    }

    /** Overwrites the rows from {@code row} on with C′B, where C is the columns [{@code from}, {@code to}) of A. */
    public void setTransposeProduct(int row, MatrixView left, int from, int to, MatrixView right) {
        right.requireShape(left.rows, columns());
        Kernels.setTransposeProduct(data, row, left.data, from, to, right.data);
    }

    /**
     * Makes this single column a unit vector orthogonal to the first {@code count} columns of an orthonormal basis, by
     * repeating Gram-Schmidt until it removes little. Returns false, leaving it undefined, if it lay in their span.
     */
    public boolean orthonormalizeAgainst(MatrixView basis, int count) {
        requireShape(basis.rows, 1);
        double[][] overlaps = new double[1][count];
        for (int round = 0; round < 3; round++) {
            double before = norm();
            Arrays.setAll(overlaps[0], k -> -basis.columnDot(k, this, 0));
            Kernels.addProduct(data, basis.data, overlaps, 0, rows, 0, count);
            double after = norm();
            if (after > 0.8 * before) {
                scale(1 / after);
                return true;
            }
        }
        return false;
    }

    /** Returns the determinant of a square buffer, and leaves its entries undefined. */
    public double destructiveDeterminant() {
        requireShape(rows, rows);
        return Kernels.determinant(data);
    }

    /** Hands the entries to an immutable matrix without copying. The buffer and its columns must not be used again. */
    public Matrix freeze() {
        Matrix frozen = new Matrix(rows, data.clone());
        Arrays.fill(data, GIVEN_AWAY);
        return frozen;
    }
}
