package org.otsm.multiset.fit;

/**
 * How the variables are standardized.
 *
 * @param unbiased whether N is n − 1
 */
public record Scaling(boolean center, boolean scale, BlockScaling blocks, boolean unbiased) {
    public double divisor(long samples) {
        return (double) (unbiased ? samples - 1 : samples);
    }
}
