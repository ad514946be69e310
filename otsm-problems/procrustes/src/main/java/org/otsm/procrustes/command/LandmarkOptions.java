package org.otsm.procrustes.command;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.spi.Context;
import org.otsm.procrustes.Landmarks;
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

    static final List<Option<?>> ALL = List.of(MISSING, CODE, DIMENSIONS, IGNORE_SCALE, CURVES, ATOMS, BY_POSITION);

    private LandmarkOptions() {}

    static Procrustes.Missing missing(Arguments arguments) {
        return arguments.get(MISSING).orElse(Procrustes.Missing.FAIL);
    }

    static Landmarks read(List<Path> files, Arguments arguments, Context context) {
        LandmarkReader reader = new LandmarkReader(arguments.inputs(), context::warn)
                .ignoreScale(arguments.has(IGNORE_SCALE))
                .curves(arguments.has(CURVES))
                .matchByPosition(arguments.has(BY_POSITION))
                .dropIrregular(missing(arguments) == Procrustes.Missing.DROP_SPECIMEN);
        arguments.get(CODE).ifPresent(code -> reader.missingCode(code.orElse(Double.NaN)));
        arguments.get(DIMENSIONS).ifPresent(reader::dimensions);
        arguments.get(ATOMS).ifPresent(reader::atoms);
        return reader.read(files);
    }
}
