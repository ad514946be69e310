package org.otsm.star;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;

/**
 * Splits a STAR or CIF 1.1 file into words, a line at a time. A {@code #} before a word starts a comment. A quote closes only
 * before a blank, so {@code 'O5''} is O5'. A {@code ;} in the first column opens and closes a text field. Confined to one thread.
 */
public final class StarTokenizer implements AutoCloseable {
    private static final int MOST_ON_A_LINE = 10_000;

    /** A file may have this many characters for each word that it may have. */
    private static final int CHARACTERS_PER_WORD = 16;

    private final BoundedLines lines;
    private final long mostWords;
    private long words;

    /** Opens a file, which is refused once it has given more than so many words. */
    public StarTokenizer(Inputs inputs, Path file, long mostWords) {
        lines = new BoundedLines(inputs, file);
        this.mostWords = mostWords;
    }

    /** Returns the words of the next line that has any, or none at the end. */
    public List<Token> nextLine() {
        List<Token> tokens = new ArrayList<>();
        long start = lines.characters();
        while (tokens.isEmpty() && advance(start)) {
            String line = lines.text();
            if (line.startsWith(";")) {
                tokens.add(textField(line, start));
                line = lines.text().substring(1);
            }
            split(line, tokens);
        }
        words += tokens.size();
        if (words > mostWords || lines.characters() > CHARACTERS_PER_WORD * mostWords) {
            throw error("the file is past the limit of " + mostWords + " values or " + CHARACTERS_PER_WORD * mostWords
                    + " characters; give a part of it");
        }
        return tokens;
    }

    private boolean advance(long start) {
        if (lines.characters() - start > BoundedLines.LONGEST) {
            throw error("blank lines, comments or a text field run past the limit of " + BoundedLines.LONGEST
                    + " characters; check that this is the right file");
        }
        return lines.next();
    }

    private Token textField(String first, long start) {
        long opened = lines.number();
        StringBuilder field = new StringBuilder(first);
        while (advance(start)) {
            String line = lines.text();
            if (line.startsWith(";")) {
                return new Token(field + "\n;", field.substring(1));
            }
            field.append('\n').append(line);
        }
        throw error("the text field that the ; on line " + opened
                + " opens is never closed; the file may be truncated, so copy it again");
    }

    private void split(String line, List<Token> tokens) {
        int start = skip(line, 0, true);
        while (start < line.length() && line.charAt(start) != '#') {
            int quoted = endOfQuoted(line, start);
            int end = quoted < 0 ? skip(line, start, false) : quoted;
            String written = line.substring(start, end);
            tokens.add(new Token(written, quoted < 0 ? written : line.substring(start + 1, end - 1)));
            if (tokens.size() > MOST_ON_A_LINE) {
                throw error("the line is past the limit of " + MOST_ON_A_LINE
                        + " values; check that this is the right file");
            }
            start = skip(line, end, true);
        }
    }

    private static int skip(String line, int from, boolean blanks) {
        int at = from;
        while (at < line.length() && isBlank(line.charAt(at)) == blanks) {
            at++;
        }
        return at;
    }

    /** Returns −1 unless a quote opens here and closes on this line. RELION takes any other for a part of the word. */
    private static int endOfQuoted(String line, int start) {
        char quote = line.charAt(start);
        if (quote != '"' && quote != '\'') {
            return -1;
        }
        int at = line.indexOf(quote, start + 1);
        while (at >= 0 && at + 1 < line.length() && !isBlank(line.charAt(at + 1))) {
            at = line.indexOf(quote, at + 1);
        }
        return at < 0 ? -1 : at + 1;
    }

    /** Control characters count too, such as the Ctrl-Z with which DOS ends a file. */
    private static boolean isBlank(char character) {
        return character <= ' ';
    }

    /** Returns the file and the line last read, for messages. */
    public String place() {
        return lines.place();
    }

    /** Returns an error that names the line last read. */
    public InputException error(String problem) {
        return lines.error(problem);
    }

    @Override
    public void close() {
        lines.close();
    }
}
