package org.otsm.cryoem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.prepare.Prepared;
import org.otsm.cryoem.refine.Maps;
import org.otsm.cryoem.refine.Match;
import org.otsm.cryoem.refine.Refined;

/**
 * The answer of {@link AbInitio}. Its {@link #solution} and verdict are those of the common lines alone. Projections cannot tell a molecule from
 * its mirror image, so the map may be mirrored. Images count from 0 among those that were usable.
 *
 * @since 0.2.0
 */
public final class AbInitioResult implements Result {
    final Averages averages;
    final Prepared prepared;
    final LineStage lines;
    final Refined refined;
    final Maps maps;
    final Trust trust;
    final Optional<Measured> measured;

    AbInitioResult(
            Averages averages,
            Prepared prepared,
            LineStage lines,
            Refined refined,
            Maps maps,
            Trust trust,
            Optional<Measured> measured) {
        this.averages = averages;
        this.prepared = prepared;
        this.lines = lines;
        this.refined = refined;
        this.maps = maps;
        this.trust = trust;
        this.measured = measured;
    }

    @Override
    public Solution solution() {
        return lines.fit()
                .solution()
                .qualified(
                        "The certificate covers only the last weighted fit of the common lines. It says nothing of the refined orientations or the map.");
    }

    @Override
    public Report report() {
        return new AbInitioReport(this).build();
    }

    /** Returns the map, which has the images' field of view. */
    public Volume map() {
        return Volume.of(maps.whole(), prepared.field(), voxelSize());
    }

    double voxelSize() {
        return averages.pixelSize().orElse(1) * averages.images.size() / prepared.field();
    }

    /** Returns the images that went into the map. */
    public List<Integer> kept() {
        return refined.kept();
    }

    /** Returns every image's refined rotation, in the map's frame. */
    public List<Matrix> rotations() {
        return refined.matches().stream().map(match -> match.pose().rotation()).toList();
    }

    /** Returns the shift in its own pixels that centres each image, as a row with x and y. */
    public Matrix origins() {
        return Matrix.of(
                refined.matches().size(),
                2,
                (i, axis) -> (prepared.origins().get(i, axis)
                                + (axis == 0
                                        ? refined.pose(i).x()
                                        : refined.pose(i).y()))
                        * averages.images.size()
                        / prepared.field()
                        / averages.images.scale(i));
    }

    /** Returns each image's correlation with the projection of a map of other images; NaN if the run ended before any was matched. */
    public List<Double> correlations() {
        return refined.matches().stream().map(Match::correlation).toList();
    }

    /** Returns the share of the kept images' common lines that agree within 10° with the rotations of the {@link #solution}. */
    public double agreement() {
        return trust.checks().fitted().share();
    }

    /** Returns the Fourier shell correlation of the maps of two halves, from the shell 0. They were oriented together, so it flatters the map. */
    public List<Double> halvesCorrelation() {
        return maps.halvesCorrelation();
    }

    /** Returns what speaks against the map, each with its cure. */
    public List<String> doubts() {
        return trust.doubts();
    }

    /** Returns the map's likely point group, such as C4 or D2, if it seems to have one. */
    public Optional<String> symmetry() {
        return trust.checks().symmetry();
    }

    /** Returns the mean of ‖R̂ᵢ − Rᵢ‖² over the kept images, if the truth was given. */
    public OptionalDouble meanSquaredError() {
        return measured.stream()
                .mapToDouble(against -> against.accuracy().meanSquaredError())
                .findAny();
    }
}
