package org.otsm.api.table;

import java.util.Collection;
import java.util.List;
import org.otsm.api.InputException;

/** A table that can be read from its start any number of times, and need not fit in memory. Thread-safe. */
public interface TableSource {
    /** Returns the name under which results speak of the table. */
    String name();

    /** Starts a reading. The caller closes the cursor. */
    RowCursor open();

    /**
     * Returns some of the columns, in the given order and with the same ids, as a table of another name.
     *
     * @throws InputException if one is absent
     * @since 0.2.0
     */
    default TableSource select(String name, List<String> columns) {
        return View.selecting(this, name, columns);
    }

    /**
     * Returns this table with some columns {@link RowCursor#setAside set aside}.
     *
     * @since 0.2.0
     */
    default TableSource without(Collection<String> columns) {
        return View.without(this, columns);
    }
}
