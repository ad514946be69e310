package org.otsm.linalg.openblas;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * A column-major matrix outside the heap, uninitialized until it is written. It is allocated by malloc and freed on
 * closing, so that JavaCPP neither limits it by the heap's size nor starts its deallocator thread.
 */
final class NativeMatrix implements AutoCloseable {
    private final int rows;
    private final int columns;
    private final DoublePointer pointer;

    NativeMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        long bytes = Math.max(1, (long) rows * columns) * Double.BYTES;
        pointer = new DoublePointer(Pointer.malloc(bytes));
        if (pointer.isNull()) {
            throw new OutOfMemoryError("no " + bytes + " bytes of native memory are free");
        }
    }

    static NativeMatrix copyOf(MatrixView matrix) {
        NativeMatrix copy = new NativeMatrix(matrix.rows(), matrix.columns());
        double[] column = new double[matrix.rows()];
        for (int j = 0; j < matrix.columns(); j++) {
            matrix.copyColumn(j, column);
            copy.at(0, j).put(column, 0, column.length);
        }
        return copy;
    }

    /** Returns the address of the first entry. */
    DoublePointer pointer() {
        return at(0, 0);
    }

    /** Returns the leading dimension, which BLAS wants positive. */
    int stride() {
        return Math.max(1, rows);
    }

    boolean holds(int height, int width) {
        return rows == height && columns >= width;
    }

    double get(int row, int column) {
        return at(row, column).get();
    }

    void fillLower(Backend.Columns source) {
        double[] column = new double[rows];
        for (int j = 0; j < columns; j++) {
            source.write(j, column);
            at(j, j).put(column, j, rows - j);
        }
    }

    void copyColumn(int column, double[] target) {
        at(column, column).get(target, column, rows - column);
    }

    MatrixBuffer toBuffer() {
        MatrixBuffer copy = MatrixBuffer.zeros(rows, columns);
        for (int j = 0; j < columns; j++) {
            at(0, j).get(copy.column(j), 0, rows);
        }
        return copy;
    }

    Matrix toMatrix() {
        return toBuffer().freeze();
    }

    private DoublePointer at(int row, int column) {
        return pointer.position((long) column * rows + row);
    }

    @Override
    public void close() {
        if (!pointer.isNull()) {
            Pointer.free(pointer());
            pointer.setNull();
        }
    }
}
