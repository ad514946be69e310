package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.procrustes.pairing.AtomName;

/** Reads the ATOM and HETATM records of a PDB file, which have fixed columns. MODEL begins a model, and so does an atom after END. */
final class PdbFile {
    private static final Pattern MARK =
            Pattern.compile("^(MODEL +\\d+$|ATOM  [ \\d]{5} |HETATM[ \\d]{5} |COMPND {2}|CRYST1 |REMARK [ \\d]{2}\\d)");

    /** A serial number past 99,999 may run into the record's name. */
    private static final Pattern RECORD = Pattern.compile("ATOM[ \\d]{2}|HETATM");

    private PdbFile() {}

    static boolean isMarkedBy(List<String> head) {
        return head.stream().anyMatch(MARK.asPredicate().and(line -> !line.contains("\t")));
    }

    static Structure read(Path file, LandmarkReader options) {
        Structure structure = new Structure(file, "PDB", options);
        try (TextLines lines = TextLines.of(options.inputs, file)) {
            boolean ended = true;
            while (lines.next()) {
                if (lines.columns(0, 6).strip().equals("MODEL")) {
                    String id = lines.text().substring(5).strip().replaceFirst("\\s.*", "");
                    structure.begin(id.isEmpty() ? Integer.toString(structure.models() + 1) : id);
                    ended = false;
                } else if (lines.text().startsWith("END")) {
                    ended = true;
                } else if (RECORD.matcher(lines.columns(0, 6)).matches()) {
                    if (ended) {
                        structure.begin(
                                file.getFileName() + (structure.models() == 0 ? "" : ":" + (structure.models() + 1)));
                        ended = false;
                    }
                    structure.add(atom(lines), () -> point(lines), lines::error);
                }
            }
        }
        return structure;
    }

    private static Structure.Atom atom(TextLines lines) {
        if (lines.columns(53, 54).isEmpty()) {
            throw lines.error("the atom's record ends before its coordinates do, in column 54; copy the file again");
        }
        return new Structure.Atom(
                new AtomName(
                        lines.columns(21, 22).strip(),
                        lines.columns(22, 27).strip(),
                        lines.columns(12, 16).strip()),
                lines.columns(17, 20).strip(),
                lines.columns(76, 78).strip(),
                lines.columns(0, 4).equals("ATOM"),
                !lines.columns(16, 17).isBlank());
    }

    private static double[] point(TextLines lines) {
        return IntStream.range(0, 3)
                .mapToDouble(j ->
                        Coordinates.number(lines.columns(30 + 8 * j, 38 + 8 * j).strip(), lines::error))
                .toArray();
    }
}
