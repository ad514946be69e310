package org.otsm.linalg.openblas;

import org.bytedeco.javacpp.FloatPointer;
import org.otsm.api.linalg.Backend;

/** A square matrix of single precision, of which the lower triangle is used, in memory that is lent to it. */
final class SingleFactor implements Backend.Factor {
    private final int order;
    private final FloatPointer pointer;
    private final Runnable giveBack;
    private final float[] narrow;
    private boolean closed;

    /** Takes memory of at least {@link #doubles} columns, and what to do with it on closing. */
    SingleFactor(int order, NativeMatrix memory, Runnable giveBack) {
        this.order = order;
        this.giveBack = giveBack;
        pointer = new FloatPointer(memory.pointer());
        narrow = new float[order];
    }

    /** Returns how many columns of double precision hold such a matrix. */
    static int doubles(int order) {
        return (order + 1) / 2;
    }

    void fill(Backend.Columns source) {
        double[] column = new double[order];
        for (int j = 0; j < order; j++) {
            source.write(j, column);
            for (int i = j; i < order; i++) {
                narrow[i] = (float) column[i];
            }
            diagonal(j).put(narrow, j, order - j);
        }
    }

    /** Returns the address of an entry of the diagonal. */
    FloatPointer diagonal(int column) {
        return pointer.position((long) column * order + column);
    }

    @Override
    public void copyColumn(int column, double[] target) {
        if (closed) {
            throw new IllegalStateException("this factor is closed");
        }
        diagonal(column).get(narrow, column, order - column);
        for (int i = column; i < order; i++) {
            target[i] = narrow[i];
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            giveBack.run();
        }
    }
}
