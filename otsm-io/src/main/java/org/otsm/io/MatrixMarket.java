package org.otsm.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/** Reads a real Matrix Market file, in coordinate or array form, general or symmetric, into a dense matrix. */
final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile(
            "(?i)%%MatrixMarket matrix (coordinate|array) (real|double|integer|pattern) (general|symmetric)");

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private final Source source;
    private final BufferedReader text;
    private long reached;

    private MatrixMarket(Source source, BufferedReader text) {
        this.source = source;
        this.text = text;
    }

    static Matrix read(Source source) {
        try (BufferedReader text = source.text()) {
            return new MatrixMarket(source, text).read();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private Matrix read() {
        Line first = nextLine();
        Matcher banner = BANNER.matcher(first == null ? "" : String.join(" ", first.cells()));
        if (!banner.matches()) {
            throw source.error(1, "only real, integer or pattern matrices that are general or symmetric can be read");
        }
        boolean coordinates = banner.group(1).equalsIgnoreCase("coordinate");
        boolean symmetric = banner.group(3).equalsIgnoreCase("symmetric");
        Line size = next(coordinates ? 3 : 2, "the sizes");
        int rows = (int) whole(size.cell(0), 1, Integer.MAX_VALUE);
        int columns = (int) whole(size.cell(1), 1, Integer.MAX_VALUE);
        if (symmetric && rows != columns) {
            throw source.error(reached, "a symmetric matrix cannot be " + rows + " x " + columns);
        }
        double bytes = (8.0 * rows + 24) * columns;
        source.requireMemoryForMatrix("a dense matrix of " + rows + " x " + columns, bytes, () -> bytes);
        MatrixBuffer matrix = MatrixBuffer.zeros(rows, columns);
        if (coordinates) {
            readCoordinates(
                    matrix,
                    whole(size.cell(2), 0, Long.MAX_VALUE),
                    banner.group(2).equalsIgnoreCase("pattern"));
        } else {
            for (int j = 0; j < columns; j++) {
                for (int i = symmetric ? j : 0; i < rows; i++) {
                    matrix.set(i, j, number(next(1, "an entry").cell(0)));
                }
            }
        }
        if (nextData() != null) {
            throw source.error(reached, "there are more entries than the size line says; correct that line");
        }
        return symmetric ? mirrored(matrix) : matrix.freeze();
    }

    /** Repeated entries add up, as in SciPy. */
    private void readCoordinates(MatrixBuffer matrix, long entries, boolean pattern) {
        for (long k = 0; k < entries; k++) {
            Line entry = next(pattern ? 2 : 3, "an entry");
            matrix.add(
                    (int) whole(entry.cell(0), 1, matrix.rows()) - 1,
                    (int) whole(entry.cell(1), 1, matrix.columns()) - 1,
                    pattern ? 1 : number(entry.cell(2)));
        }
    }

    private Matrix mirrored(MatrixBuffer matrix) {
        for (int j = 0; j < matrix.columns(); j++) {
            for (int i = j + 1; i < matrix.rows(); i++) {
                if (matrix.get(i, j) != 0 && matrix.get(j, i) != 0) {
                    throw source.error("the entry in row " + (i + 1) + ", column " + (j + 1)
                            + " is given in both triangles; a symmetric file lists one, or else call it general");
                }
                matrix.add(i, j, matrix.get(j, i));
                matrix.set(j, i, matrix.get(i, j));
            }
        }
        return matrix.freeze();
    }

    private @Nullable Line nextLine() {
        try {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                reached++;
                if (!line.isBlank()) {
                    return new Line(reached, List.of(BLANKS.split(line.strip(), -1)));
                }
            }
            return null;
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private @Nullable Line nextData() {
        Line line = nextLine();
        while (line != null && line.cell(0).startsWith("%")) {
            line = nextLine();
        }
        return line;
    }

    private Line next(int cells, String what) {
        Line line = nextData();
        if (line == null) {
            throw source.error(
                    reached,
                    "the file ends where " + what + " should follow; it is cut short, or its size line is wrong");
        }
        if (line.cells().size() != cells) {
            throw source.error(
                    reached,
                    what + " should be " + cells + " numbers, but this line has "
                            + line.cells().size());
        }
        return line;
    }

    private long whole(String cell, long least, long most) {
        if (!cell.matches("\\d{1,18}") || Long.parseLong(cell) < least || Long.parseLong(cell) > most) {
            throw source.error(reached, Cells.quoted(cell) + " is not a whole number from " + least + " to " + most);
        }
        return Long.parseLong(cell);
    }

    private double number(String cell) {
        double value = Cells.isDecimal(cell, '.') ? Cells.value(cell) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw source.error(reached, Cells.quoted(cell) + " is not a finite number; correct it");
        }
        return value;
    }
}
