package org.otsm.cryoem.command;

import java.util.List;
import org.otsm.api.Report;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.Tool;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.Simulation;
import org.otsm.cryoem.Volume;

/** The subcommand {@code simulate}. */
public final class SimulateTool implements Tool {
    private static final Option<Integer> IMAGES = Option.integer("images", "The number of images (default: 100).");
    private static final Option<Double> SNR =
            Option.number("snr", "The variance of the signal over that of the noise, or inf (default: 1).");

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String description() {
        return "Simulate noisy projections of a volume, for cryoem";
    }

    @Override
    public String inputs() {
        return "An MRC volume. Without one, a made-up molecule is used.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(IMAGES, SNR);
    }

    @Override
    public Report run(Arguments arguments, Session session) {
        Volume volume = arguments.files().isEmpty()
                ? Volume.phantom()
                : Volume.read(arguments.inputs(), arguments.file(), session::warn);
        return Simulation.of(
                        volume,
                        arguments.get(IMAGES).orElse(100),
                        arguments.get(SNR).orElse(1.0))
                .solve(session)
                .report();
    }
}
