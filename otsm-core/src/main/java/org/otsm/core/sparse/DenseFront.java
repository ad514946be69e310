package org.otsm.core.sparse;

import org.otsm.api.spi.Context;

/** Cholesky's algorithm on the first columns of a dense matrix, which leaves their Schur complement in the others. */
final class DenseFront {
    /** Columns that are factored between two updates of all later ones. */
    private static final int STEP = 48;

    /** Columns in one parallel task, and the multiplications from which threads gain. */
    private static final int GRAIN = 16;

    private static final double PARALLEL_WORK = 3e5;

    private DenseFront() {}

    /** Works on the lower triangle of so many rows, and returns false if a pivot is not positive and finite. */
    static boolean factor(double[][] columns, int height, int width, Context context) {
        for (int first = 0; first < width; first += STEP) {
            int from = first;
            int to = Math.min(width, first + STEP);
            for (int j = from; j < to; j++) {
                eliminate(columns, j, from, j, height);
                if (!normalize(columns[j], j, height)) {
                    return false;
                }
            }
            if (0.5 * (height - to) * (height - to) * (to - from) < PARALLEL_WORK) {
                update(columns, to, height, from, to, height);
            } else {
                context.parallelRanges(
                        height - to, GRAIN, (low, high) -> update(columns, to + low, to + high, from, to, height));
            }
        }
        return true;
    }

    private static void update(double[][] columns, int first, int last, int from, int to, int height) {
        for (int j = first; j < last; j++) {
            eliminate(columns, j, from, to, height);
        }
    }

    private static boolean normalize(double[] column, int pivot, int height) {
        if (!(column[pivot] > 0 && column[pivot] < Double.POSITIVE_INFINITY)) {
            return false;
        }
        double root = Math.sqrt(column[pivot]);
        double inverse = 1 / root;
        for (int i = pivot + 1; i < height; i++) {
            column[i] *= inverse;
        }
        column[pivot] = root;
        return true;
    }

    /** Subtracts from a column what the factored columns in [from, to) account for. */
    private static void eliminate(double[][] columns, int j, int from, int to, int height) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            subtract(columns[j], columns[k], columns[k + 1], columns[k + 2], columns[k + 3], j, height);
        }
        switch (to - k) {
            case 3 -> subtract(columns[j], columns[k], columns[k + 1], columns[k + 2], j, height);
            case 2 -> subtract(columns[j], columns[k], columns[k + 1], j, height);
            case 1 -> subtract(columns[j], columns[k], j, height);
            default -> {}
        }
    }

    private static void subtract(double[] y, double[] a, double[] b, double[] c, double[] d, int from, int to) {
        double p = a[from], q = b[from], r = c[from], s = d[from];
        for (int i = from; i < to; i++) {
            y[i] -= a[i] * p + b[i] * q + c[i] * r + d[i] * s;
        }
    }

    private static void subtract(double[] y, double[] a, double[] b, double[] c, int from, int to) {
        double p = a[from], q = b[from], r = c[from];
        for (int i = from; i < to; i++) {
            y[i] -= a[i] * p + b[i] * q + c[i] * r;
        }
    }

    private static void subtract(double[] y, double[] a, double[] b, int from, int to) {
        double p = a[from], q = b[from];
        for (int i = from; i < to; i++) {
            y[i] -= a[i] * p + b[i] * q;
        }
    }

    private static void subtract(double[] y, double[] a, int from, int to) {
        double p = a[from];
        for (int i = from; i < to; i++) {
            y[i] -= a[i] * p;
        }
    }
}
