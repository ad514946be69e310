package org.otsm.linalg.openblas;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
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
    /** The same few sizes are asked for again and again, and fresh pages can cost as much as the product that fills them. */
    private static final int SCRATCH_BLOCKS = 6;

    private static final long LEAST_SCRATCH = 1 << 13;
    private static final long MOST_SCRATCH = 1 << 20;
    private static final Deque<Block> SCRATCH = new ArrayDeque<>();

    private record Block(long entries, Pointer address) {}

    private final int rows;
    private final int columns;
    private final DoublePointer pointer;

    NativeMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        long bytes = entries() * Double.BYTES;
        pointer = new DoublePointer(scratch(entries()).orElseGet(() -> Pointer.malloc(bytes)));
        if (pointer.isNull()) {
            throw new OutOfMemoryError("no " + bytes + " bytes of native memory are free");
        }
    }

    private long entries() {
        return Math.max(1, (long) rows * columns);
    }

    private static Optional<Pointer> scratch(long entries) {
        synchronized (SCRATCH) {
            for (Iterator<Block> blocks = SCRATCH.iterator(); blocks.hasNext(); ) {
                Block block = blocks.next();
                if (block.entries() == entries) {
                    blocks.remove();
                    return Optional.of(block.address());
                }
            }
            return Optional.empty();
        }
    }

    /** Frees the memory that closed matrices left for the next. */
    static void freeScratch() {
        keepScratch(0);
    }

    private static void keepScratch(int blocks) {
        synchronized (SCRATCH) {
            while (SCRATCH.size() > blocks) {
                Pointer.free(SCRATCH.removeLast().address());
            }
        }
    }

    static NativeMatrix copyOf(MatrixView matrix) {
        return copyOf(matrix, 0, matrix.rows(), 0, matrix.columns());
    }

    static NativeMatrix copyOf(MatrixView matrix, int fromRow, int toRow, int from, int to) {
        NativeMatrix copy = new NativeMatrix(toRow - fromRow, to - from);
        double[] column = new double[matrix.rows()];
        for (int j = from; j < to; j++) {
            matrix.copyColumn(j, fromRow, toRow, column);
            copy.at(0, j - from).put(column, fromRow, toRow - fromRow);
        }
        return copy;
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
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
        copyTo(copy, 0);
        return copy;
    }

    void copyTo(MatrixBuffer target, int row) {
        for (int j = 0; j < columns; j++) {
            at(0, j).get(target.column(j), row, rows);
        }
    }

    Matrix toMatrix() {
        return toBuffer().freeze();
    }

    private DoublePointer at(int row, int column) {
        return pointer.position((long) column * rows + row);
    }

    @Override
    public void close() {
        if (pointer.isNull()) {
            return;
        }
        if (entries() >= LEAST_SCRATCH && entries() <= MOST_SCRATCH) {
            synchronized (SCRATCH) {
                SCRATCH.addFirst(new Block(entries(), new Pointer(pointer())));
                keepScratch(SCRATCH_BLOCKS);
            }
        } else {
            Pointer.free(pointer());
        }
        pointer.setNull();
    }
}
