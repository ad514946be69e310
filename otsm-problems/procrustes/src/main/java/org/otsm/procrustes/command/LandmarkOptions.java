package org.otsm.procrustes.command;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.procrustes.Procrustes;
import org.otsm.procrustes.format.LandmarkReader;

/** The options with which both subcommands read their specimens. */
final class LandmarkOptions {
    private static final Option<Procrustes.Missing> MISSING =
            Option.choice("missing", Procrustes.Missing.class, "What to do about missing landmarks (default: fail).");
    private static final Option<OptionalDouble> CODE = Option.of(
            "missing-code",
            "NUMBER|none",
            "The coordinate that marks a missing landmark (default: the format's own).",
            text -> text.equals("none")
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(new BigDecimal(text).doubleValue()));
    private static final Option<Integer> DIMENSIONS =
            Option.integer("dimensions", "The coordinates of a landmark, where the file does not say.");
    private static final Option<Boolean> IGNORE_SCALE =
            Option.flag("ignore-scale", "Do not apply the SCALE lines of a TPS file, or the scaling of StereoMorph.");
    private static final Option<Boolean> CURVES =
            Option.flag("curves", "Take the curve points of TPS, Slicer and StereoMorph files as landmarks too.");
    private static final Option<LandmarkReader.Atoms> ATOMS =
            Option.choice("atoms", LandmarkReader.Atoms.class, "The atoms of a PDB or mmCIF file (default: ca).");
    private static final Option<Boolean> BY_POSITION =
            Option.flag("by-position", "Match the rows of several files by their order, not by their names.");

    private static final Option<String> RESIDUES = Option.text(
            "residues",
            "FIRST..LAST,CHAIN:FIRST..LAST,...",
            "Fit only these residues, as the first structure numbers them.");
    private static final Option<String> CHAINS =
            Option.text("chains", "CHAIN,...", "Fit only these chains, as the first structure names them.");

    static final List<Option<?>> ALL =
            List.of(MISSING, CODE, DIMENSIONS, IGNORE_SCALE, CURVES, ATOMS, RESIDUES, CHAINS, BY_POSITION);

    private LandmarkOptions() {}

    static Procrustes.Missing missing(Arguments arguments) {
        return arguments.get(MISSING).orElse(Procrustes.Missing.FAIL);
    }

    /** Takes the files' curves if the user says so, or if they are wanted anyway. */
    static LandmarkReader reader(Arguments arguments, boolean wantsCurves, Consumer<String> warnings) {
        LandmarkReader reader = new LandmarkReader(arguments.inputs(), warnings)
                .ignoreScale(arguments.has(IGNORE_SCALE))
                .curves(wantsCurves || arguments.has(CURVES))
                .matchByPosition(arguments.has(BY_POSITION))
                .dropIrregular(missing(arguments) == Procrustes.Missing.DROP_SPECIMEN);
        arguments.get(CODE).ifPresent(code -> reader.missingCode(code.orElse(Double.NaN)));
        arguments.get(DIMENSIONS).ifPresent(reader::dimensions);
        arguments.get(ATOMS).ifPresent(reader::atoms);
        arguments
                .get(CHAINS)
                .ifPresent(text -> reader.chains(List.of(text.strip().split("\\s*,\\s*", -1))));
        arguments.get(RESIDUES).ifPresent(reader::residues);
        return reader;
    }
}
