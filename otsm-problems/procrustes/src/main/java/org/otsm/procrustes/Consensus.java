package org.otsm.procrustes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/**
 * The classical iteration: fit every specimen to the mean, and take the mean again. It runs on all threads, gives the
 * solver its start, and finds the optimal scales, for which it is a power iteration. It proves nothing.
 */
final class Consensus {
    /** The solver converges faster than this iteration, so only the scales are worth waiting for. */
    private static final int START_ROUNDS = 20;

    private static final int SCALE_ROUNDS = 5000;

    private final Centred data;
    private final Fitting fitting;
    private final MatrixBuffer rotations;
    private final MatrixBuffer weights;
    private final double[] scales;

    Consensus(Centred data, Fitting fitting) {
        this.data = data;
        this.fitting = fitting;
        rotations = MatrixBuffer.zeros(data.coordinates.columns(), data.dimensions);
        weights = fitting.scale() == Procrustes.Scale.NONE
                ? rotations
                : MatrixBuffer.zeros(rotations.rows(), data.dimensions);
        scales = new double[data.count];
        Arrays.fill(scales, 1);
    }

    Matrix rotations() {
        return rotations.toMatrix();
    }

    /** Returns the last scales. Optimal ones give each specimen the size cos ρᵢ, which is then multiplied by {@code size}. */
    double[] scales(double size) {
        return Arrays.stream(scales)
                .map(scale -> fitting.scale() == Procrustes.Scale.OPTIMAL ? scale * size : scale)
                .toArray();
    }

    /** Returns the size with which optimal scales keep the total sum of squares. */
    double keepingSize() {
        double before = IntStream.range(0, data.count)
                .mapToDouble(i -> Math.pow(data.size(i), 2))
                .sum();
        return Math.sqrt(before
                / IntStream.range(0, data.count)
                        .mapToDouble(i -> Math.pow(scales[i] * data.size(i), 2))
                        .sum());
    }

    /** Iterates from a first mean, and returns whether it converged. */
    boolean settle(Matrix first) {
        boolean scaling = fitting.scale() == Procrustes.Scale.OPTIMAL;
        double tolerance = Math.max(1e-14, fitting.session().options().tolerance() / (scaling ? 100 : 2));
        Matrix mean = unit(first);
        for (int round = 0; round < (scaling ? SCALE_ROUNDS : START_ROUNDS); round++) {
            Matrix before = mean;
            mean = unit(fitTo(mean));
            if (mean.plus(-1, before).norm() <= tolerance) {
                return true;
            }
            if (fitting.session().shouldStop()) {
                break;
            }
        }
        return false;
    }

    /** Returns the sum of the specimens, once they have settled from a first mean. */
    Matrix mean(Matrix first) {
        settle(first);
        return data.total(weights, 0, data.count);
    }

    /** Fits every specimen to a centred target, and returns their sum. */
    Matrix fitTo(Matrix target) {
        Matrix direction = unit(target);
        return Centred.sum(fitting.perRange(data.count, (from, to) -> fitRange(direction, from, to)));
    }

    private Matrix fitRange(Matrix target, int from, int to) {
        int d = data.dimensions;

        MatrixBuffer pulls = MatrixBuffer.zeros((to - from) * d, d);
        pulls.setTransposeProduct(0, data.coordinates, from * d, to * d, target);
        rotations.copyRows(from * d, pulls, 0, pulls.rows());
        fitting.manifold().projector(d, d).projectAll(rotations, d, from * d, to * d);
        for (int i = from; i < to && fitting.scale() != Procrustes.Scale.NONE; i++) {
            double fit = 0;
            for (int j = 0; j < d; j++) {
                for (int k = 0; k < d; k++) {
                    fit += rotations.get(i * d + k, j) * pulls.get((i - from) * d + k, j);
                }
            }
            scales[i] = (fitting.scale() == Procrustes.Scale.UNIT ? 1 : Math.max(0, fit) / data.size(i)) / data.size(i);
            for (int j = 0; j < d; j++) {
                for (int k = i * d; k < (i + 1) * d; k++) {
                    weights.set(k, j, scales[i] * rotations.get(k, j));
                }
            }
        }
        return data.total(weights, from, to);
    }

    private static Matrix unit(Matrix shape) {
        return shape.norm() == 0 ? shape : shape.times(1 / shape.norm());
    }
}
