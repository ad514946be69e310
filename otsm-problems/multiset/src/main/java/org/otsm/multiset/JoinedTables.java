package org.otsm.multiset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.model.Blocks;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/**
 * Several tables as one stream of rows, matched by id. A table in another order than the leading one is read ahead into
 * memory as far as needed; tables in the same order need none.
 */
final class JoinedTables implements Samples {
    private final List<TableSource> tables;
    private final Multiset.Missing missing;
    private final Variables variables;
    private final List<Optional<String>> idColumns = new ArrayList<>();
    private final boolean byPosition;

    /** The first table with ids, whose order and ids the samples take. */
    private final int leader;

    JoinedTables(List<TableSource> tables, Multiset.Missing missing, boolean byPosition) {
        if (tables.isEmpty()) {
            throw new InputException("there are no tables; give one for each block");
        }
        this.tables = tables;
        this.missing = missing;
        this.byPosition = byPosition;
        List<List<String>> names = new ArrayList<>();
        for (TableSource table : tables) {
            try (RowCursor cursor = table.open()) {
                names.add(cursor.columns());
                idColumns.add(cursor.idColumn());
            }
        }
        variables = Variables.of(tables.stream().map(TableSource::name).toList(), names);
        leader = IntStream.range(0, tables.size())
                .filter(this::hasIds)
                .findFirst()
                .orElse(0);
    }

    Variables variables() {
        return variables;
    }

    private boolean hasIds(int table) {
        return idColumns.get(table).isPresent();
    }

    private boolean isKeyed(int table) {
        return hasIds(table) && !byPosition;
    }

    /** Says what was taken as ids, and warns if some tables have none. */
    String describeIds(Consumer<String> warn) {
        Map<String, List<String>> byColumn = new LinkedHashMap<>();
        List<String> without = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            idColumns
                    .get(i)
                    .map(name -> name.isEmpty() ? "the unnamed column" : "column \"" + name + "\"")
                    .map(column -> byColumn.computeIfAbsent(column, unused -> new ArrayList<>()))
                    .orElse(without)
                    .add(variables.blocks().name(i));
        }
        if (byColumn.isEmpty()) {
            return "No ids: rows are matched by position.";
        }
        if (!without.isEmpty() && !byPosition) {
            warn.accept("no ids were found in " + Report.some(without) + ", so those rows are matched by position");
        }
        List<String> parts = new ArrayList<>();
        byColumn.forEach((column, blocks) ->
                parts.add(column + " of " + (blocks.size() == tables.size() ? "every block" : Report.some(blocks))));
        return "Ids: " + Report.some(parts) + (byPosition ? "; rows are matched by position." : ".");
    }

    @Override
    public void forFirst(long limit, BiConsumer<String, double[]> sink) {
        List<Reader> readers = new ArrayList<>();
        try {
            for (int i = 0; i < tables.size(); i++) {
                readers.add(new Reader(i));
            }
            join(readers, limit, sink);
        } finally {
            readers.forEach(reader -> reader.cursor.close());
        }
    }

    private void join(List<Reader> readers, long limit, BiConsumer<String, double[]> sink) {
        double[] row = new double[variables.blocks().dimension()];
        Reader lead = readers.get(leader);
        UniqueIds unique = new UniqueIds(tables.get(leader));
        while (lead.next()) {
            String id = lead.cursor.id();
            if (isKeyed(leader)) {
                unique.add(lead.cursor);
            }
            for (Reader reader : readers) {
                if (reader.table == leader) {
                    reader.copy(row, reader.start);
                } else if (!reader.fetch(id, row)) {
                    throw mismatch(reader, lead);
                }
            }
            sink.accept(id, row);
            if (lead.rows == limit) {
                return;
            }
        }
        unique.finish();
        for (Reader reader : readers) {
            if (reader.table != leader && (reader.next() || !reader.ahead.isEmpty())) {
                throw mismatch(reader, lead);
            }
        }
    }

    private InputException mismatch(Reader reader, Reader lead) {
        String name = variables.blocks().name(reader.table);
        String leading = variables.blocks().name(leader);
        if (isKeyed(reader.table)) {
            return UniqueIds.unmatched(tables.get(leader), leading, tables.get(reader.table), name);
        }
        return new InputException(leading + " has " + lead.total() + " rows, but " + name + " has " + reader.total()
                + "; without ids to match them by, every block needs the same samples in the same order");
    }

    private final class Reader {
        final int table;
        final int start;
        final int width;
        final RowCursor cursor;
        final Map<String, double[]> ahead = new HashMap<>();
        long rows;
        boolean ended;

        Reader(int table) {
            this.table = table;
            start = variables.blocks().start(table);
            width = variables.blocks().size(table);
            cursor = tables.get(table).open();
        }

        boolean next() {
            ended = ended || !cursor.next();
            rows += ended ? 0 : 1;
            return !ended;
        }

        long total() {
            rows += ended ? 0 : cursor.skipRest();
            ended = true;
            return rows;
        }

        /** Copies this table's part of a sample to the row, and returns false if it has none. */
        boolean fetch(String id, double[] row) {
            double[] early = ahead.remove(id);
            if (early != null) {
                requireNoTableByPosition();
                System.arraycopy(early, 0, row, start, width);
                return true;
            }
            while (next()) {
                if (!isKeyed(table) || cursor.id().equals(id)) {
                    copy(row, start);
                    return true;
                }
                if (ahead.size() % 1024 == 0) {
                    InputException.requireMemory(
                            cursor.place() + ": matching rows that stand in different orders (sorted files need none)",
                            ahead.size() * (8.0 * width + 120) * tables.size(),
                            () -> total() * (8.0 * variables.blocks().dimension() + 120 * tables.size())
                                    + Footprint.ofAnyAnalysis(variables.blocks(), total()));
                }
                double[] values = new double[width];
                copy(values, 0);
                if (ahead.put(cursor.id(), values) != null) {
                    return false;
                }
            }
            return false;
        }

        private void requireNoTableByPosition() {
            int unkeyed = idColumns.indexOf(Optional.<String>empty());
            if (unkeyed >= 0) {
                Blocks blocks = variables.blocks();
                throw new InputException(
                        blocks.name(unkeyed) + " has no ids, and " + blocks.name(leader) + " and " + blocks.name(table)
                                + " list theirs in different orders, so its rows cannot be matched; give it an id column");
            }
        }

        void copy(double[] target, int offset) {
            for (int j = 0; j < width; j++) {
                double value = cursor.number(j);
                if (Double.isNaN(value) && missing == Multiset.Missing.FAIL) {
                    throw new InputException(cursor.place(j)
                            + ": the value is missing; fill it in, or use --missing mean or --missing drop");
                }
                target[offset + j] = value;
            }
        }
    }
}
