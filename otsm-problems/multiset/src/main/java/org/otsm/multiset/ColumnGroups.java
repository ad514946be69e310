package org.otsm.multiset;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.table.ColumnPattern;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.SampleTables;
import org.otsm.api.table.TableSource;

/**
 * Blocks as groups of one wide table's columns, written as {@code genes=gene*;lipids=c14..c20,ratio}. An item is a
 * column's name, a name in which {@code *} stands for any text, or a range of the columns from one to another. Immutable.
 *
 * @since 0.2.0
 */
public final class ColumnGroups {
    private final Map<String, List<String>> items;

    private ColumnGroups(Map<String, List<String>> items) {
        this.items = items;
    }

    /**
     * Returns the groups that a text names.
     *
     * @throws InputException if a block has no name of its own, or no items
     */
    public static ColumnGroups parse(String text) {
        Map<String, List<String>> items = new LinkedHashMap<>();
        for (String block : text.replaceFirst(";\\s*$", "").split(";", -1)) {
            String[] sides = block.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank() || items.containsKey(sides[0].strip())) {
                throw new InputException("\"" + block
                        + "\" needs a name of its own, then = and its columns, as in genes=g1,g2;lipids=lipid*");
            }
            items.put(
                    sides[0].strip(),
                    Stream.of(sides[1].split(",", -1)).map(String::strip).toList());
        }
        return new ColumnGroups(items);
    }

    /**
     * Returns each block's columns.
     *
     * @throws InputException if an item fits none of these columns
     */
    public Map<String, List<String>> among(List<String> columns) {
        Map<String, List<String>> blocks = new LinkedHashMap<>();
        items.forEach((name, own) -> blocks.put(
                name,
                own.stream()
                        .flatMap(item -> expanded(name, item, columns).stream())
                        .distinct()
                        .toList()));
        return blocks;
    }

    private static List<String> expanded(String block, String item, List<String> columns) {
        List<String> matches =
                columns.stream().filter(new ColumnPattern(item)::matches).toList();
        // R's names may have dots beside the two of a range.
        for (int dots = item.indexOf(".."); matches.isEmpty() && dots >= 0; dots = item.indexOf("..", dots + 1)) {
            int first = columns.indexOf(item.substring(0, dots).strip());
            int last = columns.indexOf(item.substring(dots + 2).strip());
            if (last >= 0 && last < first) {
                throw new InputException(
                        "block " + block + ": " + item + " runs backwards; put the earlier column first");
            }
            matches = first >= 0 && last >= 0 ? columns.subList(first, last + 1) : matches;
        }
        if (matches.isEmpty()) {
            throw new InputException("block " + block + ": there is no column called \"" + item + "\"; the columns are "
                    + Report.some(columns));
        }
        return matches;
    }

    /** Returns a table for each block. Their rows stand in one order, and columns of no block are set aside. */
    public List<TableSource> split(TableSource table, Consumer<String> warnings) {
        List<String> columns;
        try (RowCursor cursor = table.open()) {
            columns = cursor.columns();
        }
        Map<String, List<String>> blocks = among(columns);
        Set<String> used = new HashSet<>();
        List<String> shared = blocks.values().stream()
                .flatMap(List::stream)
                .filter(column -> !used.add(column))
                .distinct()
                .toList();
        if (!shared.isEmpty()) {
            warnings.accept(
                    "these columns are in several blocks, and add their own variance to those blocks' covariance: "
                            + Report.some(shared));
        }
        TableSource kept = table.without(
                columns.stream().filter(column -> !used.contains(column)).toList());
        TableSource settled =
                SampleTables.of(List.of(kept), false, warnings).tables().get(0);
        return blocks.entrySet().stream()
                .map(block -> settled.select(block.getKey(), block.getValue()))
                .toList();
    }
}
