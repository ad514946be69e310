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
import org.otsm.api.spi.Session;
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
    static final Option<Path> TRUTH = Option.file(
            "truth",
            "The true rotations, to measure against: a STAR file, matched by image name, or nine entries a row.");
    private static final Option<CommonLines.Layout> LAYOUT = Option.choice(
            "layout", CommonLines.Layout.class, "Whether a matrix counts rays from 0 or from 1 (default: auto).");
    private static final Option<Integer> MAX_SHIFT = Option.integer(
            "max-shift", "Search shifts of up to N pixels along each line, and write origins (default: 0).");
    private static final Option<Double> MASK_RADIUS =
            Option.number("mask-radius", "The radius of the mask in pixels (default: 0.45 of the width).");

    /** The command line's own option. Only with it is a STAR file written, and RELION's opinion of that wanted. */
    private static final Option<Path> OUT = Option.file("out", "The folder of the results.");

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
        return session -> Particles.open(arguments.inputs(), file, session::warn)
                .map(listed -> ofImages(listed, arguments, session))
                .orElseGet(() -> ofMatrix(arguments, session))
                .robust(arguments.has(ROBUST))
                .solve(session);
    }

    /** All that can be refused is looked at before the detection, which is slow. */
    private static Orientations ofImages(Particles listed, Arguments arguments, Session session) {
        warnIfGiven(List.of(LAYOUT), "images", arguments, session);
        detection(listed, arguments).requireMemory(session);
        Particles particles = listed.usable(session);
        Optional<List<Matrix>> truth = arguments
                .get(TRUTH)
                .map(path -> RotationFiles.read(arguments.inputs(), path, particles, session::warn));
        if (arguments.has(OUT)) {
            particles.checkForRelion(session::warn);
        }
        Orientations problem =
                Orientations.of(detection(particles, arguments).solve(session)).particles(particles);
        return truth.map(problem::truth).orElse(problem);
    }

    private static Orientations ofMatrix(Arguments arguments, Session session) {
        warnIfGiven(List.of(MAX_SHIFT, MASK_RADIUS), "a common-line matrix", arguments, session);
        Inputs inputs = arguments.inputs();
        Optional<List<Matrix>> truth = arguments.get(TRUTH).map(path -> RotationFiles.read(inputs, path));
        Orientations problem = Orientations.of(CommonLines.read(
                inputs.table(arguments.file()),
                rays(arguments),
                arguments.get(LAYOUT).orElse(CommonLines.Layout.AUTO),
                session::warn));
        if (arguments.has(OUT)) {
            session.warn(
                    arguments.file()
                            + ": a common-line matrix names no images, so RELION cannot use orientations.star until you add _rlnImageName and the images' sizes");
        }
        return truth.map(problem::truth).orElse(problem);
    }

    private static void warnIfGiven(List<Option<?>> idle, String input, Arguments arguments, Session session) {
        idle.stream()
                .filter(arguments::has)
                .forEach(option -> session.warn("--" + option.name() + " has no effect on " + input));
    }

    private static int rays(Arguments arguments) {
        return arguments.get(RAYS).orElse(360);
    }

    private static Detection detection(Particles particles, Arguments arguments) {
        Detection detection = Detection.of(particles)
                .rays(rays(arguments))
                .maxShift(arguments.get(MAX_SHIFT).orElse(0));
        return arguments.get(MASK_RADIUS).map(detection::maskRadius).orElse(detection);
    }
}
