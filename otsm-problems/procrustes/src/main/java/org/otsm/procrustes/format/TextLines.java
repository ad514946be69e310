package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.star.BoundedLines;

/** The lines of a text file that are not blank, with their numbers. */
final class TextLines implements AutoCloseable {
    /** The limits of a small file, which is far more than anyone digitizes on one specimen, and fits in a heap of 256 MB. */
    static final int MOST_CHARACTERS = 32_000_000;

    private static final int MOST_LINES = 250_000;

    /** Titles and comments are passed over for this many lines in search of a format's mark. */
    private static final int TELLING_LINES = 200;

    private final BoundedLines lines;
    private final boolean small;
    private String line = "";

    private TextLines(Inputs inputs, Path file, boolean small) {
        lines = new BoundedLines(inputs, file);
        this.small = small;
    }

    /** Opens a file of any length. */
    static TextLines of(Inputs inputs, Path file) {
        return new TextLines(inputs, file, false);
    }

    /** Opens a file that is refused once it passes the limits of a small one. */
    static TextLines ofSmall(Inputs inputs, Path file) {
        return new TextLines(inputs, file, true);
    }

    static List<String> head(Inputs inputs, Path file) {
        return BoundedLines.head(inputs, file).stream()
                .map(text -> cleaned(text).strip())
                .filter(text -> !text.isEmpty())
                .limit(TELLING_LINES)
                .toList();
    }

    /** DOS programs end a file with Ctrl-Z, and files that were joined have byte-order marks within. */
    private static String cleaned(String text) {
        return text.replace('\u001a', ' ').replace('\u00a0', ' ').replace("\ufeff", "");
    }

    /** Moves to the next line, and returns false at the end. */
    boolean next() {
        while (lines.next()) {
            if (small && (lines.number() > MOST_LINES || lines.characters() > MOST_CHARACTERS)) {
                throw error("the file is past the limit of " + MOST_LINES + " lines or " + MOST_CHARACTERS
                        + " characters; save so many points as a .npy array");
            }
            line = cleaned(lines.text());
            if (!line.isBlank()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the line without blanks around it. */
    String text() {
        return line.strip();
    }

    /** Returns some columns of a line of fixed widths. */
    String columns(int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()));
    }

    /** Returns whichever of comma, semicolon and tab the line has most of. */
    char delimiter() {
        return Stream.of('\t', ';', ',')
                .max(Comparator.comparingLong(mark ->
                        line.chars().filter(character -> character == mark).count()))
                .orElseThrow();
    }

    /** Returns the line's cells, without their quotes and the blanks around them. */
    List<String> cells(char delimiter) {
        List<String> cells = new ArrayList<>();
        for (int start = 0; start <= line.length(); ) {
            int closing = line.startsWith("\"", start) ? closingQuote(start) : -1;
            int found = line.indexOf(delimiter, Math.max(start, closing));
            int end = found < 0 ? line.length() : found;
            cells.add((closing < 0
                            ? line.substring(start, end)
                            : line.substring(start + 1, closing).replace("\"\"", "\"")
                                    + line.substring(closing + 1, end))
                    .strip());
            start = end + 1;
        }
        return cells;
    }

    private int closingQuote(int opening) {
        int at = line.indexOf('"', opening + 1);
        while (at >= 0 && line.startsWith("\"\"", at)) {
            at = line.indexOf('"', at + 2);
        }
        return at;
    }

    long number() {
        return lines.number();
    }

    InputException error(String problem) {
        return lines.error(problem);
    }

    @Override
    public void close() {
        lines.close();
    }
}
