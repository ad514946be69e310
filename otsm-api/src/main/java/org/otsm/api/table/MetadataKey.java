package org.otsm.api.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.table.MetadataColumn.Cell;

/** Finds the column of a {@link Metadata} that holds some samples' ids. Ranks and run orders look like numbered ids, so a doubt is refused. */
final class MetadataKey {
    private final String table;
    private final Map<String, List<Cell>> columns;
    private final Set<String> wanted;

    MetadataKey(String table, Map<String, List<Cell>> columns, List<String> ids) {
        this.table = table;
        this.columns = columns;
        wanted = new HashSet<>(ids);
    }

    private Stream<String> texts(String column) {
        return columns.getOrDefault(column, List.of()).stream().map(Cell::text);
    }

    private long found(String column) {
        return texts(column).filter(wanted::contains).distinct().count();
    }

    private boolean isDistinct(String column) {
        return texts(column).distinct().count() == texts(column).count();
    }

    boolean areNumbers() {
        return wanted.stream().allMatch(id -> id.matches("\\d+"));
    }

    /**
     * Returns the column that has the name of the samples' own, or else the one that holds most of their ids.
     *
     * @param own the column that the table alone suggests
     */
    Optional<String> find(String theirs, Optional<String> own) {
        Optional<String> namesake = columns.keySet().stream()
                .filter(column -> !column.isEmpty() && column.equalsIgnoreCase(theirs))
                .findFirst();
        if (namesake.filter(column -> found(column) > 0).isPresent()) {
            return namesake;
        }
        boolean keyed = areNumbers()
                && (namesake.isPresent()
                        || own.filter(column -> !column.isEmpty() && isDistinct(column) && found(column) == 0)
                                .isPresent());
        long most = columns.keySet().stream().mapToLong(this::found).max().orElse(0);
        List<String> best = columns.keySet().stream()
                .filter(column -> !keyed
                        && most > 0
                        && found(column) == most
                        && (own.equals(Optional.of(column))
                                || 2 * most
                                        > Math.min(wanted.size(), texts(column).count())))
                .toList();
        if (best.stream().map(column -> texts(column).toList()).distinct().count() > 1) {
            throw new InputException(table + ": each of the columns "
                    + Report.some(
                            best.stream().map(column -> '"' + column + '"').toList())
                    + " could hold the samples' ids, and they disagree; "
                    + (theirs.isEmpty() ? "remove all but the right one" : "call the right one \"" + theirs + "\""));
        }
        return best.stream().findFirst();
    }

    Map<String, Integer> rows(String column) {
        List<Cell> key = columns.getOrDefault(column, List.of());
        Map<String, Integer> rows = new HashMap<>();
        for (int row = 0; row < key.size(); row++) {
            Cell id = key.get(row);
            if (wanted.contains(id.text()) && rows.put(id.text(), row) != null) {
                throw new InputException(
                        id.place() + ": the id \"" + id.text() + "\" has a row already; give each sample one");
            }
        }
        return rows;
    }
}
