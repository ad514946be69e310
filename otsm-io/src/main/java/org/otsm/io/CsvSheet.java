package org.otsm.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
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
        try {
            out.write(line(sheet.header().toArray()));
            sheet.rows().forEach(row -> {
                try {
                    out.write(line(row.toArray()));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.flush();
    }

    private static String line(Object[] row) {
        ByteBuffer bytes = spelt(List.<Object[]>of(row));
        return new String(bytes.array(), bytes.arrayOffset(), bytes.position(), UTF_8);
    }

    /**
     * As {@link #write(Report.Sheet, Writer)}, in UTF-8, and with a long table's numbers spelt on so many threads.
     *
     * @since 0.2.0
     */
    public static void write(Report.Sheet sheet, OutputStream out, int threads) throws IOException {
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

    /** Numbers go straight to bytes: a CSV library, and the encoder behind it, would read each of them twice more. */
    private static ByteBuffer spelt(List<Object[]> rows) {
        byte[] bytes = new byte
                [rows.stream()
                        .mapToInt(row -> Decimals.LONGEST * row.length + 1)
                        .sum()];
        int end = 0;
        for (Object[] row : rows) {
            for (int k = 0; k < Math.max(1, row.length); k++) {
                if (row.length > 0 && row[k] instanceof Double number && Decimals.covers(number)) {
                    bytes = withRoom(bytes, end + Decimals.LONGEST + 1);
                    end = Decimals.write(number, bytes, end);
                } else {
                    byte[] cell = (row.length == 0 ? "" : cell(row[k], k == 0, row.length == 1)).getBytes(UTF_8);
                    bytes = withRoom(bytes, end + cell.length + 1);
                    System.arraycopy(cell, 0, bytes, end, cell.length);
                    end += cell.length;
                }
                bytes[end++] = (byte) (k < row.length - 1 ? ',' : '\n');
            }
        }
        return ByteBuffer.wrap(bytes).position(end);
    }

    private static byte[] withRoom(byte[] bytes, int length) {
        return length <= bytes.length ? bytes : Arrays.copyOf(bytes, length + length / 2);
    }

    private static String cell(Object value, boolean first, boolean alone) {
        if (value instanceof Double number) {
            return Double.isNaN(number) ? "NA" : NumberOutput.toString(number, true);
        }
        String text = value instanceof Float number && number.isNaN() ? "NA" : value.toString();
        String safe = value instanceof Number || !looksLikeFormula(text) ? text : "'" + text;
        // Unquoted, such a line could pass for a comment or for no row at all.
        boolean misleading = (first && safe.startsWith("#")) || (alone && safe.isEmpty());
        return misleading || safe.chars().anyMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r')
                ? '"' + safe.replace("\"", "\"\"") + '"'
                : safe;
    }

    static boolean looksLikeFormula(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 && !Cells.isDecimal(start, '.');
    }
}
