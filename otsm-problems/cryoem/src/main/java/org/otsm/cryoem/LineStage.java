package org.otsm.cryoem;

import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.fourier.Pose;
import org.otsm.cryoem.lines.ShiftedLines;
import org.otsm.cryoem.lines.Votes;
import org.otsm.cryoem.refine.Refined;

/**
 * The certified part of {@link AbInitio}, and where it leaves the refinement to start.
 *
 * @param lines as they were detected
 * @param fit their trace sum, solved
 * @param agreement the share of each image's lines that agree with it
 * @param start its poses, without the images that agree less than half as well as the median
 */
record LineStage(CommonLines lines, LineFit fit, List<Double> agreement, Refined start) {
    /** The square of the rays' spacing. Believing smaller residuals would tie each junk image to the few lines that it fits by chance. */
    private static final double FLOOR = 1e-3;

    /** Returns the lines weighted by their votes and residuals. */
    static WeightedLines weighted(CommonLines lines, Blocks blocks, Session session) {
        return WeightedLines.reweighted(
                lines, Votes.weights(lines.images(), lines.rays(), lines::ray, session), FLOOR, blocks, session);
    }

    static LineStage of(ShiftedLines found, List<String> names, Session session) {
        int count = found.images();
        CommonLines lines = CommonLines.of(count, found.rays(), found.ray());
        LineFit fit = LineFit.robust(weighted(lines, Blocks.uniform(count, 3).named(names), session), session);
        List<Matrix> rotations = fit.rotations();
        Matrix residuals = Misfit.of(lines, rotations).perImage();
        List<Double> agreement =
                IntStream.range(0, count).mapToObj(i -> residuals.get(i, 1)).toList();
        List<Integer> all = IntStream.range(0, count).boxed().toList();

        Matrix origins = fit.origins(lines, found.shift(), session);
        double least = Refined.median(agreement.stream().mapToDouble(share -> share)) / 2;
        return new LineStage(
                lines,
                fit,
                agreement,
                Refined.start(
                        all.stream()
                                .map(i -> new Pose(rotations.get(i), origins.get(i, 0), origins.get(i, 1)))
                                .toList(),
                        all.stream().filter(i -> agreement.get(i) >= least).toList()));
    }

    /** Returns for each image the share of its lines with the kept ones that agree with their present rotations. */
    double[] support(List<Matrix> rotations, List<Integer> kept) {
        Misfit misfit = Misfit.of(lines, rotations);
        return IntStream.range(0, rotations.size())
                .mapToDouble(i -> misfit.share(i, kept))
                .toArray();
    }
}
