package org.otsm.core.operator;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;

/** The blocks of S off its diagonal in single precision, in units of a power of two that brings them into its range. */
final class SingleMatrix {
    private static final int GRAIN = 128;

    /** The parallel tasks of a product, each of whole columns. */
    private static final int PANELS = 8;

    /** A column this far below the unit, times a last step, would underflow. */
    private static final double FAINT = 0x1p-60;

    private final AtomicBoolean faint = new AtomicBoolean();
    private final float[][] columns;
    private final double unit;

    SingleMatrix(Matrix matrix, Blocks blocks, double largestEntry, Context context) {
        int order = matrix.rows();
        unit = Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(largestEntry)));
        columns = new float[order][];
        context.parallelRanges(order, GRAIN, (from, to) -> {
            double[] column = new double[order];
            for (int j = from; j < to; j++) {
                matrix.copyColumn(j, column);
                int block = blocks.containing(j);
                columns[j] = new float[order];
                Arrays.fill(column, blocks.start(block), blocks.end(block), 0);
                narrow(column, 1 / unit, columns[j]);
                faint.compareAndSet(false, isFaint(column));
            }
        });
    }

    private boolean isFaint(double[] column) {
        boolean empty = true;
        for (double entry : column) {
            if (Math.abs(entry) > FAINT * unit) {
                return false;
            }
            empty &= entry == 0;
        }
        return !empty;
    }

    /** Returns whether every column is within the range of single precision. */
    boolean isFaithful() {
        return !faint.get();
    }

    private static void narrow(double[] source, double factor, float[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] = (float) (source[i] * factor);
        }
    }

    double unit() {
        return unit;
    }

    /** Overwrites the target with this matrix times an X whose entries are of the size of 1 or less. */
    void multiply(MatrixView x, MatrixBuffer target, Context context) {
        int order = columns.length;
        float[][] narrowed = new float[x.columns()][order];
        for (int j = 0; j < narrowed.length; j++) {
            x.copyColumn(j, target.column(j));
            narrow(target.column(j), 1, narrowed[j]);
        }
        float[][][] sums = new float[PANELS][narrowed.length][order];
        context.parallel(
                PANELS, k -> addProduct(sums[k], narrowed, 0, order, order * k / PANELS, order * (k + 1) / PANELS));
        target.clear();
        for (float[][] sum : sums) {
            for (int j = 0; j < sum.length; j++) {
                double[] column = target.column(j);
                for (int i = 0; i < order; i++) {
                    column[i] += unit * sum[j][i];
                }
            }
        }
    }

    /** Adds a rectangle of this matrix times those rows of X. Both X and the sum are given by columns. */
    void addProduct(float[][] sum, float[][] x, int top, int bottom, int from, int to) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            for (int j = 0; j < sum.length; j++) {
                addFour(sum[j], x[j], k, top, bottom);
            }
        }
        for (; k < to; k++) {
            for (int j = 0; j < sum.length; j++) {
                addOne(sum[j], columns[k], x[j][k], top, bottom);
            }
        }
    }

    private void addFour(float[] y, float[] x, int k, int top, int bottom) {
        float[] a0 = columns[k], a1 = columns[k + 1], a2 = columns[k + 2], a3 = columns[k + 3];
        float x0 = x[k], x1 = x[k + 1], x2 = x[k + 2], x3 = x[k + 3];
        for (int i = top; i < bottom; i++) {
            y[i] += a0[i] * x0 + a1[i] * x1 + a2[i] * x2 + a3[i] * x3;
        }
    }

    private static void addOne(float[] y, float[] a, float factor, int top, int bottom) {
        for (int i = top; i < bottom; i++) {
            y[i] += a[i] * factor;
        }
    }
}
