package org.otsm.api.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What one table offers for matching its rows.
 *
 * @param guessed whether its ids may be chosen anew
 * @param candidates the columns that could hold ids, its own id column first
 * @param wholeColumns how many of its columns hold whole numbers only
 * @param repeatedCodes the first column, if it holds codes that repeat, as the ids of repeated measurements do
 * @param firstIds the ids of its first rows, if it has any
 */
record Survey(
        TableSource table,
        List<String> columns,
        boolean hasHeader,
        Optional<String> idColumn,
        boolean guessed,
        List<Labels> candidates,
        long wholeColumns,
        Optional<Labels> repeatedCodes,
        List<String> firstIds) {
    private static final int FIRST_ROWS = 100;
    private static final int FEWEST_FIRST_ROWS = 12;
    private static final int FIRST_CELLS = 20_000;

    /** A table of counts has thousands of columns of distinct whole numbers. The likeliest few are compared. */
    private static final int MOST_CANDIDATES = 12;

    /** Looks at the first rows. */
    static Survey of(TableSource table) {
        try (RowCursor cursor = table.open()) {
            List<String> columns = cursor.columns();
            List<Labels> open = new ArrayList<>();
            cursor.idColumn().ifPresent(name -> open.add(new Labels(View.OWN_IDS, name)));
            for (int j = 0; cursor.idsAreGuessed() && j < columns.size(); j++) {
                open.add(new Labels(j, columns.get(j)));
            }
            List<String> ids = new ArrayList<>();
            int rows = Math.max(FEWEST_FIRST_ROWS, Math.min(FIRST_ROWS, FIRST_CELLS / Math.max(1, columns.size())));
            for (int row = 0; row < rows && cursor.next(); row++) {
                Labels.Row unrecorded = new Labels.Row(row, Map.of());
                open.forEach(labels -> labels.add(value(cursor, labels), unrecorded));
                open.removeIf(labels -> labels.kind() == Labels.Kind.MEASURED
                        || (labels.kind() == Labels.Kind.DOTTED && labels.column >= FIRST_ROWS));
                cursor.idColumn().ifPresent(unused -> ids.add(cursor.id()));
            }
            long whole = open.stream()
                    .filter(labels -> !labels.isOwn() && labels.kind() == Labels.Kind.WHOLE)
                    .count();
            Optional<Labels> repeated = open.stream()
                    .filter(labels -> labels.column == 0 && !labels.isNearlyDistinct() && labels.commonLength() >= 3)
                    .findAny();
            return new Survey(
                    table,
                    columns,
                    cursor.hasHeader(),
                    cursor.idColumn(),
                    cursor.idsAreGuessed(),
                    likeliest(open, columns),
                    whole,
                    repeated,
                    ids);
        }
    }

    private static String value(RowCursor cursor, Labels labels) {
        return labels.isOwn() ? cursor.id() : Spelling.asId(cursor.text(labels.column));
    }

    private static List<Labels> likeliest(List<Labels> all, List<String> columns) {
        Set<String> axes = new HashSet<>();
        Stream.of(List.of("x", "y", "z"), List.of("X", "Y", "Z"))
                .filter(names -> columns.containsAll(names.subList(0, 2)))
                .forEach(axes::addAll);
        return all.stream()
                .filter(labels -> labels.isNearlyDistinct()
                        && (labels.isOwn() || labels.isCounter() || !axes.contains(labels.name)))
                .sorted(Comparator.comparing((Labels labels) -> !labels.isOwn())
                        .thenComparing(labels -> labels.column > 0 && !labels.isAscending())
                        .thenComparing(labels -> labels.kind() == Labels.Kind.DOTTED)
                        .thenComparing(
                                labels -> labels.kind() != Labels.Kind.TEXT && labels.column < columns.size() - 1)
                        .thenComparingDouble(labels -> -labels.density()))
                .limit(MOST_CANDIDATES)
                .toList();
    }

    /** Returns this survey with its candidates read again, to at most so many rows. */
    Survey extended(long rows) {
        List<Labels> longer = candidates.stream()
                .map(labels -> new Labels(labels.column, labels.name))
                .toList();
        try (RowCursor cursor = table.open()) {
            for (long number = 0; number < rows && !longer.isEmpty() && cursor.next(); number++) {
                Labels.Row row = new Labels.Row(number, new HashMap<>());
                for (Labels labels : longer) {
                    String value = value(cursor, labels);
                    row.labels().put(labels.column, value);
                    labels.add(value, row);
                }
            }
        }
        return new Survey(
                table,
                columns,
                hasHeader,
                idColumn,
                guessed,
                longer.stream().filter(Labels::isNearlyDistinct).toList(),
                wholeColumns,
                repeatedCodes,
                firstIds);
    }

    /** Returns its own id column, if the values of that are fit to be ids. */
    Optional<Labels> own() {
        return candidates.stream().filter(Labels::isOwn).findAny();
    }

    /** Returns whether it has ids that say more than the order of its rows does. */
    boolean hasTellingIds() {
        return own().filter(labels -> !labels.isCounter()).isPresent();
    }

    /** Returns whether a column is one of several that hold the same run of numbers in other orders, as ranks do. */
    boolean isOneOfRanks(Labels labels) {
        return !labels.isOwn()
                && labels.density() == 1
                && candidates.stream()
                        .anyMatch(other -> other.column != labels.column
                                && !other.isOwn()
                                && other.density() == 1
                                && new Recurrence(labels, other).isOfAll()
                                && new Recurrence(labels, other).isReordered());
    }
}
