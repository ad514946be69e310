package org.otsm.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/** A table in delimited text or in a workbook. Its layout is found at once, from its first rows. */
final class CellTable implements TableSource {
    /** The delimiter of a workbook, which has none. */
    private static final char SHEET = 0;

    private static final Pattern SUMMARY_ROW = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

    private final Source source;
    private final ReadOptions options;
    private final char delimiter;
    private final Layout layout;

    CellTable(Source source, ReadOptions options, boolean numbersMayBeIds) {
        this.source = source;
        this.options = options;
        delimiter = source.format() == Inputs.Format.XLSX
                ? SHEET
                : options.delimiter()
                        .orElseGet(
                                () -> Delimiters.detect(source, options.skip().orElse(0)));
        try (Lines lines = lines()) {
            layout = Layout.detect(source, options, lines, delimiter, numbersMayBeIds);
        }
    }

    private Lines lines() {
        return delimiter == SHEET ? new SheetLines(source, options.sheet()) : new DelimitedLines(source, delimiter);
    }

    @Override
    public String name() {
        return source.stem();
    }

    @Override
    public RowCursor open() {
        return new Cursor();
    }

    /** Reads the whole table, in which no value may be missing. */
    Matrix matrix() {
        List<double[]> rows = new ArrayList<>();
        int width = layout.names().size();
        try (RowCursor cursor = open()) {
            while (cursor.next()) {
                if (rows.size() % 64 == 0) {
                    double rowBytes = 8.0 * width + 24;
                    source.requireMemoryForMatrix(
                            "the matrix",
                            2 * rows.size() * rowBytes,
                            () -> (rows.size() + cursor.skipRest()) * rowBytes);
                }
                double[] row = new double[width];
                for (int j = 0; j < width; j++) {
                    row[j] = cursor.number(j);
                    if (Double.isNaN(row[j])) {
                        throw new InputException(cursor.place(j) + ": " + Cells.quoted(cursor.text(j))
                                + " is missing or NaN, but every entry must be a finite number");
                    }
                }
                rows.add(row);
            }
        }
        return Matrix.ofRows(rows.toArray(double[][]::new));
    }

    private final class Cursor implements RowCursor {
        private final Lines lines = lines();
        private final int[] places = layout.places().stream().mapToInt(j -> j).toArray();
        private Line line = new Line(0, List.of());
        private long row;

        /** Zero until the first fraction decides. */
        private char decimal = layout.decimal().orElse('\0');

        @Override
        public List<String> columns() {
            return layout.names();
        }

        @Override
        public boolean hasHeader() {
            return layout.hasHeader();
        }

        @Override
        public Optional<String> idColumn() {
            return layout.idName();
        }

        @Override
        public boolean next() {
            Line next = lines.next();
            while (next != null && next.number() < layout.firstLine()) {
                next = lines.next();
            }
            if (next == null) {
                if (row > 2 && SUMMARY_ROW.matcher(id()).matches()) {
                    throw source.error(
                            line.number(),
                            "the last row, " + Cells.quoted(id())
                                    + ", looks like a summary of the others; remove it, or rename it if it is a sample");
                }
                return false;
            }
            line = next;
            row++;
            if (line.filled() > layout.width() || (line.cells().size() < layout.width() && delimiter != SHEET)) {
                throw source.error(
                        line.number(),
                        "this row has " + Math.min(line.cells().size(), Math.max(line.filled(), layout.width()))
                                + " cells, but the " + (layout.hasHeader() ? "header has " : "others have ")
                                + layout.width()
                                + "; look for a lost or extra delimiter or quote, or pass over a title with --skip");
            }
            for (int place : layout.blank()) {
                if (!line.cell(place).isEmpty()) {
                    throw source.error(
                            line.number(),
                            "column " + (place + 1) + " holds " + Cells.quoted(line.cell(place))
                                    + ", but has no name and is empty above; name it or clear it");
                }
            }
            return true;
        }

        @Override
        public String id() {
            if (layout.id() < 0) {
                return Long.toString(row);
            }
            String id = line.cell(layout.id());
            // pandas writes whole numbers as 12.0 once their column has had a gap.
            return id.endsWith(".0") && Cells.isWhole(id) ? id.substring(0, id.length() - 2) : Cells.label(id);
        }

        @Override
        public String text(int column) {
            return Cells.label(line.cell(places[column]));
        }

        @Override
        public double number(int column) {
            String cell = line.cell(places[column]);
            if (decimal == '\0' && cell.indexOf('.') >= 0 && Cells.isDecimal(cell, '.')) {
                decimal = '.';
            } else if (decimal == '\0' && delimiter == ';' && cell.indexOf(',') >= 0) {
                decimal = ',';
            }
            boolean wellFormed = Cells.isDecimal(cell, decimal == ',' ? ',' : '.');
            if (!wellFormed && Cells.isMissing(cell)) {
                return Double.NaN;
            }
            double value = wellFormed ? Cells.value(cell) : Double.NaN;
            if (Double.isFinite(value)) {
                return value;
            }
            String problem;
            if (wellFormed || Cells.isInfinite(cell)) {
                problem = " is not a finite number; correct it";
            } else if (Cells.isNumber(cell)) {
                problem = " is not a number with a decimal " + (decimal == ',' ? "comma" : "point")
                        + "; use one decimal mark throughout, and name it with --decimal";
            } else {
                problem = " is not a number; correct it, or remove the column if it is no variable";
            }
            throw new InputException(place(column) + ": " + Cells.quoted(cell) + problem);
        }

        @Override
        public String place() {
            return source.label() + (delimiter == SHEET ? ", row " : ", line ") + line.number();
        }

        @Override
        public String place(int column) {
            return layout.hasHeader() ? RowCursor.super.place(column) : place() + ", column " + (places[column] + 1);
        }

        @Override
        public void close() {
            lines.close();
        }
    }
}
