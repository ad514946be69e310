package org.otsm.star;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;

/** The lines of a text file, none of which is held whole if it is too long. Confined to one thread. */
public final class BoundedLines implements AutoCloseable {
    /** The characters that a line may have. */
    public static final int LONGEST = 4_000_000;

    /** The characters that are searched for a format's mark. */
    private static final int HEAD = 1 << 16;

    private final Path file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int filled;
    private long number;
    private long characters;

    /** Opens a file. */
    public BoundedLines(Inputs inputs, Path file) {
        this.file = file;
        reader = inputs.text(file);
    }

    /** Returns the first lines of a file that are not blank, stripped. The last may be cut short. */
    public static List<String> head(Inputs inputs, Path file) {
        try (BoundedLines lines = new BoundedLines(inputs, file)) {
            CharBuffer head = CharBuffer.allocate(HEAD);
            while (head.hasRemaining() && lines.peek() >= 0) {
                head.put(lines.buffer[lines.position++]);
            }
            return head.flip()
                    .toString()
                    .lines()
                    .map(String::strip)
                    .filter(text -> !text.isEmpty())
                    .toList();
        }
    }

    /** Moves to the next line, and returns false at the end. */
    public boolean next() {
        line.setLength(0);
        if (peek() < 0) {
            return false;
        }
        number++;
        while (peek() >= 0) {
            int start = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            line.append(buffer, start, position - start);
            if (line.length() > LONGEST) {
                throw error("the line is longer than the limit of " + LONGEST
                        + " characters; check that this is the right file");
            }
            if (position < filled && passesLineEnd()) {
                break;
            }
        }
        characters += line.length() + 1;
        return true;
    }

    /** A program that adds cells to a line from Windows leaves its carriage return before a comma, where it ends nothing. */
    private boolean passesLineEnd() {
        if (buffer[position++] == '\n') {
            return true;
        }
        int following = peek();
        position += following == '\n' ? 1 : 0;
        return following != ',';
    }

    private int peek() {
        try {
            if (position == filled) {
                filled = Math.max(0, reader.read(buffer));
                position = 0;
            }
            return position < filled ? buffer[position] : -1;
        } catch (IOException e) {
            throw new InputException(
                    place() + ": the text is damaged (" + e.getMessage()
                            + "); copy or save it again, or name its encoding with --encoding",
                    e);
        }
    }

    /** Returns the line, without its end. */
    public String text() {
        return line.toString();
    }

    /** Returns the line's number, from 1. */
    public long number() {
        return number;
    }

    /** Returns how many characters have been read, each line's end counting as one. */
    public long characters() {
        return characters;
    }

    /** Returns the file and the line, for messages. */
    public String place() {
        return number == 0 ? file.toString() : file + ", line " + number;
    }

    /** Returns an error that names this line. */
    public InputException error(String problem) {
        return new InputException(place() + ": " + problem);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
