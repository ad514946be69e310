package org.otsm.multiset.read;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.otsm.api.InputException;
import org.otsm.api.model.Blocks;
import org.otsm.api.table.RowCursor;
import org.otsm.api.table.TableSource;

/** One table's part in a pass of {@link JoinedTables}: it finds a sample's row, and keeps those that it passes on the way. */
final class BlockReader {
    private final TableSource table;
    private final Blocks blocks;
    private final int start;
    private final int width;
    private final boolean keyed;
    private final Absence missing;
    private final RowCursor cursor;
    private final Map<String, double[]> ahead = new LinkedHashMap<>();
    private long rows;
    private boolean ended;
    private boolean outOfOrder;

    BlockReader(TableSource table, int block, Blocks blocks, boolean keyed, Absence missing) {
        this.table = table;
        this.blocks = blocks;
        this.keyed = keyed;
        this.missing = table instanceof GenotypeTable ? Absence.MEAN : missing;
        start = blocks.start(block);
        width = blocks.size(block);
        cursor = table.open();
    }

    RowCursor cursor() {
        return cursor;
    }

    boolean next() {
        ended = ended || !cursor.next();
        rows += ended ? 0 : 1;
        return !ended;
    }

    /** Returns the number of rows, and ends the reading. */
    long total() {
        rows += ended ? 0 : cursor.skipRest();
        ended = true;
        return rows;
    }

    /** Copies the current row to its place among all variables. */
    void copy(double[] row) {
        copy(row, start);
    }

    private void copy(double[] target, int offset) {
        for (int j = 0; j < width; j++) {
            double value = cursor.number(j);
            if (Double.isNaN(value) && missing == Absence.FAIL) {
                throw new InputException(cursor.place(j)
                        + ": the value is missing; fill it in, or use --missing mean or --missing drop");
            }
            target[offset + j] = value;
        }
    }

    /** Copies this table's part of a sample to the row; or fills that with NaN, and returns false. */
    boolean fetch(String id, double[] row) {
        double[] early = ahead.remove(id);
        if (early != null) {
            outOfOrder = true;
            System.arraycopy(early, 0, row, start, width);
            return true;
        }
        while (next()) {
            if (!keyed || cursor.id().equals(id)) {
                copy(row);
                return true;
            }
            keep();
        }
        Arrays.fill(row, start, start + width, Double.NaN);
        return false;
    }

    private void keep() {
        if (ahead.size() % 1024 == 0) {
            InputException.requireMemory(
                    cursor.place()
                            + ": matching rows that stand in different orders (sorted files of the same samples need none)",
                    ahead.size() * (8.0 * width + 120) * blocks.count(),
                    () -> total() * (8.0 * blocks.dimension() + 160.0 * blocks.count())
                            + Footprint.ofAnyAnalysis(blocks, total()));
        }
        double[] values = new double[width];
        copy(values, 0);
        if (ahead.put(cursor.id(), values) != null) {
            UniqueIds.require(table);
        }
    }

    /** Returns whether a sample is left that was not asked for. */
    boolean hasMore() {
        if (ahead.isEmpty() && next()) {
            keep();
        }
        return !ahead.isEmpty();
    }

    /** Copies the first such sample to the row, and returns its id. */
    String take(double[] row) {
        String id = ahead.keySet().iterator().next();
        fetch(id, row);
        return id;
    }

    boolean isOutOfOrder() {
        return outOfOrder;
    }

    /** Returns whether this table's part of a row has no gap for which a sample is dropped. */
    boolean isWhole(double[] row) {
        for (int j = start; missing == Absence.DROP && j < start + width; j++) {
            if (Double.isNaN(row[j])) {
                return false;
            }
        }
        return true;
    }

    void close() {
        cursor.close();
    }
}
