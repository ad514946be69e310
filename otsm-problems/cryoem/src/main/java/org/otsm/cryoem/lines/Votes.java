package org.otsm.cryoem.lines;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.spi.Context;

/**
 * Weighs lines by the voting of Singer, Coifman, Sigworth, Chester and Shkolnisky (2010). With any third image, a pair's lines fix the angle
 * between its two planes. The third images agree on that angle only if the pair's own line is true.
 */
public final class Votes {
    /** More third images hardly sharpen the vote, whose cost would be cubic in the images. */
    private static final int MOST_VOTERS = 200;

    /** Three lines that span less volume than this lie nearly in one plane, and fix no angle. */
    private static final double FLAT = 1e-5;

    /** No line weighs less, so that every image stays tied to the rest. */
    private static final double LEAST_WEIGHT = 1e-4;

    private static final int BINS = 180;
    private static final int REACH = 9;
    private static final int STEPS = 1 << 13;

    /** A Gaussian of 3°, out to three deviations. */
    private final float[] kernel = new float[2 * REACH + 1];

    /** The bin of each cosine. */
    private final int[] bins = new int[2 * STEPS + 1];

    /** The cosine between two rays, by their difference plus the number of rays. */
    private final double[] cosines;

    private final int rays;
    private final IntBinaryOperator ray;
    private final int[] voters;

    /** For each image, its ray to each voter, and each voter's ray to it. */
    private final int[][] toVoters;

    private final int[][] fromVoters;

    private Votes(int count, int rays, IntBinaryOperator ray, RandomGenerator random) {
        this.rays = rays;
        this.ray = ray;
        for (int k = -REACH; k <= REACH; k++) {
            kernel[k + REACH] = (float) Math.exp(-k * k / 18.0);
        }
        Arrays.setAll(bins, k -> Math.min(BINS - 1, (int) Math.toDegrees(Math.acos((double) k / STEPS - 1))));
        cosines = IntStream.range(0, 2 * rays)
                .mapToDouble(k -> Math.cos(2 * Math.PI * k / rays))
                .toArray();
        voters = random.ints(0, count)
                .distinct()
                .limit(Math.min(MOST_VOTERS, count))
                .toArray();
        toVoters = new int[count][];
        fromVoters = new int[count][];
        Arrays.setAll(
                toVoters,
                i -> Arrays.stream(voters).map(h -> ray.applyAsInt(i, h)).toArray());
        Arrays.setAll(
                fromVoters,
                i -> Arrays.stream(voters).map(h -> ray.applyAsInt(h, i)).toArray());
    }

    /** Returns the mean square of the peaks, which is the higher the more lines are true. It compares lines of as many images. */
    public static double strength(ShiftedLines lines, Context context) {
        double sum = 0;
        for (float[] row : peaks(lines.images(), lines.rays(), lines.ray(), context)) {
            for (float peak : row) {
                sum += peak * peak;
            }
        }
        return sum / lines.images() / lines.images();
    }

    /** Returns (peak/highest peak)⁴ at [i][j − i − 1], for i &lt; j. It takes the images, the rays in a circle, and every pair's ray. */
    public static float[][] weights(int count, int rays, IntBinaryOperator ray, Context context) {
        float[][] peaks = peaks(count, rays, ray, context);
        double top = Arrays.stream(peaks)
                .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(k -> row[k]))
                .max()
                .orElse(0);
        for (float[] row : peaks) {
            for (int k = 0; k < row.length; k++) {
                row[k] = top == 0 ? 1 : (float) Math.max(LEAST_WEIGHT, Math.pow(row[k] / top, 4));
            }
        }
        return peaks;
    }

    private static float[][] peaks(int count, int rays, IntBinaryOperator ray, Context context) {
        Votes votes = new Votes(count, rays, ray, context.random("voters"));
        float[][] peaks = new float[count][];
        AtomicLong done = new AtomicLong();
        context.parallel(count, i -> {
            peaks[i] = new float[count - i - 1];
            context.step("voting", done.getAndAdd(peaks[i].length), (long) count * (count - 1) / 2);
            for (int j = i + 1; j < count; j++) {
                peaks[i][j - i - 1] = votes.peak(i, j);
            }
        });
        return peaks;
    }

    /** With a = cᵢⱼ·cᵢₕ, b = cⱼᵢ·cⱼₕ and g = cₕᵢ·cₕⱼ, the image h votes for acos((g − ab)/√((1 − a²)(1 − b²))). */
    private float peak(int i, int j) {
        int here = ray.applyAsInt(i, j) + rays;
        int there = ray.applyAsInt(j, i) + rays;
        int[] counts = new int[BINS];
        for (int h = 0; h < voters.length; h++) {
            if (voters[h] != i && voters[h] != j) {
                double a = cosines[here - toVoters[i][h]];
                double b = cosines[there - toVoters[j][h]];
                double g = cosines[rays + fromVoters[i][h] - fromVoters[j][h]];
                if (1 + 2 * a * b * g - a * a - b * b - g * g > FLAT) {
                    counts[bins[(int) (STEPS * (1 + (g - a * b) / Math.sqrt((1 - a * a) * (1 - b * b))) + 0.5)]]++;
                }
            }
        }
        float[] smoothed = new float[BINS + 2 * REACH];
        for (int bin = 0; bin < BINS; bin++) {
            for (int k = 0; counts[bin] > 0 && k < kernel.length; k++) {
                smoothed[bin + k] += counts[bin] * kernel[k];
            }
        }
        float peak = 0;
        for (float height : smoothed) {
            peak = Math.max(peak, height);
        }
        return peak;
    }
}
