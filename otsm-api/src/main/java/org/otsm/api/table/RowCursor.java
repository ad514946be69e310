package org.otsm.api.table;

import java.util.List;
import java.util.Optional;
import org.otsm.api.InputException;

/** One reading of a table, row by row. Methods that take a column speak of the current row. Confined to one thread. */
public interface RowCursor extends AutoCloseable {
    /** Returns the names of the columns, without the id column. A table without a header has V1, V2 and so on. */
    List<String> columns();

    /** Returns whether the names come from the user. */
    default boolean hasHeader() {
        return true;
    }

    /** Returns the name of the column of row ids, which may be empty; or nothing if the rows have no ids. */
    Optional<String> idColumn();

    /**
     * Returns where the ids stand, for a summary: {@code column "sample"}.
     *
     * @since 0.2.0
     */
    default Optional<String> placeOfIds() {
        return idColumn().map(name -> name.isEmpty() ? "the unnamed column" : "column \"" + name + "\"");
    }

    /**
     * Returns whether {@link #idColumn} is only what this table alone suggests, so that a comparison with other tables of
     * the same samples may find better. It is not if the user chose it.
     *
     * @since 0.2.0
     */
    default boolean idsAreGuessed() {
        return false;
    }

    /**
     * Returns the names of the columns that are read neither as variables nor as ids.
     *
     * @since 0.2.0
     */
    default List<String> setAside() {
        return List.of();
    }

    /** Moves to the next row, and returns false if there is none. */
    boolean next();

    /** Returns the row's id, or its number from 1 if the rows have no ids. Ids may repeat, or be empty. */
    String id();

    /**
     * Returns a finite number, or NaN for a missing value.
     *
     * @throws InputException if the cell holds anything else
     */
    double number(int column);

    /** Returns a cell as text. */
    default String text(int column) {
        return Double.toString(number(column));
    }

    /** Returns where the row is, for messages: {@code fish.csv, line 12}. */
    String place();

    /** Returns where a cell is, for messages: {@code fish.csv, line 12, column "Satr"}. */
    default String place(int column) {
        return place() + ", column \"" + columns().get(column) + "\"";
    }

    @Override
    default void close() {}

    /**
     * Passes over the remaining rows, and returns their number.
     *
     * @since 0.2.0
     */
    default long skipRest() {
        long rows = 0;
        while (next()) {
            rows++;
        }
        return rows;
    }
}
