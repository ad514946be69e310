package org.otsm.procrustes.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;

/** The lines of a text file that are not blank, with their numbers. */
final class TextLines implements AutoCloseable {
    private final Path file;
    private final BufferedReader reader;
    private String line = "";
    private long number;

    TextLines(Inputs inputs, Path file) {
        this.file = file;
        reader = inputs.text(file);
    }

    static List<String> head(Inputs inputs, Path file, int count) {
        try (TextLines lines = new TextLines(inputs, file)) {
            List<String> head = new ArrayList<>();
            while (head.size() < count && lines.next()) {
                head.add(lines.text());
            }
            return head;
        }
    }

    /** Moves to the next line, and returns false at the end. DOS programs end a file with Ctrl-Z. */
    boolean next() {
        try {
            for (String read = reader.readLine(); read != null; read = reader.readLine()) {
                number++;
                line = read.replace('\u001a', ' ').replace('\u00a0', ' ').replace("\ufeff", "");
                if (!line.isBlank()) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw error("the file is damaged here (" + e.getMessage()
                    + "); copy or save it again, or name its encoding with --encoding");
        }
    }

    /** Returns the line without blanks around it. */
    String text() {
        return line.strip();
    }

    /** Returns some columns of a line of fixed widths. */
    String columns(int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()));
    }

    long number() {
        return number;
    }

    InputException error(String problem) {
        return new InputException(file + ", line " + number + ": " + problem);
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
