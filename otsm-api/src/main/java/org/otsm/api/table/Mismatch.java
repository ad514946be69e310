package org.otsm.api.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otsm.api.Report;

/** Finds why the rows of two tables do not match, and the cure. It advises an option only where that would pair them rightly. */
final class Mismatch {
    /** A table's labels. Without an id column it has no ids. */
    private record Side(
            String name, List<String> columns, boolean hasHeader, Optional<String> idColumn, List<String> ids) {
        static Side of(TableSource table) {
            try (RowCursor cursor = table.open()) {
                List<String> ids = new ArrayList<>();
                while (cursor.idColumn().isPresent() && cursor.next()) {
                    ids.add(cursor.id());
                }
                return new Side(table.name(), cursor.columns(), cursor.hasHeader(), cursor.idColumn(), ids);
            }
        }

        List<String> lacking(Side other) {
            Set<String> own = new HashSet<>(ids);
            return other.ids.stream().filter(id -> !own.contains(id)).toList();
        }
    }

    /** Two tables that share less of the shorter one's ids are more likely misspelt than of other samples. */
    private static final double LEAST_OVERLAP = 0.2;

    private final Side first;
    private final Side second;
    private final List<String> onlyFirst;
    private final List<String> onlySecond;

    Mismatch(TableSource one, TableSource other) {
        first = Side.of(one);
        second = Side.of(other);
        onlyFirst = second.lacking(first);
        onlySecond = first.lacking(second);
    }

    /** Returns the cure for a mismatch that is more than some samples being absent, if it is. */
    Optional<String> cause() {
        if (first.ids.isEmpty() || second.ids.isEmpty()) {
            return transposed();
        }
        int shared = first.ids.size() - onlyFirst.size();
        boolean scant = shared < Math.max(2, LEAST_OVERLAP * Math.min(first.ids.size(), second.ids.size()));
        Optional<String> misspelt = misspelt(Spelling::plain);
        if (misspelt.isPresent() || !scant) {
            return misspelt;
        }
        return transposed()
                .or(() -> misspelt(Spelling::digits)
                        .filter(unused -> Spelling.isSerial(first.ids) || Spelling.isSerial(second.ids)))
                .or(
                        () -> Optional.of(
                                "they share " + (shared == 0 ? "none" : "only " + shared)
                                        + ", so the ids are probably spelt differently, or stand in other columns; spell them alike, or name their columns with --ids"));
    }

    private Optional<String> misspelt(UnaryOperator<String> reduced) {
        Map<String, String> spellings = new HashMap<>();
        onlySecond.forEach(id -> spellings.putIfAbsent(reduced.apply(id), id));
        boolean inOrder = first.ids.stream()
                .map(reduced)
                .toList()
                .equals(second.ids.stream().map(reduced).toList());
        return onlyFirst.stream()
                .filter(id -> spellings.containsKey(reduced.apply(id)))
                .findFirst()
                .map(id -> "\"" + id + "\" and \"" + spellings.get(reduced.apply(id))
                        + "\" look like one id that is spelt differently; spell them alike"
                        + (inOrder ? ", or use --by-position, since the rows stand in the same order" : ""));
    }

    /** Returns the advice to transpose, if the names of the columns speak for it. */
    Optional<String> transposed() {
        boolean secondTurned = second.hasHeader && Orientation.recur(first.ids, second.columns);
        if (secondTurned || (first.hasHeader && Orientation.recur(second.ids, first.columns))) {
            Side byColumn = secondTurned ? second : first;
            Side byRow = secondTurned ? first : second;
            // The two may share their variables instead, and then it is the other that is turned.
            Side turned = Orientation.namesVariables(byRow.idColumn) ? byRow : byColumn;
            return Optional.of("the columns of " + byColumn.name + " are named as the rows of " + byRow.name + "; if "
                    + turned.name + " has its variables in rows, use --transpose " + turned.name);
        }
        boolean alike = (first.hasHeader && second.hasHeader)
                ? Orientation.recur(first.columns, second.columns)
                : !first.hasHeader
                        && !second.hasHeader
                        && first.columns.size() == second.columns.size()
                        && first.columns.size() > 3;
        return Optional.of(
                        "their columns do match; if those are the samples, and the variables are in rows, use --transpose all")
                .filter(unused -> alike);
    }

    /** Says which ids each table lacks. */
    String facts() {
        return "the ids of " + first.name + " and " + second.name + " do not match: "
                + Stream.of(lacks(second, onlyFirst), lacks(first, onlySecond))
                        .flatMap(Optional::stream)
                        .collect(Collectors.joining(", and "));
    }

    private static Optional<String> lacks(Side side, List<String> absent) {
        return Optional.of(side.name + " lacks "
                        + Report.some(
                                absent.stream().map(id -> "\"" + id + "\"").toList()))
                .filter(unused -> !absent.isEmpty());
    }
}
