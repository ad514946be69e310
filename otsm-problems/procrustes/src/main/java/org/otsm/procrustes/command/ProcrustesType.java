package org.otsm.procrustes.command;

import java.util.List;
import java.util.stream.Stream;
import org.otsm.api.Problem;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.procrustes.Procrustes;
import org.otsm.procrustes.ProcrustesResult;

/** The subcommand {@code procrustes}. */
public final class ProcrustesType implements ProblemType {
    private static final Option<Procrustes.Scale> SCALE =
            Option.choice("scale", Procrustes.Scale.class, "Keep the sizes (the default), make them 1, or fit them.");
    private static final Option<Boolean> REFLECT = Option.flag("reflect", "Allow reflections.");

    @Override
    public String name() {
        return "procrustes";
    }

    @Override
    public String description() {
        return "Superimpose configurations of landmarks";
    }

    @Override
    public String inputs() {
        return "TPS, NTS, Morphologika, 3D Slicer, StereoMorph, Landmark Editor, MorphoJ, PDB, mmCIF, long or wide tables, or an (m, n, d) .npy array; or one table for each configuration.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(Stream.of(SCALE, REFLECT), LandmarkOptions.ALL.stream())
                .toList();
    }

    @Override
    public Problem<ProcrustesResult> create(Arguments arguments) {
        return session -> Procrustes.of(LandmarkOptions.read(arguments.files(), arguments, session))
                .scale(arguments.get(SCALE).orElse(Procrustes.Scale.NONE))
                .reflect(arguments.has(REFLECT))
                .missing(LandmarkOptions.missing(arguments))
                .solve(session);
    }
}
