package org.otsm.api.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.otsm.api.InputException;
import org.otsm.api.Report;

/**
 * Tables of the same samples, with their ids found by comparing them. One table alone cannot show that a column of
 * numbers holds ids; but a column of distinct whole numbers or codes that recurs across the tables does, whatever it is
 * called. Ids that the user chose, and tables that were made in memory, stay as they are. Immutable.
 *
 * @since 0.2.0
 */
public final class SampleTables {
    private final List<TableSource> tables;
    private final boolean byPosition;

    private SampleTables(List<TableSource> tables, boolean byPosition) {
        this.tables = tables;
        this.byPosition = byPosition;
    }

    /**
     * Finds the ids, and warns of columns that only look like ids, of tables that look transposed, and of rows that are
     * matched by position although others have ids.
     *
     * @param byPosition whether the rows will be matched by their order, whatever their ids say
     * @throws InputException if two columns could hold the ids, and pair the rows differently
     */
    public static SampleTables of(List<? extends TableSource> tables, boolean byPosition, Consumer<String> warnings) {
        List<Survey> surveys = tables.stream().map(Survey::of).toList();
        if (tables.size() > 1) {
            Orientation.warn(surveys, warnings);
        }
        SampleTables found = new SampleTables(new IdFinder(surveys, warnings).keyed(), byPosition);
        found.warnOfPositions(warnings);
        return found;
    }

    private void warnOfPositions(Consumer<String> warnings) {
        List<String> without = names(cursor -> cursor.idColumn().isEmpty());
        if (!byPosition && !without.isEmpty() && without.size() < tables.size()) {
            warnings.accept("no ids were found in " + Report.some(without) + ", so those rows are matched by position");
        }
        List<Labels> ids = byPosition
                ? tables.stream()
                        .flatMap(table -> Survey.of(table).own().stream())
                        .toList()
                : List.of();
        if (ids.stream().skip(1).anyMatch(other -> new Recurrence(ids.get(0), other).isReordered())) {
            warnings.accept(
                    "the tables list the same ids in different rows, but --by-position pairs the rows by their order; leave it out to match them by id");
        }
    }

    private List<String> names(Predicate<RowCursor> test) {
        return tables.stream()
                .filter(table -> read(table, test::test))
                .map(TableSource::name)
                .toList();
    }

    private static <T> T read(TableSource table, Function<RowCursor, T> fact) {
        try (RowCursor cursor = table.open()) {
            return fact.apply(cursor);
        }
    }

    /** Returns the tables, in their order, without any column that was found to hold ids among their variables. */
    public List<TableSource> tables() {
        return tables;
    }

    /** Returns lines for the top of a summary: how much was read, which columns held the ids, and which were set aside. */
    public List<String> describe(long samples) {
        int variables = tables.stream()
                .mapToInt(table -> read(table, cursor -> cursor.columns().size()))
                .sum();
        List<String> ids = grouped(RowCursor::placeOfIds);
        List<String> aside =
                grouped(cursor -> Optional.of(Report.some(cursor.setAside())).filter(names -> !names.isEmpty()));
        String read = "Read " + samples + " samples of " + variables + " variables. "
                + (ids.isEmpty()
                        ? "No ids: rows are matched by position."
                        : "Ids: " + Report.some(ids) + (byPosition ? "; rows are matched by position." : "."));
        return aside.isEmpty() ? List.of(read) : List.of(read, "Set aside: " + String.join("; ", aside) + ".");
    }

    /** Returns each distinct fact with the tables that it holds for. */
    private List<String> grouped(Function<RowCursor, Optional<String>> fact) {
        Map<String, List<String>> byFact = new LinkedHashMap<>();
        for (TableSource table : tables) {
            read(table, fact)
                    .ifPresent(text -> byFact.computeIfAbsent(text, unused -> new ArrayList<>())
                            .add(table.name()));
        }
        return byFact.entrySet().stream()
                .map(entry -> entry.getKey() + " of "
                        + (entry.getValue().size() == tables.size() ? "every block" : Report.some(entry.getValue())))
                .toList();
    }

    /**
     * Returns why two tables cannot be matched, with the cure, if it is more than that each lacks some samples: ids that
     * are spelt differently, hardly any in common, or variables in rows. It reads all their ids.
     */
    public static Optional<String> obstacle(TableSource first, TableSource second) {
        return new Mismatch(first, second).cause();
    }

    /**
     * Returns the error for two tables whose ids differ.
     *
     * @param cure what to do if there is no {@link #obstacle}
     */
    public static InputException unmatched(TableSource first, TableSource second, String cure) {
        Mismatch mismatch = new Mismatch(first, second);
        return new InputException(mismatch.facts() + "; "
                + mismatch.cause()
                        .orElseGet(() -> mismatch.transposed()
                                        .map(doubt -> doubt + "; or else ")
                                        .orElse("")
                                + cure));
    }
}
