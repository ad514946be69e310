package org.otsm.multiset.plink;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;

/** Reads PLINK's text files, whose fields are separated by blanks or tabs. */
final class FieldFile {
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    /** The fields of a line that is not blank. */
    record Line(Path file, long number, String text, List<String> fields) {
        InputException error(String problem) {
            return new InputException(file + ", line " + number + ": " + problem);
        }

        void requireFields(int fewest, int most, String layout) {
            if (fields.size() < fewest || fields.size() > most) {
                throw error("there are " + fields.size() + " fields, but each line needs \"" + layout
                        + "\", separated by blanks");
            }
        }

        /** R writes round positions as 1e+05. */
        long position(int field) {
            try {
                return new BigDecimal(fields.get(field)).longValueExact();
            } catch (NumberFormatException | ArithmeticException e) {
                throw error("\"" + fields.get(field) + "\" is not a position in base pairs; write a whole number");
            }
        }
    }

    private FieldFile() {}

    static void forEachLine(Inputs inputs, Path file, Consumer<Line> sink) {
        try (BufferedReader text = inputs.text(file)) {
            long number = 0;
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                number++;
                if (!line.isBlank() && !line.startsWith("#")) {
                    sink.accept(new Line(file, number, line.strip(), List.of(BLANKS.split(line.strip(), -1))));
                }
            }
        } catch (IOException e) {
            throw new InputException(file + ": the text is damaged (" + e.getMessage() + "); copy it again", e);
        }
    }
}
