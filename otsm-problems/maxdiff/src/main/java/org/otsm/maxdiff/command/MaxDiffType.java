package org.otsm.maxdiff.command;

import org.otsm.multiset.Multiset;
import org.otsm.multiset.command.MultisetType;

/** The subcommand {@code maxdiff}. */
public final class MaxDiffType extends MultisetType {
    /** For discovery. */
    public MaxDiffType() {
        super(Multiset.Criterion.MAXDIFF);
    }

    @Override
    public String description() {
        return "Find what several tables of the same samples share (multi-set CCA)";
    }
}
