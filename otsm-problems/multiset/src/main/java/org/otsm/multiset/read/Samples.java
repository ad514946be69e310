package org.otsm.multiset.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Rows that can be read again, each with its id and the values of all blocks. A missing value is NaN. */
@FunctionalInterface
public interface Samples {
    /** Gives at most so many of the first rows to the sink, which must not keep or change the array. */
    void forFirst(long limit, BiConsumer<String, double[]> sink);

    /** Returns every sample's id. */
    default List<String> ids() {
        List<String> ids = new ArrayList<>();
        forEach((id, row) -> ids.add(id));
        return ids;
    }

    default void forEach(BiConsumer<String, double[]> sink) {
        forFirst(Long.MAX_VALUE, sink);
    }
}
