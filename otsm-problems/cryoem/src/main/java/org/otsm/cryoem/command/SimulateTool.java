package org.otsm.cryoem.command;

import java.util.List;
import org.otsm.api.Report;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.Tool;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.SimulationPlan;
import org.otsm.cryoem.Volume;

/** The subcommand {@code simulate}. */
public final class SimulateTool implements Tool {
    private static final Option<Integer> IMAGES = Option.integer("images", "The number of images (default: 100).");
    private static final Option<Double> SNR =
            Option.number("snr", "The variance of the signal over that of the noise, or inf (default: 1).");

    private static final Option<Double> SHIFT = Option.number(
            "shift", "Move each particle off centre by up to this many pixels along each axis (default: 0).");
    private static final Option<Double> JUNK = Option.number(
            "junk", "The share of the images that show noise, a texture, ice or two particles (default: 0).");
    private static final Option<Double> PREFERRED =
            Option.number("preferred", "The share of the views that lie near one direction (default: 0).");
    private static final Option<Integer> BOX =
            Option.integer("box", "The images' width in pixels, for the same field of view (default: the volume's).");

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String description() {
        return "Simulate noisy projections of a volume, for abinitio and cryoem";
    }

    @Override
    public String inputs() {
        return "An MRC volume. Without one, a made-up molecule is used.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(IMAGES, SNR, SHIFT, JUNK, PREFERRED, BOX);
    }

    @Override
    public Report run(Arguments arguments, Session session) {
        Volume volume = arguments.files().isEmpty()
                ? Volume.phantom()
                : Volume.read(arguments.inputs(), arguments.file(), session::warn);
        SimulationPlan plan = SimulationPlan.of(
                        volume,
                        arguments.get(IMAGES).orElse(100),
                        arguments.get(SNR).orElse(1.0))
                .shift(arguments.get(SHIFT).orElse(0.0))
                .junk(arguments.get(JUNK).orElse(0.0))
                .preferred(arguments.get(PREFERRED).orElse(0.0));
        return arguments.get(BOX).map(plan::box).orElse(plan).solve(session).report();
    }
}
