package org.otsm.procrustes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Context;

/** The principal components of the aligned specimens about their mean, in descending order from 0. Immutable. */
public final class ShapeComponents {
    /** Variances this far below the largest are rounding error, or the directions that the fit has used up. */
    private static final double NEGLIGIBLE = 1e-12;

    private static final int CHUNK = 2048;

    private final Alignment alignment;
    private final int specimens;
    private final int length;
    private final double[] variances;
    private final double total;
    private final Matrix axes;

    ShapeComponents(Alignment alignment, Context context) {
        this.alignment = alignment;
        specimens = alignment.input().count();
        length = alignment.input().names().size() * alignment.input().dimensions();
        Backend backend = context.backend(0.25 * specimens * length * Math.min(specimens, length));
        boolean few = specimens < length;
        Eigen eigen = context.eigen(few ? backend.gram(residuals(0, specimens)) : scatter(backend, context));
        int count = (int) IntStream.range(0, Math.min(specimens - 1, length))
                .filter(k -> eigen.value(k) > NEGLIGIBLE * eigen.value(0))
                .count();
        variances = IntStream.range(0, count)
                .mapToDouble(k -> eigen.value(k) / (specimens - 1))
                .toArray();
        total = Arrays.stream(variances).sum();
        Eigen kept = eigen.leading(count);
        Matrix unsigned = few
                ? backend.multiply(residuals(0, specimens), kept.scaledVectors(value -> 1 / Math.sqrt(value)))
                : kept.vectors();
        double[] signs = IntStream.range(0, count)
                .mapToDouble(k -> IntStream.range(0, length)
                                        .mapToDouble(i -> Math.pow(unsigned.get(i, k), 3))
                                        .sum()
                                < 0
                        ? -1
                        : 1)
                .toArray();
        axes = Matrix.of(length, count, (i, k) -> signs[k] * unsigned.get(i, k));
    }

    private Matrix scatter(Backend backend, Context context) {
        MatrixBuffer scatter = MatrixBuffer.zeros(length, length);
        for (int first = 0; first < specimens; first += CHUNK) {
            context.options().progress().step("finding shape components", first, specimens);
            scatter.addScaled(
                    1,
                    backend.gram(
                            residuals(first, Math.min(specimens, first + CHUNK)).transpose()));
        }
        return scatter.freeze();
    }

    /** Returns each specimen's difference from the mean as a column, one axis after the other. */
    private Matrix residuals(int from, int to) {
        Matrix mean = alignment.centredMean();
        MatrixBuffer one = MatrixBuffer.zeros(mean.rows(), mean.columns());
        MatrixBuffer all = MatrixBuffer.zeros(length, to - from);
        for (int i = from; i < to; i++) {
            alignment.place(i, one);
            one.addScaled(-1, mean);
            for (int j = 0; j < mean.columns(); j++) {
                System.arraycopy(one.column(j), 0, all.column(i - from), j * mean.rows(), mean.rows());
            }
        }
        return all.freeze();
    }

    /** Returns the number of components that have any variance. */
    public int count() {
        return variances.length;
    }

    /** Returns a component's variance, with the divisor m − 1. */
    public double variance(int component) {
        return variances[component];
    }

    /** Returns a component's share of all variance. */
    public double share(int component) {
        return variances[component] / total;
    }

    /** Returns a component's direction, of length 1, as a displacement of each landmark. Its sum of cubes is positive. */
    public Matrix direction(int component) {
        Matrix mean = alignment.centredMean();
        return Matrix.of(mean.rows(), mean.columns(), (k, j) -> axes.get(j * mean.rows() + k, component));
    }

    /** Returns each specimen's scores on the first {@code components}, in a row. */
    public Matrix scores(int components) {
        Matrix leading = axes.columnRange(0, components);
        return Matrix.stacked(IntStream.iterate(0, first -> first < specimens, first -> first + CHUNK)
                .mapToObj(first ->
                        residuals(first, Math.min(specimens, first + CHUNK)).transposeTimes(leading))
                .toList());
    }
}
