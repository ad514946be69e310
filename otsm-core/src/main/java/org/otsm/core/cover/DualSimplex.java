package org.otsm.core.cover;

import java.util.Arrays;
import org.otsm.api.model.Covering;

/**
 * Maximizes z over u in [−1, 1]ⁿ, subject to constraints z ≤ a + b·u that are added one at a time. The n + 1 constraints
 * in the basis always have nonnegative multipliers, so those of the added ones are a mixture that bounds z at every step.
 */
final class DualSimplex {
    /** Marks a constraint of the basis that is a side of the cube. */
    private static final int SIDE = -1;

    private final int count;

    /** The vertex (u, z). */
    private final double[] vertex;

    /** For each constraint of the basis, its column of the inverse, whose last entry is its multiplier. */
    private final double[][] inverse;

    private final int[] names;
    private final double[] row;
    private final double[] images;

    DualSimplex(int count) {
        this.count = count;
        vertex = new double[count + 1];
        inverse = new double[count + 1][count + 1];
        names = new int[count + 1];
        row = new double[count + 1];
        images = new double[count + 1];
    }

    /** Starts at the best corner for one constraint. */
    void start(int name, double constant, double[] slopes) {
        Arrays.fill(names, SIDE);
        names[count] = name;
        vertex[count] = constant;
        for (double[] column : inverse) {
            Arrays.fill(column, 0);
        }
        for (int g = 0; g < count; g++) {
            vertex[g] = slopes[g] < 0 ? -1 : 1;
            vertex[count] += Math.abs(slopes[g]);
            inverse[g][g] = vertex[g];
            inverse[g][count] = Math.abs(slopes[g]);
        }
        inverse[count][count] = 1;
    }

    double value() {
        return vertex[count];
    }

    double coordinate(int index) {
        return vertex[index];
    }

    /** Adds the side of the cube that the vertex is furthest beyond, and returns whether there was one. */
    boolean addSide() {
        int worst = 0;
        for (int g = 1; g < count; g++) {
            worst = Math.abs(vertex[g]) > Math.abs(vertex[worst]) ? g : worst;
        }
        Arrays.fill(row, 0);
        row[worst] = Math.signum(vertex[worst]);
        return Math.abs(vertex[worst]) > 1 + 1e-9 && exchange(SIDE, Math.abs(vertex[worst]) - 1);
    }

    /** Adds a constraint that the vertex exceeds by so much, and returns false if rounding forbids it. */
    boolean add(int name, double[] slopes, double excess) {
        for (int g = 0; g < count; g++) {
            row[g] = -slopes[g];
        }
        row[count] = 1;
        return exchange(name, excess);
    }

    private boolean exchange(int name, double excess) {
        int leaving = -1;
        double ratio = Double.POSITIVE_INFINITY;
        double length = dot(row, row, count);
        for (int i = 0; i <= count; i++) {
            images[i] = dot(inverse[i], row, count + 1);
            double own = Math.max(0, inverse[i][count]) / images[i];
            if (images[i] > 0
                    && own < ratio
                    && images[i] * images[i] > 1e-22 * length * dot(inverse[i], inverse[i], count)) {
                ratio = own;
                leaving = i;
            }
        }
        if (leaving < 0) {
            return false;
        }
        double[] pivot = inverse[leaving];
        double unit = 1 / images[leaving];
        for (int g = 0; g <= count; g++) {
            pivot[g] *= unit;
            vertex[g] -= excess * pivot[g];
        }
        for (int i = 0; i <= count; i++) {
            double factor = i == leaving ? 0 : images[i];
            for (int g = 0; g <= count; g++) {
                inverse[i][g] -= factor * pivot[g];
            }
        }
        names[leaving] = name;
        return true;
    }

    /** Returns the added constraints of the basis with their multipliers, or the given one if rounding has left none. */
    Covering.Leaf mixture(int otherwise) {
        int[] cuts = new int[count + 1];
        double[] weights = new double[count + 1];
        int size = 0;
        double total = 0;
        for (int i = 0; i <= count; i++) {
            if (names[i] != SIDE && inverse[i][count] > 0) {
                cuts[size] = names[i];
                weights[size++] = inverse[i][count];
                total += inverse[i][count];
            }
        }
        if (!(total > 0 && Double.isFinite(total))) {
            return new Covering.Leaf(new int[] {otherwise}, new double[] {1});
        }
        for (int k = 0; k < size; k++) {
            weights[k] /= total;
        }
        return new Covering.Leaf(Arrays.copyOf(cuts, size), Arrays.copyOf(weights, size));
    }

    static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int g = 0; g < length; g++) {
            sum += a[g] * b[g];
        }
        return sum;
    }
}
