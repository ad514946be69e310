package org.otsm.io;

import java.io.File;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.otsm.api.InputException;
import org.otsm.api.Report;

/** An open Excel workbook, read by fastexcel. */
final class Workbook implements AutoCloseable {
    /** A sheet of data has a number within so many rows. */
    private static final int FIRST_ROWS = 200;

    private final Source source;
    private final ReadableWorkbook book;

    /** A use of the library. */
    interface Step<T> {
        T run() throws IOException;
    }

    Workbook(Source source) {
        this.source = source;
        book = guarded(() -> open(source.expanded().toFile()));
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
            boolean styled = zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles\\d*\\.xml"));
            return new ReadableWorkbook(file, new ReadingOptions(styled, true));
        }
    }

    /** Returns the names of the sheets that hold data. */
    static List<String> sheetsOfNumbers(Source source) {
        try (Workbook workbook = new Workbook(source)) {
            return workbook.guarded(workbook::data).stream().map(Sheet::getName).toList();
        }
    }

    /** Passes over empty sheets in silence, and over hidden ones and those of notes with a warning. */
    private List<Sheet> data() throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        if (sheets.stream().anyMatch(sheet -> sheet.getName() == null)) {
            throw new IOException("a sheet has no name");
        }
        List<Sheet> filled = new ArrayList<>();
        List<Sheet> data = new ArrayList<>();
        for (Sheet sheet : sheets.size() == 1 ? List.<Sheet>of() : sheets) {
            if (has(sheet, cell -> cell.getType() != CellType.EMPTY)) {
                filled.add(sheet);
                boolean hidden = sheet.getVisibility() == SheetVisibility.HIDDEN
                        || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
                if (!hidden && has(sheet, cell -> Cells.isNumber(Cells.trim(String.valueOf(cell.getValue()))))) {
                    data.add(sheet);
                }
            }
        }
        if (data.isEmpty()) {
            return sheets.size() == 1 ? sheets : filled;
        }
        filled.removeAll(data);
        if (!filled.isEmpty()) {
            source.warn("these sheets are hidden or hold no numbers, and were passed over: "
                    + Report.some(filled.stream().map(Sheet::getName).toList()));
        }
        return data;
    }

    private static boolean has(Sheet sheet, Predicate<Cell> test) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.filter(row -> row.getFirstNonEmptyCell().isPresent())
                    .limit(FIRST_ROWS)
                    .flatMap(Row::stream)
                    .anyMatch(cell -> cell != null && test.test(cell));
        }
    }

    /** Returns the rows of the named sheet, or of the only one that holds data. */
    Iterator<Row> rows(Optional<String> name) {
        return guarded(() -> {
            List<Sheet> candidates = name.isEmpty()
                    ? data()
                    : book.getSheets()
                            .filter(sheet -> sheet.getName().equals(name.get()))
                            .toList();
            if (candidates.size() != 1) {
                throw source.error(name.map(wanted -> "there is no sheet " + Cells.quoted(wanted))
                                .orElse(candidates.size() + " sheets hold data")
                        + "; choose one of "
                        + book.getSheets().map(Sheet::getName).toList() + " with --sheet");
            }
            return candidates.get(0).openStream().iterator();
        });
    }

    /** Returns the moment from which a date counts its days. That of 1900 allows for the leap day that Excel gave that year. */
    LocalDateTime epoch() {
        return (book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    }

    /** The library reports damage by whatever exception its parsing runs into. */
    <T> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            String reason = String.valueOf(e.getMessage())
                    .replaceAll("(?:[\\w$]+\\.)*\\w*Exception:? ?", "")
                    .lines()
                    .findFirst()
                    .orElse("");
            throw new InputException(
                    source.label() + ": not a readable Excel workbook (" + reason + "); save it again as .xlsx or CSV",
                    e);
        }
    }

    @Override
    public void close() {
        try {
            book.close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
