package org.otsm.cryoem.refine;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Pose;

/**
 * The state of all images after some rounds of matching.
 *
 * @param matches of each image, junk included
 * @param kept the images that go into the map, in order
 * @param least the correlation that an image needed to be kept; NaN before any round
 * @param rounds how many were made
 */
public record Refined(List<Match> matches, List<Integer> kept, double least, int rounds) {
    /** Junk lies this many robust deviations below the median. */
    private static final double DEVIATIONS = 4;

    /** Among nearly noiseless images, whose correlations hardly vary, it also lies this far below. */
    private static final double LEAST_GAP = 0.05;

    /** An image below that limit is kept if its correlation and its lines both reach this share of the usual. */
    private static final double VOUCHED = 0.7;

    /** The median absolute deviation of a normal variable is its standard deviation over this. */
    private static final double NORMAL = 1.4826;

    /** Returns poses that were not matched yet. */
    public static Refined start(List<Pose> poses, List<Integer> kept) {
        return new Refined(
                poses.stream().map(pose -> new Match(pose, Double.NaN)).toList(), kept, Double.NaN, 0);
    }

    /** How well some images' common lines bear out their rotations. */
    @FunctionalInterface
    public interface Support {
        /** Returns for each image the share of its lines with the kept ones that agree. */
        double[] of(List<Matrix> rotations, List<Integer> kept);
    }

    /**
     * Returns the state after one more round. The images that were kept so far say what is usual, and then any image may be kept. A rare view
     * correlates less, since the other images show little of it, so it is kept if its lines vouch for it.
     */
    Refined after(List<Match> next, Support support) {
        double[] shares =
                support.of(next.stream().map(match -> match.pose().rotation()).toList(), kept);
        double usualShare = median(kept.stream().mapToDouble(i -> shares[i]));
        double median = median(kept.stream().mapToDouble(i -> next.get(i).correlation()));
        double deviation = NORMAL
                * median(kept.stream().mapToDouble(i -> Math.abs(next.get(i).correlation() - median)));
        double limit = median - Math.max(LEAST_GAP, DEVIATIONS * deviation);
        List<Integer> fitting = IntStream.range(0, next.size())
                .filter(i -> next.get(i).correlation() >= limit
                        || (next.get(i).correlation() >= VOUCHED * median && shares[i] > VOUCHED * usualShare))
                .boxed()
                .toList();
        return new Refined(next, fitting, limit, rounds + 1);
    }

    /** Returns the median correlation of some images. */
    public double medianCorrelation(List<Integer> images) {
        return median(images.stream().mapToDouble(i -> matches.get(i).correlation()));
    }

    /** Returns the images that are not kept, in order. */
    public List<Integer> rejected() {
        return IntStream.range(0, matches.size())
                .filter(i -> Collections.binarySearch(kept, i) < 0)
                .boxed()
                .toList();
    }

    /** Returns an image's pose. */
    public Pose pose(int image) {
        return matches.get(image).pose();
    }

    /** Returns the median of some numbers. */
    public static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    /** Returns this state with every pose changed. */
    public Refined with(UnaryOperator<Pose> change) {
        return new Refined(
                matches.stream()
                        .map(match -> new Match(change.apply(match.pose()), match.correlation()))
                        .toList(),
                kept,
                least,
                rounds);
    }
}
