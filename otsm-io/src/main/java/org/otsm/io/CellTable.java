package org.otsm.io;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/** A table in delimited text or in a workbook. Its layout is found at once, from its first rows. */
final class CellTable implements TableSource {
    /** The delimiter of a workbook, which has none. */
    private static final char SHEET = 0;

    private static final double PLINK_MISSING = -9;

    private static final Pattern SUMMARY_ROW = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

    private final Source source;
    private final ReadOptions options;
    private final char delimiter;
    private final Layout layout;

    /** Whether the ids are a family's and a person's together, as PLINK's are where the person's alone repeat. */
    private final boolean withFamily;

    CellTable(Source source, Reading reading) {
        this.source = source;
        options = reading.options();
        delimiter = source.format() == Inputs.Format.XLSX
                ? SHEET
                : options.delimiter()
                        .orElseGet(
                                () -> Delimiters.detect(source, options.skip().orElse(0)));
        try (Lines lines = lines()) {
            layout = Layout.detect(source, reading, lines, delimiter);
        }
        withFamily = layout.columns()
                        .plink()
                        .filter(plink -> plink.family() >= 0
                                && plink.individual() == layout.columns().id())
                        .isPresent()
                && repeatsIds();
    }

    private boolean repeatsIds() {
        Set<String> seen = new HashSet<>();
        try (Lines lines = lines()) {
            for (Line line = lines.next(); line != null; line = lines.next()) {
                if (line.number() >= layout.firstLine()
                        && !seen.add(line.cell(layout.columns().id()))) {
                    return true;
                }
            }
        }
        return false;
    }

    private Lines lines() {
        return delimiter == SHEET
                ? new SheetLines(source, source.sheet().or(options::sheet))
                : new DelimitedLines(source, delimiter);
    }

    @Override
    public String name() {
        return source.stem();
    }

    @Override
    public RowCursor open() {
        return new Cursor();
    }

    private final class Cursor implements RowCursor {
        private final Lines lines = lines();
        private final int[] places =
                layout.columns().variables().stream().mapToInt(j -> j).toArray();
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
        public boolean idsAreGuessed() {
            return options.ids().isEmpty() && layout.columns().plink().isEmpty();
        }

        @Override
        public List<String> setAside() {
            return layout.columns().setAside();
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
                                + "; look for a lost or extra delimiter or quote"
                                + (row == 1
                                        ? ", or if a title stands above the header, pass over it with --skip"
                                        : ""));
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
            if (layout.columns().id() < 0) {
                return Long.toString(row);
            }
            String id = line.cell(layout.columns().id());
            if (withFamily) {
                return line.cell(layout.columns().plink().orElseThrow().family()) + "_" + id;
            }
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
            if (!wellFormed && Cells.isLogical(cell)) {
                return cell.equalsIgnoreCase("true") ? 1 : 0;
            }
            double value = wellFormed ? Cells.value(cell) : Double.NaN;
            if (value == PLINK_MISSING && layout.columns().plink().isPresent()) {
                source.warn("-9 is read as a missing value, as PLINK reads it");
                return Double.NaN;
            }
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
                problem = " is not a number; correct it, or if the column is no variable, "
                        + (layout.idName().isEmpty() ? "name it with --ids if it holds them, or else " : "")
                        + "leave it out with --exclude "
                        + Cells.quoted(layout.names().get(column));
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
