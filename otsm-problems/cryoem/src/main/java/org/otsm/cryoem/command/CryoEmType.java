package org.otsm.cryoem.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.otsm.api.Problem;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Inputs;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.CommonLines;
import org.otsm.cryoem.Detection;
import org.otsm.cryoem.OrientationResult;
import org.otsm.cryoem.Orientations;
import org.otsm.cryoem.Particles;
import org.otsm.cryoem.RotationFiles;

/** The subcommand {@code cryoem}. */
public final class CryoEmType implements ProblemType {
    private static final Option<Integer> RAYS =
            Option.integer("rays", "The number of rays in a full circle (default: 360).");
    private static final Option<Boolean> ROBUST =
            Option.flag("robust", "Reweight the lines, so that false ones count less.");
    private static final Option<Path> TRUTH = Option.file(
            "truth", "The true rotations, to measure the answer against: nine entries a row, or a STAR file.");
    private static final Option<CommonLines.Layout> LAYOUT = Option.choice(
            "layout", CommonLines.Layout.class, "Whether a matrix counts rays from 0 or from 1 (default: auto).");
    private static final Option<Integer> MAX_SHIFT =
            Option.integer("max-shift", "Search shifts of up to N pixels along each line (default: 0).");
    private static final Option<Double> MASK_RADIUS =
            Option.number("mask-radius", "The radius of the mask in pixels (default: 0.45 of the width).");

    @Override
    public String name() {
        return "cryoem";
    }

    @Override
    public String description() {
        return "Orient cryo-EM images by their common lines";
    }

    @Override
    public String inputs() {
        return "An MRC stack, a STAR file that lists images, or a common-line matrix as a table or .npy array.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RAYS, ROBUST, TRUTH, LAYOUT, MAX_SHIFT, MASK_RADIUS);
    }

    @Override
    public Problem<OrientationResult> create(Arguments arguments) {
        Path file = arguments.file();
        Inputs inputs = arguments.inputs();
        int rays = arguments.get(RAYS).orElse(360);
        Optional<List<Matrix>> truth = arguments.get(TRUTH).map(path -> RotationFiles.read(inputs, path));
        return session -> {
            Optional<Particles> particles = Particles.open(inputs, file, session::warn);
            for (Option<?> idle : particles.isPresent() ? List.of(LAYOUT) : List.of(MAX_SHIFT, MASK_RADIUS)) {
                if (arguments.has(idle)) {
                    session.warn("--" + idle.name() + " has no effect on "
                            + (particles.isPresent() ? "images" : "a common-line matrix"));
                }
            }
            Orientations problem = particles
                    .map(images -> Orientations.of(
                                    detection(images, arguments).rays(rays).solve(session))
                            .particles(images))
                    .orElseGet(() -> Orientations.of(CommonLines.read(
                            inputs.table(file),
                            rays,
                            arguments.get(LAYOUT).orElse(CommonLines.Layout.AUTO),
                            session::warn)))
                    .robust(arguments.has(ROBUST));
            return truth.map(problem::truth).orElse(problem).solve(session);
        };
    }

    private static Detection detection(Particles particles, Arguments arguments) {
        Detection detection =
                Detection.of(particles).maxShift(arguments.get(MAX_SHIFT).orElse(0));
        return arguments.get(MASK_RADIUS).map(detection::maskRadius).orElse(detection);
    }
}
