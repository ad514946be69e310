package org.otsm.multiset.plink;

import org.otsm.api.spi.Context;

/**
 * The sums of zᵢzⱼ over all pairs of SNPs, where z is −1, 0 or 1 and is held as two bits: whether it is not 0, and its
 * sign. A word of samples then takes two bit counts.
 */
interface PairCounts {
    /** The words of 64 samples in a chunk. */
    int WORDS = BedFile.CHUNK / Long.SIZE;

    /** Returns the quicker kind for this machine. Both give the same sums. */
    static PairCounts of(int snps, Context context) {
        return VectorCounts.isQuicker() ? new VectorCounts(snps, context) : new ScalarCounts(snps, context);
    }

    /** Sets one word of a SNP in the present chunk. Different SNPs may be set at once. */
    void set(int snp, int word, long nonzero, long negative);

    /** Adds the first words of the present chunk, and calls {@code step} now and then. */
    void add(int words, Runnable step);

    /** Returns the sum of a pair with j ≤ i. */
    int get(int i, int j);
}
