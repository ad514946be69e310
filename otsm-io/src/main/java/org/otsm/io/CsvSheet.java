package org.otsm.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.otsm.api.Report;

/** Writes a report's table as CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
public final class CsvSheet {
    /** Each thread holds some megabytes of rows, and more than these would only wait for the one that produces them. */
    private static final int MOST_THREADS = 4;

    private CsvSheet() {}

    /** Writes the table, and leaves the writer open. */
    public static void write(Report.Sheet sheet, Writer out) throws IOException {
        write(sheet, out, 1);
    }

    /**
     * As {@link #write(Report.Sheet, Writer)}, with a long table's numbers spelt on so many threads.
     *
     * @since 0.2.0
     */
    public static void write(Report.Sheet sheet, Writer out, int threads) throws IOException {
        RowBatches batches = new RowBatches(CsvSheet::spelt, out, Math.max(1, Math.min(MOST_THREADS, threads)));
        try {
            batches.add(sheet.header());
            sheet.rows().forEach(batches::add);
            batches.finish();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.flush();
    }

    private static String spelt(List<Object[]> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            for (Object[] row : rows) {
                String[] cells = new String[row.length];
                Arrays.setAll(cells, k -> cell(row[k]));
                csv.writeRecord(cells);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return Double.isNaN(number) ? "NA" : NumberOutput.toString(number, true);
        }
        String text = value.toString();
        return value instanceof Number || !looksLikeFormula(text) ? text : "'" + text;
    }

    static boolean looksLikeFormula(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 && !Cells.isDecimal(start, '.');
    }
}
