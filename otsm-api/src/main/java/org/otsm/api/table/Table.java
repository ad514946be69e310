package org.otsm.api.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;

/** A numeric table in memory, with one sample in each row. NaN is a missing value. Immutable. */
public final class Table implements TableSource {
    private final String name;
    private final Matrix values;
    private final @Nullable List<String> columns;
    private final @Nullable List<String> ids;

    private Table(String name, Matrix values, @Nullable List<String> columns, @Nullable List<String> ids) {
        this.name = name;
        this.values = values;
        this.columns = columns;
        this.ids = ids;
    }

    /** Returns a table without column names or row ids. */
    public static Table of(String name, Matrix values) {
        return new Table(name, values, null, null);
    }

    /** Reads a table into memory. */
    public static Table read(TableSource source) {
        return Tables.read(source, true);
    }

    /**
     * Reads a table into memory.
     *
     * @throws InputException with its place, if a value is missing
     */
    public static Table readComplete(TableSource source) {
        return Tables.read(source, false);
    }

    /**
     * As {@link #readComplete(TableSource)}, for tables that must fit in memory together.
     *
     * @since 0.2.0
     */
    public static List<Table> readTogether(List<? extends TableSource> sources) {
        return Tables.readTogether(sources);
    }

    /**
     * Returns tables with the ids of the first that has any, and their rows in that order.
     *
     * @param byPosition whether the rows already stand in one order, whatever their ids say
     * @throws InputException if the tables do not have the same rows
     */
    public static List<Table> match(List<Table> tables, boolean byPosition) {
        return Tables.match(tables, byPosition);
    }

    boolean hasIds() {
        return ids != null;
    }

    /** Returns this table with a name for each column. */
    public Table withColumns(List<String> names) {
        return new Table(name, values, counted(names, values.columns(), "column names"), ids);
    }

    /** Returns this table with an id for each row. */
    public Table withIds(List<String> rowIds) {
        return new Table(name, values, columns, counted(rowIds, values.rows(), "ids"));
    }

    private List<String> counted(List<String> labels, int needed, String what) {
        if (labels.size() != needed) {
            throw new InputException(name + " needs " + needed + " " + what + ", but got " + labels.size());
        }
        return List.copyOf(labels);
    }

    @Override
    public String name() {
        return name;
    }

    /** Returns the numbers. */
    public Matrix values() {
        return values;
    }

    /** Returns the columns' names, which are V1, V2 and so on unless others were given. */
    public List<String> columns() {
        return columns != null ? columns : numbered("V", values.columns());
    }

    /** Returns the rows' ids, which are 1, 2 and so on unless others were given. */
    public List<String> ids() {
        return ids != null ? ids : numbered("", values.rows());
    }

    private static List<String> numbered(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(k -> prefix + k).toList();
    }

    @Override
    public RowCursor open() {
        return new Cursor();
    }

    private final class Cursor implements RowCursor {
        private final List<String> names = Table.this.columns();
        private int row = -1;

        @Override
        public List<String> columns() {
            return names;
        }

        @Override
        public boolean hasHeader() {
            return columns != null;
        }

        @Override
        public Optional<String> idColumn() {
            return ids == null ? Optional.empty() : Optional.of("id");
        }

        @Override
        public boolean next() {
            return ++row < values.rows();
        }

        @Override
        public String id() {
            return ids == null ? Integer.toString(row + 1) : ids.get(row);
        }

        @Override
        public double number(int column) {
            double value = values.get(row, column);
            if (Double.isInfinite(value)) {
                throw new InputException(place(column) + ": " + value + " is not a finite number");
            }
            return value;
        }

        @Override
        public String place() {
            return name + ", row " + (row + 1);
        }
    }
}
