package org.otsm.multiset.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.SampleTables;
import org.otsm.api.table.TableSource;

/**
 * Several tables as one stream of samples, matched by id. A table in another order than the leading one is read ahead
 * into memory as far as needed; tables in the same order need none. Unless missing values are an error, a sample that a
 * table lacks is missing there.
 */
public final class JoinedTables implements Samples {
    private final SampleTables found;
    private final List<TableSource> tables;
    private final Absence missing;
    private final Variables variables;
    private final List<Boolean> hasIds = new ArrayList<>();
    private final boolean byPosition;

    /** The first table with ids, whose order and ids the samples take. */
    private final int leader;

    public JoinedTables(List<TableSource> given, Absence missing, boolean byPosition, Consumer<String> warnings) {
        if (given.isEmpty()) {
            throw new InputException("there are no tables; give one for each block");
        }
        found = SampleTables.of(given, byPosition, warnings);
        tables = found.tables();
        this.missing = missing;
        this.byPosition = byPosition;
        List<List<String>> names = new ArrayList<>();
        for (TableSource table : tables) {
            try (RowCursor cursor = table.open()) {
                names.add(cursor.columns());
                hasIds.add(cursor.idColumn().isPresent());
            }
        }
        variables = Variables.of(tables.stream().map(TableSource::name).toList(), names);
        leader = Math.max(0, hasIds.indexOf(true));
    }

    public Variables variables() {
        return variables;
    }

    /** Returns the name of the column that the samples' ids come from, if they have any. */
    public Optional<String> idColumn() {
        try (RowCursor cursor = tables.get(leader).open()) {
            return cursor.idColumn();
        }
    }

    private boolean isKeyed(int table) {
        return hasIds.get(table) && !byPosition;
    }

    /** Gives the sink every sample, warns of those that were dropped or incomplete, and returns lines on what was read. */
    public List<String> read(BiConsumer<String, double[]> sink, Consumer<String> warnings) {
        Attendance attendance = new Attendance(variables.blockNames());
        join(Long.MAX_VALUE, sink, attendance);
        attendance.requireOverlap(tables);
        return Stream.concat(
                        found.describe(attendance.kept()).stream(), attendance.describe(missing, warnings).stream())
                .toList();
    }

    @Override
    public void forFirst(long limit, BiConsumer<String, double[]> sink) {
        join(limit, sink, new Attendance(variables.blockNames()));
    }

    private void join(long limit, BiConsumer<String, double[]> sink, Attendance attendance) {
        List<BlockReader> readers = new ArrayList<>();
        try {
            for (int i = 0; i < tables.size(); i++) {
                readers.add(new BlockReader(tables.get(i), i, variables.blocks(), isKeyed(i), missing));
            }
            new Pass(readers, sink, attendance).run(limit);
        } finally {
            readers.forEach(BlockReader::close);
        }
    }

    /** One reading of all tables: the leader's samples, and then those that only others have. */
    private final class Pass {
        private final List<BlockReader> readers;
        private final BiConsumer<String, double[]> sink;
        private final Attendance attendance;
        private final double[] row = new double[variables.blocks().dimension()];
        private final BitSet absent = new BitSet();

        Pass(List<BlockReader> readers, BiConsumer<String, double[]> sink, Attendance attendance) {
            this.readers = readers;
            this.sink = sink;
            this.attendance = attendance;
        }

        void run(long limit) {
            BlockReader lead = readers.get(leader);
            UniqueIds unique = new UniqueIds(tables.get(leader));
            while (attendance.kept() < limit && lead.next()) {
                if (isKeyed(leader)) {
                    unique.add(lead.cursor());
                }
                lead.copy(row);
                gather(lead.cursor().id(), leader);
            }
            if (attendance.kept() == limit) {
                return;
            }
            unique.finish();
            for (int table = 0; table < readers.size(); table++) {
                if (readers.get(table).hasMore()) {
                    requireMayDiffer(table);
                    UniqueIds.require(tables.get(table));
                }
            }
            for (int table = 0; table < readers.size(); table++) {
                BlockReader reader = readers.get(table);
                while (attendance.kept() < limit && reader.hasMore()) {
                    gather(reader.take(row), table);
                }
            }
        }

        /** Completes the row of a sample that one table has given, and hands it on unless it is to be dropped. */
        private void gather(String id, int source) {
            absent.clear();
            boolean whole = true;
            for (int table = 0; table < readers.size(); table++) {
                BlockReader reader = readers.get(table);
                if (table != source && !reader.fetch(id, row)) {
                    requireMayDiffer(table);
                    absent.set(table);
                }
                if (reader.isOutOfOrder()) {
                    requireAllKeyed(table);
                }
                whole &= missing != Absence.DROP || (!absent.get(table) && reader.isWhole(row));
            }
            attendance.record(id, absent, whole);
            if (whole) {
                sink.accept(id, row);
            }
        }

        private void requireMayDiffer(int table) {
            TableSource first = tables.get(leader);
            TableSource other = tables.get(table);
            if (!isKeyed(table)) {
                throw new InputException(
                        name(leader) + " has " + readers.get(leader).total() + " rows, but " + name(table) + " has "
                                + readers.get(table).total() + "; "
                                + SampleTables.obstacle(first, other)
                                        .orElse(
                                                "without ids to match them by, every block needs the same samples in the same order"));
            }
            if (missing == Absence.FAIL) {
                UniqueIds.require(first);
                UniqueIds.require(other);
                throw SampleTables.unmatched(
                        first,
                        other,
                        "give every block the same samples, or use --missing drop for the common ones or --missing mean for all");
            }
            requireAllKeyed(table);
        }

        private void requireAllKeyed(int table) {
            int unkeyed = hasIds.indexOf(false);
            if (unkeyed >= 0) {
                throw new InputException(name(unkeyed) + " has no ids, and " + name(leader) + " and " + name(table)
                        + " list theirs in different orders, so its rows cannot be matched; give it an id column");
            }
        }

        private String name(int table) {
            return variables.blocks().name(table);
        }
    }
}
