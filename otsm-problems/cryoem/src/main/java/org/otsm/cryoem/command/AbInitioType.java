package org.otsm.cryoem.command;

import java.nio.file.Path;
import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.cryoem.AbInitio;
import org.otsm.cryoem.AbInitioResult;
import org.otsm.cryoem.Particles;

/** The subcommand {@code abinitio}. */
public final class AbInitioType implements ProblemType {
    @Override
    public String name() {
        return "abinitio";
    }

    @Override
    public boolean givesWay() {
        return true;
    }

    @Override
    public String description() {
        return "Make a 3D map from cryo-EM class averages";
    }

    @Override
    public String inputs() {
        return "A STAR file that lists class averages, or their MRC stack. With --out, it writes map.mrc, orientations.star and rejected.star.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(CryoEmType.TRUTH);
    }

    @Override
    public Problem<AbInitioResult> create(Arguments arguments) {
        Path file = arguments.file();
        return session -> {
            AbInitio problem = AbInitio.of(
                    Particles.open(arguments.inputs(), file, session::warn)
                            .orElseThrow(
                                    () -> new InputException(
                                            file
                                                    + " is neither a STAR file nor an MRC stack; give the class averages themselves, or a common-line matrix to cryoem")));
            return arguments
                    .get(CryoEmType.TRUTH)
                    .map(truth -> problem.truth(arguments.inputs(), truth))
                    .orElse(problem)
                    .solve(session);
        };
    }
}
