package org.otsm.linalg.ojalgo;

import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;

/** Cholesky's factorization in single precision, whose vectors hold twice the entries. Threads change no bit of it. */
final class SingleCholesky {
    /** A tile of 16 × 512 targets takes 32 KB, and stays in the first-level cache while the sources stream by. */
    private static final int PANEL = 16;

    private static final int TILE = 512;

    /** Columns that are factored between two updates of all later ones. A multiple of 4. */
    private static final int STEP = 64;

    private SingleCholesky() {}

    static Optional<Backend.Factor> factor(int order, Backend.Columns matrix, Backend.Threads threads) {
        InputException.requireMemory("factoring a matrix of order " + order + " in Java", 4.0 * order * order);
        float[][] lower = new float[order][order];
        double[] column = new double[order];
        for (int j = 0; j < order; j++) {
            matrix.write(j, column);
            narrow(column, lower[j], j);
        }
        for (int first = 0; first < order; first += STEP) {
            int from = first;
            int to = Math.min(order, first + STEP);
            if (!factorStep(lower, from, to)) {
                return Optional.empty();
            }
            threads.parallel((order - to + PANEL - 1) / PANEL, p -> updatePanel(lower, to + p * PANEL, from, to));
        }
        return Optional.of((j, target) -> widen(lower[j], target, j));
    }

    private static void narrow(double[] source, float[] target, int from) {
        for (int i = from; i < target.length; i++) {
            target[i] = (float) source[i];
        }
    }

    private static void widen(float[] source, double[] target, int from) {
        for (int i = from; i < source.length; i++) {
            target[i] = source[i];
        }
    }

    private static boolean factorStep(float[][] lower, int from, int to) {
        for (int j = from; j < to; j++) {
            float[] column = lower[j];
            int k = from;
            for (; k + 4 <= j; k += 4) {
                subtractFour(lower, j, k, j, column.length);
            }
            for (; k < j; k++) {
                subtract(column, lower[k], j);
            }
            if (!(column[j] > 0 && Float.isFinite(column[j]))) {
                return false;
            }
            divide(column, (float) Math.sqrt(column[j]), j);
        }
        return true;
    }

    /** The entries above the diagonal that this changes are never read. */
    private static void updatePanel(float[][] lower, int first, int from, int to) {
        int last = Math.min(lower.length, first + PANEL);
        for (int top = first; top < lower.length; top += TILE) {
            int bottom = Math.min(lower.length, top + TILE);
            for (int k = from; k < to; k += 4) {
                for (int j = first; j < last; j++) {
                    subtractFour(lower, j, k, top, bottom);
                }
            }
        }
    }

    private static void subtractFour(float[][] lower, int j, int k, int top, int bottom) {
        float[] y = lower[j];
        float[] a0 = lower[k], a1 = lower[k + 1], a2 = lower[k + 2], a3 = lower[k + 3];
        float x0 = a0[j], x1 = a1[j], x2 = a2[j], x3 = a3[j];
        for (int i = top; i < bottom; i++) {
            y[i] -= a0[i] * x0 + a1[i] * x1 + a2[i] * x2 + a3[i] * x3;
        }
    }

    private static void subtract(float[] column, float[] earlier, int j) {
        float weight = earlier[j];
        for (int i = j; i < column.length; i++) {
            column[i] -= earlier[i] * weight;
        }
    }

    private static void divide(float[] column, float pivot, int from) {
        for (int i = from; i < column.length; i++) {
            column[i] /= pivot;
        }
    }
}
