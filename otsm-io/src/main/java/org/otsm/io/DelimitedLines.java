package org.otsm.io;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;

/** The rows of delimited text, split by FastCSV. */
final class DelimitedLines implements Lines {
    private static final int LONGEST_CELL = 1 << 20;
    private static final long LONGEST_ROW = 1 << 27;

    private final Source source;
    private final CsvReader<Line> reader;
    private final Iterator<Line> lines;
    private long reached = 1;

    DelimitedLines(Source source, char delimiter) {
        this.source = source;
        boolean blanks = delimiter == Delimiters.BLANKS;
        reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(LONGEST_CELL)
                .trimWhitespacesAroundQuotes(!blanks && delimiter != '\t')
                .build(new Collector(blanks), blanks ? new TabsAsSpaces(source.text()) : source.text());
        lines = reader.iterator();
    }

    @Override
    public @Nullable Line next() {
        try {
            while (lines.hasNext()) {
                Line line = lines.next();
                if (line.filled() > 0) {
                    return line;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw source.unreadable(Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException cause) {
                throw cause;
            }
            throw source.error(
                    reached,
                    "a quote is misplaced or never closed, or a cell is longer than " + LONGEST_CELL
                            + " characters; quote a whole cell, and double any quote inside it");
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private final class Collector extends AbstractBaseCsvCallbackHandler<Line> {
        private final boolean blanks;
        private List<String> cells = new ArrayList<>();
        private long characters;

        Collector(boolean blanks) {
            this.blanks = blanks;
        }

        @Override
        protected void handleBegin(long line) {
            reached = line;
            cells = new ArrayList<>(cells.size());
            characters = 0;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            characters += length;
            if (cells.size() == MOST_COLUMNS || characters > LONGEST_ROW) {
                throw source.error(
                        reached,
                        "a row may have at most " + MOST_COLUMNS + " cells and " + LONGEST_ROW + " characters");
            }
            if (length > 0 || quoted || !blanks) {
                cells.add(Cells.trim(new String(buffer, offset, length)));
            }
        }

        @Override
        protected Line buildRecord() {
            return new Line(getStartingLineNumber(), cells);
        }
    }

    private static final class TabsAsSpaces extends FilterReader {
        TabsAsSpaces(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            for (int k = offset; k < offset + count; k++) {
                buffer[k] = buffer[k] == '\t' ? ' ' : buffer[k];
            }
            return count;
        }
    }
}
