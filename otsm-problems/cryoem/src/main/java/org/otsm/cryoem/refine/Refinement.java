package org.otsm.cryoem.refine;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Pose;
import org.otsm.cryoem.fourier.Rings;
import org.otsm.cryoem.prepare.Footprint;
import org.otsm.cryoem.prepare.Prepared;
import org.otsm.cryoem.prepare.Signal;

/**
 * Projection matching. An image would fit its own noise in a map that holds it, so each round deals the images into five folds, and matches
 * each against the map of the other four.
 */
public final class Refinement {
    static final int HIGHEST = 14;

    /** The narrowest map that holds those frequencies. */
    static final int COARSE = 32;

    private static final int FOLDS = 5;
    private static final int MOST_ROUNDS = 30;
    /**
     * The ridge is this over the SNR, but between this and 1. A larger one dims what few images have seen, so that rare views fit poorly and drift
     * towards common ones.
     */
    private static final double RIDGE = 0.1;

    /** A round that raises the median correlation by less has stalled. Random folds alone change it by about this much. */
    private static final double RISE = 1e-3;

    /** So many stalled rounds in a row end the refinement. */
    private static final int PATIENCE = 2;

    /** A climb from a poor start is slow and uneven, so it may stall once more for so many rounds that it has made. */
    private static final int SLOW = 6;

    private final List<Picture> images;
    private final Refined.Support support;
    private final Context context;
    private final int size;
    private final double ridge;
    private final double radius;
    private final Rings rings;
    private final double[] weights;

    /** Takes the images, and how noisy their frequencies are. */
    public Refinement(Prepared prepared, Signal signal, Refined.Support support, Context context) {
        this.context = context;
        this.support = support;
        images = prepared.images();
        ridge = RIDGE / Math.min(1, Math.max(RIDGE, prepared.footprint().snr()));
        size = Math.min(COARSE, prepared.size());
        radius = Math.min(prepared.footprint().radius() + 2, Footprint.RIM * prepared.size());
        rings = new Rings(Templates.TURNS / 2, Math.min(HIGHEST, size / 2 - 2));
        weights = IntStream.range(0, rings.count())
                .mapToDouble(ring -> Math.sqrt(Rings.LOWEST + ring) / Math.sqrt(signal.noise(ring)))
                .toArray();
    }

    /** Makes rounds until the correlations stop rising. If the run must stop, it returns the last whole round. */
    public Refined from(Refined start) {
        Refined state = start;
        double highest = Double.NEGATIVE_INFINITY;
        for (int stalled = 0;
                stalled < PATIENCE + state.rounds() / SLOW && state.rounds() < MOST_ROUNDS && !context.shouldStop(); ) {
            Optional<Refined> next = round(state);
            if (next.isEmpty()) {
                break;
            }
            state = next.get();
            double median = state.medianCorrelation(start.kept());
            stalled = median > highest + RISE ? 0 : stalled + 1;
            highest = Math.max(highest, median);
        }
        return state;
    }

    private Optional<Refined> round(Refined state) {
        String task = "matching projections, round " + (state.rounds() + 1);
        context.options().progress().step(task, 0, images.size());
        RandomGenerator random = context.random(task);
        Matrix turn = Pose.anyRotation(random);
        Folds folds = new Folds(images, state, FOLDS, size, random, context);
        int width = images.get(0).size();
        Matcher[] matchers = new Matcher[FOLDS];
        context.parallel(
                FOLDS,
                fold -> matchers[fold] = new Matcher(
                        folds.map(other -> other != fold, ridge)
                                .masked(radius * size / width)
                                .slices(),
                        rings,
                        weights,
                        turn));

        Picture mask = Picture.disc(width, radius);
        Match[] matches = new Match[images.size()];
        // Fold by fold, so that one map's projections stay in the cache.
        List<Integer> order = IntStream.range(0, matches.length)
                .boxed()
                .sorted(Comparator.comparingInt(folds::of))
                .toList();
        AtomicInteger done = new AtomicInteger();
        context.parallel(matches.length, k -> {
            if (!context.shouldStop()) {
                int i = order.get(k);
                context.options().progress().step(task, done.getAndIncrement(), matches.length);
                matches[i] = matchers[folds.of(i)].match(
                        state.pose(i).centred(images.get(i)).times(mask), state.pose(i));
            }
        });
        return done.get() < matches.length ? Optional.empty() : Optional.of(state.after(List.of(matches), support));
    }
}
