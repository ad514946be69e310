package org.otsm.procrustes.format;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.table.RowCursor;

/** The columns of a table, with its id column among them. */
record Columns(RowCursor cursor) {
    /** Stands for the id column, wherever the place of a column is needed. */
    static final int ID = -1;

    /** Of the columns that are no coordinates, so many are kept as facts about the specimens. */
    static final int MOST_FACTS = 50;

    private static final Pattern WHOLE = Pattern.compile("(\\d{1,18})\\.0");

    IntStream all() {
        return IntStream.range(
                cursor.idColumn().isPresent() ? ID : 0, cursor.columns().size());
    }

    String name(int column) {
        return column == ID ? cursor.idColumn().orElse("") : cursor.columns().get(column);
    }

    Optional<Integer> find(String name) {
        return all().filter(column -> name(column).equalsIgnoreCase(name))
                .boxed()
                .findFirst();
    }

    /** Returns the places of those of some columns that the table has, and that are not its ids. */
    int[] numeric(List<String> names) {
        return names.stream()
                .flatMap(name -> find(name).stream())
                .mapToInt(column -> column)
                .filter(column -> column != ID)
                .toArray();
    }

    /** Returns a cell of the current row. A whole number has no decimals. */
    String text(int column) {
        if (column == ID) {
            return cursor.id();
        }
        String text = cursor.text(column);
        Matcher whole = WHOLE.matcher(text);
        return whole.matches() ? whole.group(1) : text;
    }
}
