package org.otsm.procrustes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/** Complete specimens about their centroids, side by side in one n × md matrix. */
final class Centred {
    final Landmarks landmarks;
    final int count;
    final int dimensions;
    final Matrix coordinates;
    private final double[] centroids;
    private final double[] sizes;

    Centred(Landmarks landmarks, Fitting fitting) {
        this.landmarks = landmarks;
        count = landmarks.count();
        dimensions = landmarks.dimensions();
        InputException.requireMemory(
                "aligning " + count + " specimens",
                (24.0 * landmarks.names().size() + 400) * count * dimensions,
                () -> (40.0 * landmarks.names().size() + 500) * count * dimensions);
        centroids = new double[count * dimensions];
        sizes = new double[count];
        coordinates = Matrix.beside(fitting.perRange(count, this::centre));
        String points = landmarks.describe(IntStream.range(0, count).filter(i -> sizes[i] == 0));
        if (!points.isEmpty() && fitting.scale() != Procrustes.Scale.NONE) {
            throw new InputException("all landmarks coincide in these specimens, so they cannot be scaled: " + points
                    + "; remove them, or use --scale none");
        }
        if (!points.isEmpty()) {
            fitting.session()
                    .warn("all landmarks coincide in these specimens, so they have no shape and no distance: "
                            + points);
        }
    }

    private Matrix centre(int from, int to) {
        MatrixBuffer part = MatrixBuffer.zeros(landmarks.names().size(), (to - from) * dimensions);
        for (int i = from; i < to; i++) {
            double squares = 0;
            for (int j = 0; j < dimensions; j++) {
                int column = (i - from) * dimensions + j;
                landmarks.specimens().get(i).copyColumn(j, part.column(column));
                centroids[i * dimensions + j] = subtractMean(part.column(column));
                squares += part.columnDot(column, part, column);
            }
            sizes[i] = Math.sqrt(squares);
        }
        return part.freeze();
    }

    /** Measures from the first value, so that a far origin costs no digits and equal values become exact zeros. */
    static double subtractMean(double[] values) {
        double first = values[0];
        double sum = 0;
        for (double value : values) {
            sum += value - first;
        }
        double offset = sum / values.length;
        for (int k = 0; k < values.length; k++) {
            values[k] = (values[k] - first) - offset;
        }
        return first + offset;
    }

    double size(int specimen) {
        return sizes[specimen];
    }

    Matrix centroid(int specimen) {
        return Matrix.of(1, dimensions, (unused, j) -> centroids[specimen * dimensions + j]);
    }

    Matrix specimen(int index) {
        return coordinates.columnRange(index * dimensions, (index + 1) * dimensions);
    }

    /** Returns the bᵢXᵢ, side by side. */
    Matrix scaled(double[] scales) {
        if (Arrays.stream(scales).allMatch(scale -> scale == 1)) {
            return coordinates;
        }
        return Matrix.beside(IntStream.range(0, count)
                .mapToObj(i -> specimen(i).times(scales[i]))
                .toList());
    }

    /** Returns the bᵢOᵢ, stacked. */
    Matrix weighted(MatrixView rotations, double[] scales) {
        MatrixBuffer weights = rotations.toBuffer();
        for (int j = 0; j < dimensions; j++) {
            double[] column = weights.column(j);
            for (int i = 0; i < count; i++) {
                for (int row = i * dimensions; row < (i + 1) * dimensions; row++) {
                    column[row] *= scales[i];
                }
            }
        }
        return weights.freeze();
    }

    /** Returns Σ bᵢXᵢOᵢ. */
    Matrix total(MatrixView rotations, double[] scales, Fitting fitting) {
        Matrix weights = weighted(rotations, scales);
        return sum(fitting.perRange(count, (from, to) -> total(weights, from, to)));
    }

    Matrix total(MatrixView weights, int from, int to) {
        MatrixBuffer sum = MatrixBuffer.zeros(coordinates.rows(), dimensions);
        sum.addProduct(coordinates, weights, 0, sum.rows(), from * dimensions, to * dimensions);
        return sum.freeze();
    }

    /** Returns Σ‖bᵢXᵢOᵢ − M‖² about their mean M, summed from the residuals. */
    double squaresAboutMean(Matrix rotations, double[] scales, Fitting fitting) {
        Matrix weights = weighted(rotations, scales);
        Matrix opposite = total(rotations, scales, fitting).times(-1.0 / count);
        List<Double> parts = fitting.perRange(count, (from, to) -> {
            MatrixBuffer residual = opposite.toBuffer();
            double squares = 0;
            for (int i = from; i < to; i++) {
                residual.copyFrom(opposite);
                residual.addProduct(coordinates, weights, 0, residual.rows(), i * dimensions, (i + 1) * dimensions);
                squares += residual.dot(residual);
            }
            return squares;
        });
        return parts.stream().mapToDouble(Double::doubleValue).sum();
    }

    static Matrix sum(List<Matrix> parts) {
        return parts.stream().reduce((sum, part) -> sum.plus(1, part)).orElseThrow();
    }
}
