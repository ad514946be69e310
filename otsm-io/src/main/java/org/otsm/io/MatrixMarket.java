package org.otsm.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;

/** Reads a real Matrix Market file, in coordinate or array form, general or symmetric. */
final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile(
            "(?i)%%MatrixMarket matrix (coordinate|array) (real|double|integer|pattern) (general|symmetric)");

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");

    private record Header(
            boolean coordinates, boolean pattern, boolean symmetric, int rows, int columns, long entries) {}

    private interface Sink {
        void add(int row, int column, double value);
    }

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

    /** See {@link Inputs#sparseMatrix}. */
    static Optional<SparseBlocks> readSparse(Source source, Blocks blocks) {
        try (BufferedReader text = source.text()) {
            return new MatrixMarket(source, text).readSparse(blocks);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private Optional<SparseBlocks> readSparse(Blocks blocks) {
        Header header = header();
        if (!header.coordinates()) {
            return Optional.empty();
        }
        if (header.rows() != blocks.dimension() || header.columns() != blocks.dimension()) {
            throw source.error(
                    header.rows() != header.columns()
                            ? "S must be square, but has " + header.rows() + " rows and " + header.columns()
                                    + " columns"
                            : "the block sizes add up to " + blocks.dimension() + ", but S has " + header.rows()
                                    + " rows; give sizes that add up to " + header.rows());
        }
        Triplets entries = new Triplets(source, blocks);
        readCoordinates(header, entries::add);
        requireEnd();
        return entries.inBlocks(header.symmetric());
    }

    private Header header() {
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
        return new Header(
                coordinates,
                banner.group(2).equalsIgnoreCase("pattern"),
                symmetric,
                rows,
                columns,
                coordinates ? whole(size.cell(2), 0, Long.MAX_VALUE) : 0);
    }

    private Matrix read() {
        Header header = header();
        int rows = header.rows();
        int columns = header.columns();
        boolean symmetric = header.symmetric();
        double bytes = (8.0 * rows + 24) * columns;
        source.requireMemoryForMatrix("a dense matrix of " + rows + " x " + columns, bytes, () -> bytes);
        MatrixBuffer matrix = MatrixBuffer.zeros(rows, columns);
        if (header.coordinates()) {
            readCoordinates(header, matrix::add);
        } else {
            for (int j = 0; j < columns; j++) {
                for (int i = symmetric ? j : 0; i < rows; i++) {
                    matrix.set(i, j, number(next(1, "an entry").cell(0)));
                }
            }
        }
        requireEnd();
        return symmetric ? mirrored(matrix) : matrix.freeze();
    }

    private void requireEnd() {
        if (nextData() != null) {
            throw source.error(reached, "there are more entries than the size line says; correct that line");
        }
    }

    /** Repeated entries add up, as in SciPy. */
    private void readCoordinates(Header header, Sink sink) {
        for (long k = 0; k < header.entries(); k++) {
            Line entry = next(header.pattern() ? 2 : 3, "an entry");
            sink.add(
                    (int) whole(entry.cell(0), 1, header.rows()) - 1,
                    (int) whole(entry.cell(1), 1, header.columns()) - 1,
                    header.pattern() ? 1 : number(entry.cell(2)));
        }
    }

    private Matrix mirrored(MatrixBuffer matrix) {
        for (int j = 0; j < matrix.columns(); j++) {
            for (int i = j + 1; i < matrix.rows(); i++) {
                if (matrix.get(i, j) != 0 && matrix.get(j, i) != 0) {
                    throw Triplets.inBothTriangles(source, i, j);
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
        if (!WHOLE.matcher(cell).matches() || Long.parseLong(cell) < least || Long.parseLong(cell) > most) {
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
