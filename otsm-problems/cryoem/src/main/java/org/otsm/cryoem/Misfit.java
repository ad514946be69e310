package org.otsm.cryoem;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;

/** How far apart a point of the trace sum, with Oᵢ = Rᵢ′, puts the two ends of each common line: ‖Rᵢcᵢⱼ − Rⱼcⱼᵢ‖. */
final class Misfit {

    private static final double AGREEING = Math.pow(2 * Math.sin(Math.toRadians(10) / 2), 2);

    private final CommonLines lines;
    private final double[][] rows;

    static Misfit of(CommonLines lines, List<Matrix> rotations) {
        return new Misfit(lines, Matrix.beside(rotations).transpose());
    }

    Misfit(CommonLines lines, Matrix point) {
        this.lines = lines;
        rows = point.toRows();
    }

    /** Returns the squared residual of the pair i &lt; j, which is zero if it is missing. */
    private double square(int i, int j) {
        int pair = lines.pairs[i][j - i - 1];
        int here = 2 * CommonLines.first(pair);
        int there = 2 * CommonLines.second(pair);
        double[] c = lines.directions;
        double square = 0;
        for (int k = 0; k < 3; k++) {
            double apart = c[here] * rows[3 * i][k]
                    + c[here + 1] * rows[3 * i + 1][k]
                    - c[there] * rows[3 * j][k]
                    - c[there + 1] * rows[3 * j + 1][k];
            square += apart * apart;
        }
        return square;
    }

    /** Returns whether the pair i &lt; j has a line that agrees within 10°. */
    boolean agrees(int i, int j) {
        return lines.ray(i, j) >= 0 && square(i, j) <= AGREEING;
    }

    /** Returns the share of an image's lines with some others that agree. */
    double share(int image, List<Integer> others) {
        return others.stream()
                .filter(j -> j != image)
                .mapToInt(j -> agrees(Math.min(image, j), Math.max(image, j)) ? 1 : 0)
                .average()
                .orElse(0);
    }

    /** A number of lines, and how many of them agree within 10°. */
    record Count(long lines, long agreeing) {
        double share() {
            return (double) agreeing / (double) lines;
        }
    }

    Count count() {
        long present = 0;
        long agreeing = 0;
        for (int i = 0; i < lines.images(); i++) {
            for (int j = i + 1; j < lines.images(); j++) {
                if (lines.ray(i, j) >= 0) {
                    present++;
                    agreeing += square(i, j) <= AGREEING ? 1 : 0;
                }
            }
        }
        return new Count(present, agreeing);
    }

    /** Counts among some pairs that are drawn at random. */
    Count sample(int pairs, RandomGenerator random) {
        long present = 0;
        long agreeing = 0;
        for (int k = 0; k < pairs; k++) {
            int i = random.nextInt(lines.images());
            int j = (i + random.nextInt(1, lines.images())) % lines.images();
            if (lines.ray(i, j) >= 0) {
                present++;
                agreeing += square(Math.min(i, j), Math.max(i, j)) <= AGREEING ? 1 : 0;
            }
        }
        return new Count(present, agreeing);
    }

    /** Returns any prior weights over √(residual² + floor). */
    float[][] weights(float @Nullable [][] prior, double floor, Context context) {
        float[][] weights = new float[lines.images()][];
        context.parallelRanges(weights.length, 64, (from, to) -> {
            for (int i = from; i < to; i++) {
                weights[i] = new float[lines.pairs[i].length];
                for (int k = 0; k < weights[i].length; k++) {
                    weights[i][k] =
                            (float) ((prior == null ? 1 : prior[i][k]) / Math.sqrt(square(i, i + 1 + k) + floor));
                }
            }
        });
        return weights;
    }

    /**
     * Returns a row for each image: the angle in degrees of its root mean square residual, the share of its lines that
     * agree within 10°, and its number of lines.
     */
    Matrix perImage() {
        int images = lines.images();
        double[] squares = new double[images];
        int[] agreeing = new int[images];
        int[] counts = new int[images];
        for (int i = 0; i < images; i++) {
            for (int j = i + 1; j < images; j++) {
                int present = lines.ray(i, j) < 0 ? 0 : 1;
                double square = square(i, j);
                int agrees = square <= AGREEING ? present : 0;
                squares[i] += square;
                squares[j] += square;
                agreeing[i] += agrees;
                agreeing[j] += agrees;
                counts[i] += present;
                counts[j] += present;
            }
        }
        return Matrix.of(images, 3, (i, column) -> switch (column) {
            case 0 -> Math.toDegrees(2 * Math.asin(Math.min(1, Math.sqrt(squares[i] / counts[i]) / 2)));
            case 1 -> (double) agreeing[i] / counts[i];
            default -> counts[i];
        });
    }
}
