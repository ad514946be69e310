package org.otsm.io;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;

/** The rows of one sheet of an Excel workbook, streamed by fastexcel. A formula gives the value that was saved with it. */
final class SheetLines implements Lines {
    /** Excel's own limit. */
    private static final int MOST_SHEET_COLUMNS = 16_384;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern DATE = Pattern.compile("(?i).*(yy|dd|mmm|d[/.-]m|m[/.-]d).*");

    private final Source source;
    private final ReadableWorkbook workbook;
    private final Iterator<Row> rows;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    private interface Step<T> {
        T run() throws IOException;
    }

    SheetLines(Source source, Optional<String> sheet) {
        this.source = source;
        workbook = guarded(() -> open(source.expanded().toFile()));
        try {
            rows = guarded(() -> choose(sheet).openStream().iterator());
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    /** The workbook's texts and styles are held in memory, so their claimed size is checked first. */
    private ReadableWorkbook open(File file) throws IOException {
        try (ZipFile zip = new ZipFile(file)) {
            double held = zip.stream()
                    .filter(entry -> !entry.getName().contains("worksheets/")
                            && entry.getName().endsWith(".xml"))
                    .mapToDouble(entry -> (double) entry.getSize())
                    .sum();
            InputException.requireMemory(source.label() + ": the workbook's text", 3 * held);
        }
        return new ReadableWorkbook(file, new ReadingOptions(true, true));
    }

    private Sheet choose(Optional<String> name) throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        List<Sheet> candidates = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (name.isPresent() ? sheet.getName().equals(name.get()) : sheets.size() == 1 || hasCells(sheet)) {
                candidates.add(sheet);
            }
        }
        if (candidates.size() != 1) {
            throw source.error(name.map(wanted -> "there is no sheet " + Cells.quoted(wanted))
                            .orElse(candidates.size() + " sheets hold data")
                    + "; choose one of " + sheets.stream().map(Sheet::getName).toList() + " with --sheet");
        }
        return candidates.get(0);
    }

    private static boolean hasCells(Sheet sheet) throws IOException {
        try (Stream<Row> all = sheet.openStream()) {
            return all.anyMatch(row -> row.getFirstNonEmptyCell().isPresent());
        }
    }

    @Override
    public @Nullable Line next() {
        return guarded(this::nextFilled).orElse(null);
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
        if (cell.getType() == CellType.NUMBER && isDate(cell.getDataFormatString())) {
            return cell.asDate().toString().replace("T00:00", "");
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            return "=" + cell.getFormula();
        }
        Object value = cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getValue();
        return value == null ? "" : Cells.trim(value.toString());
    }

    private boolean isDate(@Nullable String format) {
        return format != null
                && dateFormats.computeIfAbsent(
                        format,
                        f -> DATE.matcher(LITERALS.matcher(f).replaceAll("")).matches());
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** The library reports damage by whatever exception its parsing runs into. */
    private <T> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    source.label() + ": not a readable Excel workbook (" + e.getMessage()
                            + "); save it again as .xlsx or CSV",
                    e);
        }
    }
}
