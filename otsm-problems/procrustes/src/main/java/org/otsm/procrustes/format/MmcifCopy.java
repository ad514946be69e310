package org.otsm.procrustes.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.AtomFile;
import org.otsm.star.Token;

/** Writes the atoms of an mmCIF file again, with all their items that do not depend on the frame. */
final class MmcifCopy implements AtomFile {
    private static final Pattern OF_THE_FRAME = Pattern.compile("(aniso|fract)_.*");
    private static final Pattern BARE =
            Pattern.compile("(?i)(?!data_|loop_|save_|stop_|global_)[^\\s_#$'\";\\[\\]][^\\s'\"]*");

    /** Tags have no letter case, but some programs know only the dictionary's. */
    private static final Map<String, String> SPELLINGS = Stream.of(
                    "group_PDB",
                    "Cartn_x",
                    "Cartn_y",
                    "Cartn_z",
                    "B_iso_or_equiv",
                    "pdbx_PDB_ins_code",
                    "pdbx_PDB_model_num")
            .collect(Collectors.toMap(tag -> tag.toLowerCase(Locale.ROOT), tag -> tag));

    private final Inputs inputs;
    private final Path file;

    MmcifCopy(Inputs inputs, Path file) {
        this.inputs = inputs;
        this.file = file;
    }

    @Override
    public String ending() {
        return "cif";
    }

    @Override
    public void write(Map<Integer, UnaryOperator<Matrix>> moves, Writer out) throws IOException {
        Map<String, Integer> models = new HashMap<>();
        Set<Integer> loops = new HashSet<>();
        try {
            MmcifFile.walk(
                    inputs,
                    file,
                    atom -> Optional.ofNullable(
                                    moves.get(models.computeIfAbsent(atom.modelId(), unused -> models.size())))
                            .ifPresent(move -> {
                                try {
                                    out.write((loops.add(atom.loop()) ? header(atom) : "")
                                            + row(atom, move.apply(Matrix.ofRows(atom.point()))));
                                } catch (IOException e) {
                                    throw new UncheckedIOException(e);
                                }
                            }));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static String header(MmcifFile atom) {
        return "data_superposed" + (atom.loop() == 1 ? "" : "_" + atom.loop())
                + "\n# Superposed by OTSM. Categories other than the atoms are left out.\nloop_\n"
                + atom.columns().stream()
                        .filter(OF_THE_FRAME.asMatchPredicate().negate())
                        .map(tag -> "_atom_site." + SPELLINGS.getOrDefault(tag, tag) + "\n")
                        .collect(Collectors.joining());
    }

    private static String row(MmcifFile atom, Matrix moved) {
        List<String> cells = new ArrayList<>();
        Iterator<Token> values = atom.row().iterator();
        for (String tag : atom.columns()) {
            Token value = values.next();
            int axis = MmcifFile.AXES.indexOf(tag);
            if (axis >= 0) {
                cells.add(
                        Double.isNaN(moved.get(0, axis))
                                ? "?"
                                : String.format(Locale.ROOT, "%.3f", moved.get(0, axis)));
            } else if (!OF_THE_FRAME.matcher(tag).matches()) {
                cells.add(spelt(value));
            }
        }
        return String.join(" ", cells) + "\n";
    }

    private static String spelt(Token value) {
        String text = value.text();
        if (value.isNull() || (BARE.matcher(text).matches() && !text.matches("[.?]"))) {
            return text;
        }
        return text.contains("\n") || text.contains("\"") ? "\n;" + text + "\n;\n" : '"' + text + '"';
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
