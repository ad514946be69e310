package org.otsm.cryoem;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.InputException;

/**
 * A data block of a STAR file. Cells keep their text, quotes included. Immutable.
 *
 * @param name what follows {@code data_}
 * @param labels the columns, without their underscore
 * @param rows the cells
 * @param places where each row stood, for messages
 * @param loop false for one row that is written as pairs of label and value
 */
record StarBlock(String name, List<String> labels, List<List<String>> rows, List<String> places, boolean loop) {
    private static final int LONGEST_SHOWN = 60;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    /** Returns rows that have no columns yet. */
    static StarBlock empty(String name, int rows) {
        return new StarBlock(
                name, List.of(), Collections.nCopies(rows, List.of()), Collections.nCopies(rows, name), true);
    }

    boolean has(String label) {
        return labels.contains(label);
    }

    String text(int row, String label) {
        String cell = rows.get(row).get(labels.indexOf(label));
        return cell.matches("\".*\"|'.*'") ? cell.substring(1, cell.length() - 1) : cell;
    }

    OptionalDouble number(int row, String label) {
        if (!has(label)) {
            return OptionalDouble.empty();
        }
        String text = text(row, label);
        if (!NUMBER.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
            String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
            throw new InputException(
                    places.get(row) + ", column _" + label + ": \"" + shown + "\" is not a number; correct it");
        }
        return OptionalDouble.of(Double.parseDouble(text));
    }

    StarBlock named(String other) {
        return new StarBlock(other, labels, rows, places, loop);
    }

    /** Returns some rows, as a loop. */
    StarBlock only(List<Integer> wanted) {
        return new StarBlock(
                name,
                labels,
                wanted.stream().map(rows::get).toList(),
                wanted.stream().map(places::get).toList(),
                true);
    }

    /** Returns this block with a column added, unless it has one of that label. */
    StarBlock withDefault(String label, IntFunction<Object> values) {
        return has(label) ? this : with(label, values);
    }

    /** Returns this block with a column replaced or added. Fractions get six decimals, and text with blanks gets quotes. */
    StarBlock with(String label, IntFunction<Object> values) {
        int column = has(label) ? labels.indexOf(label) : labels.size();
        return new StarBlock(
                name,
                replaced(labels, column, label),
                IntStream.range(0, rows.size())
                        .mapToObj(i -> replaced(rows.get(i), column, cell(values.apply(i))))
                        .toList(),
                places,
                loop);
    }

    StarBlock without(String label) {
        int[] kept = IntStream.range(0, labels.size())
                .filter(j -> !labels.get(j).equals(label))
                .toArray();
        UnaryOperator<List<String>> cut =
                cells -> Arrays.stream(kept).mapToObj(cells::get).toList();
        return new StarBlock(name, cut.apply(labels), rows.stream().map(cut).toList(), places, loop);
    }

    private static String cell(Object value) {
        String text = value instanceof Double number ? String.format(Locale.ROOT, "%.6f", number) : value.toString();
        String quote = text.contains("\"") ? "'" : "\"";
        return text.chars().anyMatch(Character::isWhitespace) ? quote + text + quote : text;
    }

    private static List<String> replaced(List<String> cells, int column, String cell) {
        return IntStream.range(0, Math.max(cells.size(), column + 1))
                .mapToObj(j -> j == column ? cell : cells.get(j))
                .toList();
    }

    void write(Writer out) throws IOException {
        out.write("\n# version 30001\n\ndata_" + name + "\n\n" + (loop ? "loop_\n" : ""));
        for (int j = 0; j < labels.size(); j++) {
            out.write("_" + labels.get(j) + " "
                    + (loop ? "#" + (j + 1) : rows.get(0).get(j)) + "\n");
        }
        for (int i = 0; loop && i < rows.size(); i++) {
            out.write(String.join(" ", rows.get(i)) + "\n");
        }
    }
}
