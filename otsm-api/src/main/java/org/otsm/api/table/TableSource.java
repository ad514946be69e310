package org.otsm.api.table;

/** A table that can be read from its start any number of times, and need not fit in memory. Thread-safe. */
public interface TableSource {
    /** Returns the name under which results speak of the table. */
    String name();

    /** Starts a reading. The caller closes the cursor. */
    RowCursor open();
}
