package org.otsm.maxdiff;

import java.util.List;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.CrossProducts;
import org.otsm.multiset.Genotypes;
import org.otsm.multiset.Multiset;

/** MAXDIFF: orthonormal weights that maximize the sum of the covariances between different blocks' scores. */
public final class MaxDiff {
    private MaxDiff() {}

    /** Returns the analysis of tables that hold the same samples, at rank 1, centred and unscaled. */
    public static Multiset of(TableSource... blocks) {
        return Multiset.of(Multiset.Criterion.MAXDIFF, List.of(blocks));
    }

    /** Returns the analysis of the samples that cross-products summarize. */
    public static Multiset of(CrossProducts products) {
        return Multiset.of(Multiset.Criterion.MAXDIFF, products);
    }

    /** Returns the analysis of sets of SNPs. */
    public static Multiset of(Genotypes genotypes) {
        return Multiset.of(Multiset.Criterion.MAXDIFF, genotypes);
    }
}
