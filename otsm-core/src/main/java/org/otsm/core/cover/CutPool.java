package org.otsm.core.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;

/**
 * The cuts so far, each a linear function c + (m/2)⟨M, P⟩ of a symmetric P. Such matrices are <i>packed</i>: their lower
 * triangle by rows. Threads may read at once, while none adds.
 */
final class CutPool {
    private final double half;
    private final List<Covering.Cut> cuts = new ArrayList<>();
    private double[] constants = new double[16];

    /** For each entry of a packed P, its coefficient in every cut. */
    private double[][] coefficients;

    /** Takes m and p. */
    CutPool(int blocks, int width) {
        half = blocks / 2.0;
        coefficients = new double[packed(width, 0)][constants.length];
    }

    /** Returns the place of an entry on or below the diagonal. */
    static int packed(int row, int column) {
        return row * (row + 1) / 2 + column;
    }

    static double[] pack(Matrix symmetric) {
        double[] entries = new double[packed(symmetric.rows(), 0)];
        for (int a = 0; a < symmetric.rows(); a++) {
            for (int b = 0; b <= a; b++) {
                entries[packed(a, b)] = symmetric.get(a, b);
            }
        }
        return entries;
    }

    int size() {
        return cuts.size();
    }

    /** Returns a cut, with zeros in M for the columns that W has gained since. */
    Covering.Cut cut(int index, int width) {
        Matrix weight = cuts.get(index).weight();
        return new Covering.Cut(
                cuts.get(index).witness(),
                Matrix.of(width, width, (a, b) -> Math.max(a, b) < weight.rows() ? weight.get(a, b) : 0));
    }

    void add(Covering.Cut cut, double constant) {
        int index = cuts.size();
        if (index == constants.length) {
            constants = Arrays.copyOf(constants, 2 * index);
            Arrays.setAll(coefficients, e -> Arrays.copyOf(coefficients[e], 2 * index));
        }
        cuts.add(cut);
        constants[index] = constant;
        for (int a = 0; a < cut.weight().rows(); a++) {
            for (int b = 0; b <= a; b++) {
                coefficients[packed(a, b)][index] =
                        (a == b ? half : 2 * half) * cut.weight().get(a, b);
            }
        }
    }

    void widenTo(int width) {
        double[][] before = coefficients;
        coefficients = new double[packed(width, 0)][];
        Arrays.setAll(coefficients, e -> e < before.length ? before[e] : new double[constants.length]);
    }

    double constant(int index) {
        return constants[index];
    }

    /** Adds a multiple of a cut's coefficients to the target. */
    void addCoefficients(int index, double factor, double[] target) {
        for (int e = 0; e < target.length; e++) {
            target[e] += factor * coefficients[e][index];
        }
    }

    /** Writes every cut's value at a packed matrix to {@code values}, and returns the place of the lowest. */
    int lowest(double[] at, double[] values) {
        int count = size();
        System.arraycopy(constants, 0, values, 0, count);
        int e = 0;
        for (; e + 3 <= at.length; e += 3) {
            addThree(values, at, e, count);
        }
        for (; e < at.length; e++) {
            addOne(values, coefficients[e], at[e], count);
        }
        int lowest = 0;
        double least = values[0];
        for (int index = 1; index < count; index++) {
            if (values[index] < least) {
                least = values[index];
                lowest = index;
            }
        }
        return lowest;
    }

    double least(Matrix projector) {
        double[] values = new double[size()];
        return values[lowest(pack(projector), values)];
    }

    private void addThree(double[] values, double[] at, int first, int count) {
        double[] a = coefficients[first], b = coefficients[first + 1], c = coefficients[first + 2];
        double x = at[first], y = at[first + 1], z = at[first + 2];
        for (int index = 0; index < count; index++) {
            values[index] += a[index] * x + b[index] * y + c[index] * z;
        }
    }

    private static void addOne(double[] values, double[] row, double factor, int count) {
        for (int index = 0; index < count; index++) {
            values[index] += row[index] * factor;
        }
    }
}
