package org.otsm.cryoem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.prepare.Prepared;
import org.otsm.cryoem.refine.Refined;
import org.otsm.cryoem.refine.Symmetry;

/**
 * Whether a map can be believed.
 *
 * @param agreement of the lines among the kept images with their final rotations
 * @param symmetry the map's likely point group
 * @param doubts what speaks against the map, each with its cure
 */
record Trust(Agreement agreement, Optional<String> symmetry, List<String> doubts) {
    static Trust of(Averages averages, Prepared prepared, LineStage lines, Refined refined, Session session) {
        List<Integer> kept = refined.kept();
        Agreement agreement = Agreement.of(
                lines.lines().among(kept),
                kept.stream().map(i -> refined.pose(i).rotation()).toList(),
                session);
        return new Trust(
                agreement,
                Symmetry.of(prepared, refined, session),
                agreement.doubt().stream().toList());
    }

    /** Returns all that must lead the summary. */
    List<String> warnings() {
        return Stream.concat(
                        doubts.stream(),
                        symmetry.stream()
                                .map(group -> "the molecule seems to have the symmetry " + group
                                        + ", which was not imposed; each orientation is then one of several that fit alike, so find the axes with relion_align_symmetry --sym "
                                        + group
                                        + " before you refine with it"))
                .toList();
    }
}
