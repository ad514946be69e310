package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.lines.Detected;
import org.otsm.cryoem.prepare.Prepared;
import org.otsm.cryoem.refine.Maps;
import org.otsm.cryoem.refine.Refined;
import org.otsm.cryoem.refine.Refinement;

/**
 * A 3D map from class averages, which may be off centre and include junk. Their common lines give a trace sum, whose solution gets the verdict;
 * projection matching then refines it, which no certificate covers. Immutable: each setting returns a changed copy.
 *
 * @since 0.2.0
 */
public final class AbInitio implements Problem<AbInitioResult> {
    private static final int SMALLEST = 16;

    private final Images images;
    private final BiFunction<Averages, Context, Optional<Truth>> truth;

    private AbInitio(Images images, BiFunction<Averages, Context, Optional<Truth>> truth) {
        this.images = images;
        this.truth = truth;
    }

    /** Takes the images. Of {@link Particles}, it uses those that are {@link Particles#usable usable}, and their defocus. */
    public static AbInitio of(Images images) {
        if (images.size() < SMALLEST) {
            throw new InputException("the images are " + images.size() + " pixels wide, but a map needs at least "
                    + SMALLEST + "; extract them less coarsely");
        }
        if (images.count() < CommonLines.FEWEST_IMAGES) {
            throw new InputException(
                    "common lines orient three images or more, but there are " + images.count() + "; give more");
        }
        return new AbInitio(images, (averages, context) -> Optional.empty());
    }

    /**
     * Sets the true rotations of the usable images. They do not enter the fit: they fix the map's frame and hand, and measure it. The junk of a
     * {@link Simulation} is not measured.
     */
    public AbInitio truth(List<Matrix> rotations) {
        List<Matrix> copy = List.copyOf(rotations);
        return new AbInitio(images, (averages, context) -> {
            Accuracy.requireRotations(copy, averages.names.size());
            return Optional.of(new Truth(
                    copy,
                    IntStream.range(0, copy.size())
                            .mapToObj(
                                    i -> images instanceof Simulation simulation && simulation.isJunk(i) ? "junk" : "")
                            .toList()));
        });
    }

    /**
     * As {@link #truth(List)} for {@link Particles}, from a file that {@link RotationFiles} reads. Where a STAR file puts most images in one
     * class, only those are measured.
     */
    public AbInitio truth(Inputs inputs, Path file) {
        if (!(images instanceof Particles)) {
            throw new IllegalStateException(
                    "only particles have names to find in a file; give the rotations themselves");
        }
        return new AbInitio(
                images,
                (averages, context) ->
                        averages.particles.map(usable -> RotationFiles.truth(inputs, file, usable, context::warn)));
    }

    @Override
    public AbInitioResult solve(Session session) {
        requireMemory(session);
        Averages averages = new Averages(images, session);
        Optional<Truth> known = truth.apply(averages, session);
        Detected detected = Detected.of(Prepared.of(averages.exposures, images.size(), session), session);
        Prepared prepared = detected.prepared();
        LineStage lines = LineStage.of(detected.lines(), averages.names, session);
        Refined refined = new Refinement(prepared, detected.signal(), lines::support, session).from(lines.start());

        Optional<Measured> measured =
                known.flatMap(rotations -> Measured.of(rotations, refined, lines.lines(), session));
        Refined framed = measured.map(against -> against.inItsFrame(refined)).orElse(refined);
        Maps maps = Maps.of(prepared.images(), framed, session);
        Trust trust = Trust.of(
                Checks.of(detected, lines, framed, maps, session), averages.areRawParticles(), session.shouldStop());
        trust.warnings().forEach(session::warn);
        return new AbInitioResult(averages, prepared, lines, framed, maps, trust, measured);
    }

    /** An image is held small, and as rays and sections; a thread holds one at its full size and its transform; and three maps are made at once. */
    private void requireMemory(Context context) {
        double count = images.count();
        double width = Math.min(images.size(), Prepared.WIDEST);
        InputException.requireMemory(
                "a map from " + images.count() + " images of " + images.size() + " x " + images.size(),
                count * (32 * width * width + 60_000)
                        + 24 * count * count
                        + 1000 * Math.pow(width, 3)
                        + 64.0 * images.size() * images.size() * Math.min(count, context.threads()));
    }
}
