package org.otsm.cryoem.lines;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Context;

/**
 * The origins o that the shifts along common lines imply. They minimize Σ w(oᵢ·cᵢⱼ − oⱼ·cⱼᵢ − sᵢⱼ)² + 0.3Σ|oᵢ|² + |ΣRᵢ(oᵢ, 0)|², reweighted by
 * w = 1/(1 + residual²). The last term fixes where the molecule lies in space, which no line can tell.
 */
public final class Origins {
    /** An image whose lines all run one way is free across them. With 0.001, such an image strayed by 6 pixels. */
    private static final double RIDGE = 0.3;

    private static final int REWEIGHTINGS = 10;
    private static final int MOST_STEPS = 50;
    private static final double SETTLED = 1e-4;

    private final ShiftedLines lines;
    private final List<Matrix> rotations;
    private final double[] cosines;
    private final double[] sines;

    /** For each image, the later ones whose line with it is used. */
    private final int[][] partners;

    private final float[][] weights;

    private Origins(ShiftedLines lines, List<Matrix> rotations, BiPredicate<Integer, Integer> used) {
        this.lines = lines;
        this.rotations = rotations;
        cosines = IntStream.range(0, lines.rays())
                .mapToDouble(k -> Math.cos(2 * Math.PI * k / lines.rays()))
                .toArray();
        sines = IntStream.range(0, lines.rays())
                .mapToDouble(k -> Math.sin(2 * Math.PI * k / lines.rays()))
                .toArray();
        partners = new int[lines.images()][];
        weights = new float[lines.images()][];
        for (int i = 0; i < partners.length; i++) {
            int image = i;
            partners[i] = IntStream.range(i + 1, partners.length)
                    .filter(j -> used.test(image, j))
                    .toArray();
            weights[i] = new float[partners[i].length];
            Arrays.fill(weights[i], 1);
        }
    }

    /** Returns a row for each image, with x and y in pixels. It uses the pairs i &lt; j whose lines agree with the rotations. */
    public static Matrix of(
            ShiftedLines lines, List<Matrix> rotations, BiPredicate<Integer, Integer> agrees, Context context) {
        Origins fit = new Origins(lines, rotations, agrees);
        Matrix origins = fit.solved(Matrix.zeros(lines.images(), 2));
        for (int round = 0; round < REWEIGHTINGS && !context.shouldStop(); round++) {
            context.options().progress().step("estimating origins", round, REWEIGHTINGS);
            fit.reweigh(origins, context);
            origins = fit.solved(origins);
        }
        return origins;
    }

    /** Conjugate gradients on the normal equations. */
    private Matrix solved(Matrix start) {
        Matrix origins = start;
        Matrix residual = halfGradient(start, 1).times(-1);
        Matrix direction = residual;
        for (int step = 0; step < MOST_STEPS && residual.largestEntry() > SETTLED * lines.images(); step++) {
            Matrix image = halfGradient(direction, 0);
            double square = residual.dot(residual);
            double length = square / direction.dot(image);
            origins = origins.plus(length, direction);
            residual = residual.plus(-length, image);
            direction = residual.plus(residual.dot(residual) / square, direction);
        }
        return origins;
    }

    /** With none of the shifts, it is the product with the normal equations' matrix. */
    private Matrix halfGradient(Matrix origins, double ofShifts) {
        double[][] o = origins.toRows();
        MatrixBuffer sum = origins.times(RIDGE).toBuffer();
        double[] x = sum.column(0);
        double[] y = sum.column(1);
        double[] place = new double[3];
        for (int i = 0; i < o.length; i++) {
            for (int k = 0; k < partners[i].length; k++) {
                int j = partners[i][k];
                int here = lines.ray().applyAsInt(i, j);
                int there = lines.ray().applyAsInt(j, i);
                double pull = weights[i][k]
                        * (along(o[i], here)
                                - along(o[j], there)
                                - ofShifts * lines.shift().applyAsInt(i, j));
                x[i] += pull * cosines[here];
                y[i] += pull * sines[here];
                x[j] -= pull * cosines[there];
                y[j] -= pull * sines[there];
            }
            for (int axis = 0; axis < 3; axis++) {
                place[axis] += rotations.get(i).get(axis, 0) * o[i][0]
                        + rotations.get(i).get(axis, 1) * o[i][1];
            }
        }
        for (int i = 0; i < o.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                x[i] += rotations.get(i).get(axis, 0) * place[axis];
                y[i] += rotations.get(i).get(axis, 1) * place[axis];
            }
        }
        return sum.freeze();
    }

    private double along(double[] origin, int ray) {
        return origin[0] * cosines[ray] + origin[1] * sines[ray];
    }

    private void reweigh(Matrix origins, Context context) {
        double[][] o = origins.toRows();
        context.parallel(o.length, i -> {
            for (int k = 0; k < partners[i].length; k++) {
                int j = partners[i][k];
                double residual = along(o[i], lines.ray().applyAsInt(i, j))
                        - along(o[j], lines.ray().applyAsInt(j, i))
                        - lines.shift().applyAsInt(i, j);
                weights[i][k] = (float) (1 / (1 + residual * residual));
            }
        });
    }
}
