package org.otsm.multiset;

import java.util.function.BiConsumer;

/** Rows that can be read again, each with its id and the values of all blocks. A missing value is NaN. */
@FunctionalInterface
interface Samples {
    /** Gives at most so many of the first rows to the sink, which must not keep or change the array. */
    void forFirst(long limit, BiConsumer<String, double[]> sink);

    /** Gives every sample's id and scores to the sink, which must not keep the array. */
    default void forEachScored(ScoringModel model, BiConsumer<String, double[]> sink) {
        forEach((id, row) -> sink.accept(id, model.score(row)));
    }

    default void forEach(BiConsumer<String, double[]> sink) {
        forFirst(Long.MAX_VALUE, sink);
    }
}
