package org.otsm.procrustes.format;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.AtomFile;
import org.otsm.procrustes.pairing.AtomName;

/** Reads and rewrites the ATOM and HETATM records of a PDB file, which have fixed columns. MODEL begins a model, and so does an atom after END. */
final class PdbFile implements AtomFile {
    private static final Pattern MARK =
            Pattern.compile("^(MODEL +\\d+$|ATOM  [ \\d]{5} |HETATM[ \\d]{5} |COMPND {2}|CRYST1 |REMARK [ \\d]{2}\\d)");

    /** A serial number past 99,999 may run into the record's name. */
    private static final Pattern RECORD = Pattern.compile("ATOM[ \\d]{2}|HETATM");

    /** Records that hold only in the frame that the atoms have left; and those that count records or models. */
    private static final Pattern OF_THE_FRAME =
            Pattern.compile("ANISOU|SIGUIJ|SIGATM|CRYST1|ORIGX|SCALE|MTRIX|MASTER|NUMMDL|REMARK (290|350)");

    private final Inputs inputs;
    private final Path file;

    private PdbFile(Inputs inputs, Path file) {
        this.inputs = inputs;
        this.file = file;
    }

    /** Follows the models of a file, line by line. */
    private static final class Models {
        int count;
        private boolean ended = true;

        /** Returns whether a model begins on this line. */
        boolean begins(TextLines lines) {
            boolean begins = isModel(lines) || (ended && isAtom(lines));
            ended = !begins && (ended || lines.text().startsWith("END"));
            count += begins ? 1 : 0;
            return begins;
        }
    }

    private static boolean isModel(TextLines lines) {
        return lines.columns(0, 6).strip().equals("MODEL");
    }

    private static boolean isAtom(TextLines lines) {
        return RECORD.matcher(lines.columns(0, 6)).matches();
    }

    static boolean isMarkedBy(List<String> head) {
        return head.stream().anyMatch(MARK.asPredicate().and(line -> !line.contains("\t")));
    }

    static Structure read(Path file, LandmarkReader options) {
        Structure structure = new Structure(file, "PDB", new PdbFile(options.inputs, file), options);
        try (TextLines lines = TextLines.of(options.inputs, file)) {
            Models models = new Models();
            while (lines.next()) {
                if (models.begins(lines)) {
                    String number = Integer.toString(models.count);
                    structure.begin(
                            isModel(lines)
                                    ? lines.text()
                                            .substring(5)
                                            .strip()
                                            .replaceFirst("\\s.*", "")
                                            .replaceFirst("^$", number)
                                    : file.getFileName() + (models.count == 1 ? "" : ":" + number));
                }
                if (isAtom(lines)) {
                    structure.add(atom(lines), () -> point(lines), lines::error);
                }
            }
        }
        return structure;
    }

    @Override
    public String ending() {
        return "pdb";
    }

    @Override
    public void write(Map<Integer, UnaryOperator<Matrix>> moves, Writer out) throws IOException {
        boolean told = false;
        try (TextLines lines = TextLines.of(inputs, file)) {
            Models models = new Models();
            while (lines.next()) {
                if (models.begins(lines) && !told) {
                    out.write("REMARK 999 SUPERPOSED BY OTSM. CELL, SYMMETRY AND ANISOU RECORDS ARE LEFT OUT.\n");
                    told = true;
                }
                String line = lines.columns(0, Integer.MAX_VALUE);
                UnaryOperator<Matrix> move = moves.get(models.count - 1);
                if (isAtom(lines) && move != null) {
                    Matrix moved = move.apply(Matrix.ofRows(point(lines)));
                    out.write(lines.columns(0, 30) + field(moved.get(0, 0)) + field(moved.get(0, 1))
                            + field(moved.get(0, 2)) + lines.columns(54, Integer.MAX_VALUE) + "\n");
                } else if (!isAtom(lines)
                        && !OF_THE_FRAME.matcher(line).lookingAt()
                        && (move != null || !line.matches("(MODEL|TER|ENDMDL).*"))) {
                    out.write(line + "\n");
                }
            }
        }
    }

    /** A coordinate too large for its eight columns loses decimals. */
    private static String field(double coordinate) {
        return String.format(Locale.ROOT, "%8.3f", coordinate).substring(0, 8);
    }

    @Override
    public String toString() {
        return file.toString();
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
