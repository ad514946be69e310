package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** Reads each MODEL of a PDB file as a specimen. Atoms are matched by chain, residue and name; of the HETATM records, only selenomethionine counts. */
final class PdbFile {
    private final Path file;
    private final LandmarkReader options;

    /** Every atom of any model, with its row. */
    private final Map<Atom, Integer> rows = new LinkedHashMap<>();

    private final List<String> ids = new ArrayList<>();
    private final List<Map<Integer, double[]>> models = new ArrayList<>();

    private boolean ended;

    private record Atom(String residue, String name, boolean hydrogen) {
        boolean isAmong(LandmarkReader.Atoms atoms) {
            return switch (atoms) {
                case CA -> name.equals("CA");
                case BACKBONE -> List.of("N", "CA", "C", "O").contains(name);
                case HEAVY -> !hydrogen;
                case ALL -> true;
            };
        }
    }

    PdbFile(Path file, LandmarkReader options) {
        this.file = file;
        this.options = options;
    }

    static boolean isMarkedBy(List<String> head) {
        return head.stream()
                .anyMatch(Pattern.compile("(MODEL +\\d+$|ATOM  [ \\d]{5} |COMPND {2}|CRYST1 |REMARK [ \\d]{2}\\d)")
                        .asPredicate()
                        .and(line -> !line.contains("\t")));
    }

    Landmarks read() {
        try (TextLines lines = new TextLines(options.inputs, file)) {
            while (lines.next()) {
                if (lines.columns(0, 6).strip().equals("MODEL")) {
                    begin(lines.text().substring(5).strip().replaceFirst("\\s.*", ""));
                } else if (lines.text().startsWith("END")) {
                    ended = true;
                } else if (lines.columns(0, 6).equals("ATOM  ")
                        || (lines.columns(0, 6).equals("HETATM")
                                && lines.columns(17, 20).equals("MSE"))) {
                    atom(lines);
                } else if (lines.columns(0, 6).equals("HETATM")
                        && lines.columns(12, 16).equals(" CA ")) {
                    options.warnings.accept(file + ": the modified residue " + lines.columns(17, 20)
                            + " is HETATM, and was passed over");
                }
            }
        }
        boolean protein = rows.keySet().stream().anyMatch(atom -> atom.isAmong(LandmarkReader.Atoms.CA));
        LandmarkReader.Atoms chosen =
                options.atoms.orElse(protein ? LandmarkReader.Atoms.CA : LandmarkReader.Atoms.ALL);
        List<Map.Entry<Atom, Integer>> kept = rows.entrySet().stream()
                .filter(entry -> entry.getKey().isAmong(chosen))
                .toList();
        if (kept.isEmpty()) {
            throw new InputException(file + ": there is no ATOM record of the chosen kind; try --atoms all");
        }
        if (options.atoms.isEmpty() && kept.size() < rows.size()) {
            options.warnings.accept(file + ": the " + kept.size() + " CA atoms of " + rows.size()
                    + " are the landmarks; --atoms chooses others");
        }
        double[] absent = {Double.NaN, Double.NaN, Double.NaN};
        return Landmarks.of(models.stream()
                        .map(model -> Matrix.of(
                                kept.size(),
                                3,
                                (k, j) -> model.getOrDefault(kept.get(k).getValue(), absent)[j]))
                        .toList())
                .withIds(ids)
                .withNames(kept.stream()
                        .map(entry ->
                                entry.getKey().residue() + ":" + entry.getKey().name())
                        .toList());
    }

    private void begin(String id) {
        ids.add(id.isEmpty() ? Integer.toString(ids.size() + 1) : id);
        models.add(new HashMap<>());
        ended = false;
    }

    private void atom(TextLines lines) {
        if (models.isEmpty() || ended) {
            begin(file.getFileName() + (models.isEmpty() ? "" : ":" + (models.size() + 1)));
        }
        Function<String, InputException> error =
                problem -> lines.error("model " + ids.get(ids.size() - 1) + ": " + problem);
        if (lines.columns(53, 54).isEmpty()) {
            throw error.apply("the ATOM record ends before its coordinates do, in column 54; copy the file again");
        }
        String element = lines.columns(76, 78).strip();
        String name = element.equals("CA") || lines.columns(17, 20).strip().equals("CA")
                ? "calcium"
                : lines.columns(12, 16).strip();
        String residue = (lines.columns(21, 22).isBlank() ? "" : lines.columns(21, 22) + ":")
                + lines.columns(22, 27).strip();
        Atom atom = new Atom(residue, name, element.matches("[HD]") || (element.isEmpty() && name.matches("\\d?H.*")));
        double[] point = IntStream.range(0, 3)
                .mapToDouble(j ->
                        Coordinates.number(lines.columns(30 + 8 * j, 38 + 8 * j).strip(), error))
                .toArray();
        if (models.get(models.size() - 1).putIfAbsent(rows.computeIfAbsent(atom, unused -> rows.size()), point)
                != null) {
            if (lines.columns(16, 17).isBlank()) {
                throw error.apply("the atom " + name + " of residue " + residue
                        + " occurs twice; start each model with MODEL, and give each chain its own letter");
            }
            options.warnings.accept(file + ": of an atom's alternate locations, the first was taken");
        }
    }
}
