package org.otsm.maxbet;

import java.util.List;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.CrossProducts;
import org.otsm.multiset.Genotypes;
import org.otsm.multiset.Multiset;

/** MAXBET: orthonormal weights that maximize the variance of the sum of the blocks' scores, which counts each block's own variance too. */
public final class MaxBet {
    private MaxBet() {}

    /** Returns the analysis of tables that hold the same samples, at rank 1, centred and unscaled. */
    public static Multiset of(TableSource... blocks) {
        return Multiset.of(Multiset.Criterion.MAXBET, List.of(blocks));
    }

    /** Returns the analysis of the samples that cross-products summarize. */
    public static Multiset of(CrossProducts products) {
        return Multiset.of(Multiset.Criterion.MAXBET, products);
    }

    /** Returns the analysis of sets of SNPs. */
    public static Multiset of(Genotypes genotypes) {
        return Multiset.of(Multiset.Criterion.MAXBET, genotypes);
    }
}
