package org.otsm.api.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;

/** Reads tables into memory, with their rows in one order. */
final class Tables {
    private Tables() {}

    static List<Table> readTogether(List<? extends TableSource> sources) {
        double rowBytes = 0;
        for (TableSource source : sources) {
            try (RowCursor cursor = source.open()) {
                rowBytes += bytesOfRow(cursor);
            }
        }
        double inAll = rowBytes;
        return sources.stream()
                .map(source -> read(source, false, unused -> inAll))
                .toList();
    }

    static Table read(TableSource source, boolean allowMissing) {
        return read(source, allowMissing, Tables::bytesOfRow);
    }

    /** The values twice, as they are turned into columns or put in order, and an id. */
    private static double bytesOfRow(RowCursor cursor) {
        return 16.0 * cursor.columns().size() + 80;
    }

    private static Table read(TableSource source, boolean allowMissing, ToDoubleFunction<RowCursor> rowBytes) {
        try (RowCursor cursor = source.open()) {
            int width = cursor.columns().size();
            List<double[]> rows = new ArrayList<>();
            List<String> ids = new ArrayList<>();
            while (cursor.next()) {
                if (rows.size() % 1024 == 0) {
                    double bytes = rowBytes.applyAsDouble(cursor);
                    InputException.requireMemory(
                            source.name() + ": holding the table",
                            bytes * rows.size(),
                            () -> 2 * bytes * (rows.size() + cursor.skipRest()));
                }
                double[] row = new double[width];
                for (int j = 0; j < width; j++) {
                    row[j] = cursor.number(j);
                    if (Double.isNaN(row[j]) && !allowMissing) {
                        throw new InputException(cursor.place(j)
                                + ": the value is missing; fill it in, or remove the row from every table");
                    }
                }
                rows.add(row);
                ids.add(cursor.id());
            }
            Table table = Table.of(source.name(), Matrix.of(rows.size(), width, (i, j) -> rows.get(i)[j]))
                    .withColumns(cursor.columns());
            return cursor.idColumn().isPresent() ? table.withIds(ids) : table;
        }
    }

    static List<Table> match(List<Table> tables, boolean byPosition) {
        Table leader = tables.stream().filter(Table::hasIds).findFirst().orElse(tables.get(0));
        List<Table> matched = new ArrayList<>();
        for (Table table : tables) {
            boolean keyed = !byPosition && table.hasIds() && !table.ids().equals(leader.ids());
            if (keyed && !tables.stream().allMatch(Table::hasIds)) {
                throw new InputException(leader.name() + " and " + table.name()
                        + " list different ids, and another table has none; give every table an id column");
            }
            Matrix values = keyed ? reordered(table, leader) : table.values();
            if (values.rows() != leader.values().rows()) {
                throw new InputException(leader.name() + " has "
                        + leader.values().rows() + " rows, but " + table.name() + " has " + values.rows() + "; "
                        + new Mismatch(leader, table).cause().orElse("every table needs the same rows"));
            }
            matched.add(
                    Table.of(table.name(), values).withColumns(table.columns()).withIds(leader.ids()));
        }
        return matched;
    }

    private static Matrix reordered(Table table, Table leader) {
        Map<String, Integer> places = places(table);
        requireIds(table, places, leader);
        requireIds(leader, places(leader), table);
        int[] order = leader.ids().stream()
                .mapToInt(id -> places.getOrDefault(id, -1))
                .toArray();
        return Matrix.of(
                order.length, table.values().columns(), (i, j) -> table.values().get(order[i], j));
    }

    private static Map<String, Integer> places(Table table) {
        Map<String, Integer> places = new HashMap<>();
        for (String id : table.ids()) {
            if (places.put(id, places.size()) != null) {
                throw new InputException(table.name() + ": the id \"" + id
                        + "\" is a duplicate; give each row its own, or name another column with --ids");
            }
        }
        return places;
    }

    private static void requireIds(Table table, Map<String, Integer> places, Table other) {
        List<String> absent =
                other.ids().stream().filter(id -> !places.containsKey(id)).toList();
        if (!absent.isEmpty()) {
            throw new InputException(table.name() + " lacks these ids of " + other.name() + ": " + Report.some(absent)
                    + "; " + new Mismatch(other, table).cause().orElse("give every table the same rows"));
        }
    }
}
