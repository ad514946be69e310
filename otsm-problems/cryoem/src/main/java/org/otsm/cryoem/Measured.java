package org.otsm.cryoem;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.fourier.Pose;
import org.otsm.cryoem.refine.Refined;

/**
 * A refinement's rotations beside the true ones.
 *
 * @param accuracy of the images that were kept and show the molecule
 * @param images which these are
 * @param junkKept how many of the kept images do not show it
 * @param goodLost how many that show it were not kept
 */
record Measured(Accuracy accuracy, List<Integer> images, int junkKept, int goodLost) {
    static Optional<Measured> of(Truth truth, Refined refined, CommonLines lines, Session session) {
        List<Integer> images = truth.genuine(refined.kept());
        if (images.size() < CommonLines.FEWEST_IMAGES) {
            session.warn(
                    "fewer than three of the images that were kept are of the truth's main class, so nothing was measured against it");
            return Optional.empty();
        }
        Accuracy accuracy = new Accuracy(
                images.stream().map(i -> refined.pose(i).rotation()).toList(),
                images.stream().map(truth.rotations()::get).toList(),
                lines.among(images),
                session.manifold("so"));
        int genuine = truth.genuine(IntStream.range(0, lines.images()).boxed().toList())
                .size();
        return Optional.of(
                new Measured(accuracy, images, refined.kept().size() - images.size(), genuine - images.size()));
    }

    /** Turns and mirrors the poses to fit the truth, which leaves their origins as they are. */
    Refined inItsFrame(Refined refined) {
        return refined.with(pose -> new Pose(accuracy.align(pose.rotation()), pose.x(), pose.y()));
    }
}
