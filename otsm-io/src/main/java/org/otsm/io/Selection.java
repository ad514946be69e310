package org.otsm.io;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.otsm.api.InputException;
import org.otsm.api.table.ColumnPattern;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/** Applies the names that the user gave for excluded columns and transposed tables, and notices any that fit nothing. Thread-safe. */
final class Selection {
    private static final String ALL = "all";

    private final List<ColumnPattern> excluded;
    private final List<String> transposed;
    private final Set<ColumnPattern> usedPatterns = ConcurrentHashMap.newKeySet();
    private final Set<String> usedNames = ConcurrentHashMap.newKeySet();

    Selection(ReadOptions options) {
        excluded = options.excluded().stream().map(ColumnPattern::new).toList();
        transposed = options.transposed();
    }

    boolean excludes(String column) {
        List<ColumnPattern> fitting =
                excluded.stream().filter(pattern -> pattern.matches(column)).toList();
        usedPatterns.addAll(fitting);
        return !fitting.isEmpty();
    }

    /** Returns whether a column is excluded by its whole name. Only so can an id column be, since losing it mispairs the rows. */
    boolean excludesByName(String column) {
        return excluded.contains(new ColumnPattern(column)) && excludes(column);
    }

    /** Returns a table without its excluded columns. */
    TableSource apply(TableSource table) {
        if (excluded.isEmpty()) {
            return table;
        }
        try (RowCursor cursor = table.open()) {
            List<String> unwanted =
                    cursor.columns().stream().filter(this::excludes).toList();
            if (unwanted.size() == cursor.columns().size()) {
                throw new InputException(
                        table.name() + ": --exclude leaves no variable; exclude fewer columns, or leave out the table");
            }
            return table.without(unwanted);
        }
    }

    boolean transposes(Source source) {
        List<String> fitting = transposed.stream()
                .filter(name -> name.equals(ALL) || source.isCalled(name))
                .toList();
        usedNames.addAll(fitting);
        return !fitting.isEmpty();
    }

    void requireUsed() {
        for (ColumnPattern pattern : excluded) {
            if (!usedPatterns.contains(pattern)) {
                throw new InputException("--exclude: no table has a column \"" + pattern.text()
                        + "\"; check its spelling and letter case");
            }
        }
        for (String name : transposed) {
            if (!usedNames.contains(name)) {
                throw new InputException("--transpose: "
                        + (name.equals(ALL)
                                ? "no input is a table; leave the option out"
                                : "no table is called \"" + name + "\"; give the name of a file or a sheet, or all"));
            }
        }
    }
}
