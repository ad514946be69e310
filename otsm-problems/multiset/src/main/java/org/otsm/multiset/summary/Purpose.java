package org.otsm.multiset.summary;

import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.multiset.read.Footprint;
import org.otsm.multiset.read.Variables;

/** The analysis that rows are read for, which may refuse them before they all are. */
public interface Purpose {
    /** Refuses what the blocks' names and sizes already show to be wrong. */
    void check(Variables variables);

    /** As {@link Footprint#require}. */
    void requireMemory(Blocks blocks, long samples, boolean held, double reading, Context context);
}
