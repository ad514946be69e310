package org.otsm.maxbet.command;

import org.otsm.multiset.Multiset;
import org.otsm.multiset.command.MultisetType;

/** The subcommand {@code maxbet}. */
public final class MaxBetType extends MultisetType {
    /** For discovery. */
    public MaxBetType() {
        super(Multiset.Criterion.MAXBET);
    }

    @Override
    public String description() {
        return "As maxdiff, but each table's own variance counts too";
    }
}
