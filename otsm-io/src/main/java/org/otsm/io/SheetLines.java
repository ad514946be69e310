package org.otsm.io;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;

/** The rows of one sheet of an Excel workbook, streamed by fastexcel. A formula gives the value that was saved with it. */
final class SheetLines implements Lines {
    /** Excel's own limit. */
    private static final int MOST_SHEET_COLUMNS = 16_384;

    /** What a number format shows as it stands: quoted and escaped text, colours and locales, padding, and words. */
    private static final Pattern LITERALS =
            Pattern.compile("(?i)\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|general|standard");

    private static final Pattern DATE = Pattern.compile("(?is)[^0#?]*[dmyhs][^#?]*");

    private static final double SECONDS_IN_DAY = 86_400;

    private final Source source;
    private final Workbook workbook;
    private final Iterator<Row> rows;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    SheetLines(Source source, Optional<String> sheet) {
        this.source = source;
        workbook = new Workbook(source);
        try {
            rows = workbook.rows(sheet);
        } catch (InputException e) {
            workbook.close();
            throw e;
        }
    }

    @Override
    public @Nullable Line next() {
        return workbook.guarded(this::nextFilled).orElse(null);
    }

    private Optional<Line> nextFilled() {
        while (rows.hasNext()) {
            Row row = rows.next();
            if (row.getCellCount() > MOST_SHEET_COLUMNS) {
                throw source.error(row.getRowNum(), "a sheet has at most " + MOST_SHEET_COLUMNS + " columns");
            }
            Line line = new Line(row.getRowNum(), row.stream().map(this::text).toList());
            if (line.filled() > 0) {
                return Optional.of(line);
            }
        }
        return Optional.empty();
    }

    private String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal days && isDate(cell)) {
            return workbook.epoch()
                    .plusSeconds(Math.round(SECONDS_IN_DAY * days.doubleValue()))
                    .toString()
                    .replace("T00:00", "");
        }
        // A formula that gave empty text was saved with that; one that was never calculated has no value at all.
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null && cell.getRawValue() == null) {
            return "=" + cell.getFormula();
        }
        Object value = cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getValue();
        return value == null ? "" : Cells.trim(value.toString());
    }

    /** The built-in formats of dates and times are known by their numbers alone, and their text depends on the reader's country. */
    private boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = cell.getDataFormatString();
        if (format == null) {
            return (id >= 14 && id <= 22)
                    || (id >= 27 && id <= 36)
                    || (id >= 45 && id <= 47)
                    || (id >= 50 && id <= 58)
                    || (id >= 71 && id <= 81);
        }
        return dateFormats.computeIfAbsent(
                format,
                text -> DATE.matcher(LITERALS.matcher(text).replaceAll("")).matches());
    }

    @Override
    public void close() {
        workbook.close();
    }
}
