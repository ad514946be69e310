package org.otsm.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.otsm.api.Report;

/** Writes a report's table as CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
public final class CsvSheet {
    private CsvSheet() {}

    /** Writes the table, and leaves the writer open. */
    public static void write(Report.Sheet sheet, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        Consumer<List<?>> sink =
                row -> csv.writeRecord(row.stream().map(CsvSheet::cell).toList());
        try {
            sink.accept(sheet.header());
            sheet.rows().forEach(sink);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        csv.flush();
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
