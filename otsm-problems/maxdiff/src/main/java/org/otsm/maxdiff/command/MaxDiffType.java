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
        return "Multi-set analysis of the covariances between blocks";
    }
}
