package org.otsm.io;

import org.jspecify.annotations.Nullable;

/** The rows of a text file or a sheet, without the empty ones. */
interface Lines extends AutoCloseable {
    /** The most cells in a row. */
    int MOST_COLUMNS = 2_000_000;

    /** Returns the next row, or null after the last. */
    @Nullable
    Line next();

    @Override
    void close();
}
