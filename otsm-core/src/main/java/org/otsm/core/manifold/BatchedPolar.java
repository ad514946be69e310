package org.otsm.core.manifold;

import java.util.Arrays;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Manifold;

/**
 * {@link SmallPolar}'s iteration on many 3 × 3 blocks at once. Each of the nine entries has an array across the blocks, and
 * each loop is short enough in code for HotSpot to vectorize it.
 *
 * @param single the projector for one block, which also gets those that the iteration does not suit
 * @param proper whether the determinant must be +1
 */
record BatchedPolar(Manifold.Projector single, boolean proper) implements Manifold.Projector {
    /** Blocks in one batch, whose arrays stay in the nearest caches. */
    private static final int BATCH = 256;

    /** Fewer blocks do not repay the loops' set-up. */
    private static final int FEWEST = 32;

    /** From this squared distance between X and its cofactors, both of unit size, two steps leave only rounding. */
    private static final double NEAR = 1e-9;

    /** The flattest block that is let in takes seven. */
    private static final int MOST_STEPS = 12;

    @Override
    public void project(MatrixView target, MatrixBuffer nearest) {
        single.project(target, nearest);
    }

    @Override
    public void projectAll(MatrixBuffer stack, int rows, int from, int to) {
        int count = (to - from) / 3;
        if (count < FEWEST) {
            single.projectAll(stack, rows, from, to);
            return;
        }
        Batch batch = new Batch(Math.min(count, BATCH));
        for (int first = from; first < to; first += 3 * BATCH) {
            batch.project(stack, first, Math.min(BATCH, (to - first) / 3));
        }
    }

    private final class Batch {
        /** Entry (i, j) of each block is at 3j + i. */
        private final double[][] x;

        private final double[][] cofactors;
        private final double[] size;
        private final double[] area;
        private final double[] determinant;

        /** The sign that each determinant is to have; 0 for a block that was left to the single projector. */
        private final double[] hand;

        private int count;

        Batch(int capacity) {
            x = new double[9][];
            cofactors = new double[9][];
            for (int e = 0; e < 9; e++) {
                x[e] = new double[capacity];
                cofactors[e] = new double[capacity];
            }
            size = new double[capacity];
            area = new double[capacity];
            determinant = new double[capacity];
            hand = new double[capacity];
        }

        void project(MatrixBuffer stack, int first, int blocks) {
            count = blocks;
            for (int e = 0; e < 9; e++) {
                gather(stack.column(e / 3), first + e % 3, x[e]);
            }
            measure();
            for (int k = 0; k < count; k++) {
                boolean suits = SmallPolar.hasDigits(size[k], area[k]) && !(proper && determinant[k] < 0);
                hand[k] = !suits ? 0 : determinant[k] < 0 ? -1 : 1;
            }
            boolean near = step();
            for (int steps = 1; steps < MOST_STEPS && !near; steps++) {
                measure();
                near = step();
            }
            measure();
            step();
            for (int e = 0; e < 9; e++) {
                scatter(x[e], stack.column(e / 3), first + e % 3);
            }
            for (int k = 0; k < count; k++) {
                if (hand[k] == 0) {
                    single.projectAll(stack, 3, first + 3 * k, first + 3 * k + 3);
                }
            }
        }

        private void gather(double[] column, int first, double[] entries) {
            for (int k = 0; k < count; k++) {
                entries[k] = column[first + 3 * k];
            }
        }

        private void scatter(double[] entries, double[] column, int first) {
            for (int k = 0; k < count; k++) {
                if (hand[k] != 0) {
                    column[first + 3 * k] = entries[k];
                }
            }
        }

        /** Computes cof X, ‖X‖², ‖cof X‖² and det X. */
        private void measure() {
            for (int e = 0; e < 9; e++) {
                int left = (e / 3 + 1) % 3 * 3;
                int right = (e / 3 + 2) % 3 * 3;
                int upper = (e + 1) % 3;
                int lower = (e + 2) % 3;
                minor(cofactors[e], x[left + upper], x[right + lower], x[left + lower], x[right + upper], count);
            }
            Arrays.fill(size, 0);
            Arrays.fill(area, 0);
            Arrays.fill(determinant, 0);
            for (int e = 0; e < 9; e += 3) {
                addDots(size, x, x, e, count);
                addDots(area, cofactors, cofactors, e, count);
            }
            addDots(determinant, x, cofactors, 0, count);
        }

        /** Takes X ← uX + v·cof X, and returns whether all blocks were near before it. The step spoils the measures. */
        private boolean step() {
            double[] u = size;
            double[] v = area;
            invertRoots(u, count);
            invertRoots(v, count);
            boolean near = true;
            for (int k = 0; k < count; k++) {
                v[k] *= hand[k];
                // This is ‖uX − v·cof X‖², since both terms have the squared norm 3/4.
                near &= hand[k] == 0 || 1.5 - 6 * u[k] * v[k] * determinant[k] < NEAR;
            }
            for (int e = 0; e < 9; e++) {
                mix(x[e], u, cofactors[e], v, count);
            }
            return near;
        }
    }

    private static void minor(double[] y, double[] a, double[] b, double[] c, double[] d, int count) {
        for (int k = 0; k < count; k++) {
            y[k] = a[k] * b[k] - c[k] * d[k];
        }
    }

    private static void addDots(double[] y, double[][] a, double[][] b, int first, int count) {
        double[] a0 = a[first], a1 = a[first + 1], a2 = a[first + 2];
        double[] b0 = b[first], b1 = b[first + 1], b2 = b[first + 2];
        for (int k = 0; k < count; k++) {
            y[k] += a0[k] * b0[k] + a1[k] * b1[k] + a2[k] * b2[k];
        }
    }

    private static void invertRoots(double[] y, int count) {
        for (int k = 0; k < count; k++) {
            y[k] = SmallPolar.HALF_ROOT_3 / Math.sqrt(y[k]);
        }
    }

    private static void mix(double[] y, double[] u, double[] z, double[] v, int count) {
        for (int k = 0; k < count; k++) {
            y[k] = u[k] * y[k] + v[k] * z[k];
        }
    }
}
