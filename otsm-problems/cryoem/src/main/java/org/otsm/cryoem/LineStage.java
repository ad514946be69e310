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
    static LineStage of(ShiftedLines found, List<String> names, Session session) {
        int count = found.images();
        CommonLines lines = CommonLines.of(count, found.rays(), found.ray());
        LineFit fit = LineFit.robust(
                lines, Votes.weights(found, session), Blocks.uniform(count, 3).named(names), session);
        List<Matrix> rotations = fit.rotations();
        Matrix origins = fit.origins(lines, found.shift(), session);
        List<Pose> poses = IntStream.range(0, count)
                .mapToObj(i -> new Pose(rotations.get(i), origins.get(i, 0), origins.get(i, 1)))
                .toList();

        Matrix residuals = Misfit.of(lines, rotations).perImage();
        List<Double> agreement =
                IntStream.range(0, count).mapToObj(i -> residuals.get(i, 1)).toList();
        double least = Refined.median(agreement.stream().mapToDouble(share -> share)) / 2;
        return new LineStage(
                lines,
                fit,
                agreement,
                Refined.start(
                        poses,
                        IntStream.range(0, count)
                                .filter(i -> agreement.get(i) >= least)
                                .boxed()
                                .toList()));
    }
}
