package org.otsm.cryoem;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.fourier.Density;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Slices;
import org.otsm.cryoem.lines.Detected;
import org.otsm.cryoem.lines.ShiftedLines;
import org.otsm.cryoem.prepare.Prepared;
import org.otsm.cryoem.refine.Maps;
import org.otsm.cryoem.refine.Refined;
import org.otsm.cryoem.refine.Symmetry;

/**
 * What was measured to tell whether a map can be believed. A share of lines is NaN if it could not be found.
 *
 * @param fitted the agreement of the kept images' lines with the rotations that were fitted to all lines
 * @param refined the same with the refined ones, which were not fitted to the lines
 * @param expected the share that would agree if the images were projections of the map with their own white noise
 * @param rejected the share of the images that were rejected
 * @param amongRejected the share of the lines among those that agree with rotations of their own, beyond what any fit meets
 * @param snr of the prepared images
 * @param inverted whether the molecule is darker than its background
 * @param symmetry the map's likely point group
 */
record Checks(
        Agreement fitted,
        Agreement refined,
        double expected,
        double rejected,
        double amongRejected,
        double snr,
        boolean inverted,
        Optional<String> symmetry) {
    /** These give 900 lines, and so their share within 0.02. */
    private static final int MOST_REPROJECTED = 60;

    /** Among fewer, a fit meets most lines whether or not they are true. */
    private static final int FEWEST_REJECTED = 10;

    /** The map of one view, or of images whose lines say nothing, easily looks symmetric. */
    private static final double ONE_VIEW = 0.995;

    private static final double FEATURELESS = 0.1;

    static Checks of(Detected detected, LineStage stage, Refined state, Maps maps, Session session) {
        Prepared prepared = detected.prepared();
        List<Integer> kept = state.kept();
        List<Integer> rejected = state.rejected();
        List<Matrix> ofLines = stage.fit().rotations();
        // Three images are the fewest that have an agreement.
        List<Integer> judged = kept.size() < CommonLines.FEWEST_IMAGES
                ? IntStream.range(0, ofLines.size()).boxed().toList()
                : kept;
        CommonLines lines = stage.lines().among(judged);
        Agreement refined = Agreement.of(
                lines, judged.stream().map(i -> state.pose(i).rotation()).toList(), session);
        Density map = maps.whole();
        return new Checks(
                Agreement.of(lines, judged.stream().map(ofLines::get).toList(), session),
                refined,
                unlessStopped(() -> expected(detected, judged, state, maps, session), session),
                (double) rejected.size() / ofLines.size(),
                rejected.size() < FEWEST_REJECTED
                        ? Double.NaN
                        : unlessStopped(() -> agreementOf(detected.among(rejected, session), session), session),
                prepared.footprint().snr(),
                map.sum((x, y, z) -> Math.pow(map.at(x, y, z), 3)) < 0,
                refined.concentration() > ONE_VIEW || refined.share() < FEATURELESS
                        ? Optional.empty()
                        : Symmetry.of(prepared, state, session));
    }

    /** The map is worth returning without its last checks. */
    private static double unlessStopped(DoubleSupplier check, Context context) {
        try {
            return context.shouldStop() ? Double.NaN : check.getAsDouble();
        } catch (CancellationException e) {
            return Double.NaN;
        }
    }

    /** A map's own noise would make its projections agree, so only lines between those of different halves count. */
    private static double expected(Detected detected, List<Integer> kept, Refined state, Maps maps, Context context) {
        List<Matrix> rotations = context.random("reprojections")
                .ints(0, kept.size())
                .distinct()
                .limit(Math.min(kept.size(), MOST_REPROJECTED))
                .mapToObj(k -> state.pose(kept.get(k)).rotation())
                .toList();
        double deviation = Math.sqrt(detected.prepared().footprint().noise());
        Picture[] images = new Picture[rotations.size()];
        context.parallel(2, half -> {
            Slices map = maps.halves().get(half).slices();
            RandomGenerator random = context.random("noise of half " + half);
            for (int k = half; k < images.length; k += 2) {
                Picture clean = map.projection(rotations.get(k));
                images[k] = Picture.of(clean.size(), (x, y) -> clean.at(x, y) + deviation * random.nextGaussian());
            }
        });
        ShiftedLines found = detected.inOthers(List.of(images), context);
        return Misfit.of(
                        CommonLines.of(
                                images.length,
                                found.rays(),
                                (i, j) -> (i + j) % 2 == 0 ? -1 : found.ray().applyAsInt(i, j)),
                        rotations)
                .count()
                .share();
    }

    private static double agreementOf(ShiftedLines found, Session session) {
        CommonLines lines = CommonLines.of(found.images(), found.rays(), found.ray());
        Matrix point = session.explore(LineStage.weighted(lines, Blocks.uniform(lines.images(), 3), session)
                .sum());
        Misfit.Count count = new Misfit(lines, point).count();
        return new Agreement(lines.images(), (double) count.lines(), count.share(), Double.NaN).beyondFree();
    }
}
