package org.otsm.multiset;

import java.util.function.BiConsumer;

/** Rows that can be read again, each with its id and the values of all blocks. A missing value is NaN. */
@FunctionalInterface
interface Samples {
    /** Gives each row to the sink, which must not keep or change the array. */
    void forEach(BiConsumer<String, double[]> sink);
}
