package org.otsm.multiset.summary;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;

/** The first and second moments of all variables, with each missing value at its variable's mean. */
public abstract class Moments {
    /** Returns n. */
    public abstract long count();

    public abstract double mean(int variable);

    /** Returns the number of samples in which a variable was not missing. */
    public abstract long observed(int variable);

    /** Returns the sum of a variable's squared deviations. */
    public abstract double squares(int variable);

    /** Returns X′Xᵢ·B for the centred data X, where Xᵢ is the columns from {@code first} on, one for each row of B. */
    public abstract Matrix crossTimes(int first, Matrix coefficients);

    /** Returns the moments of (x − center)/scale as those of complete variables with the mean 0, so that nothing centres them again. */
    public abstract Moments standardized(double[] centers, double[] scales);

    /** Returns the moments of Xᵢ − Xᵢaᵢpᵢ′, for aᵢ and pᵢ stacked in one column each. The variables that are spent become 0. */
    public abstract Moments deflated(Blocks blocks, Matrix a, Matrix p, BitSet spent);

    /** Returns how many values of so many variables were missing. */
    public final long missing(int variables) {
        return IntStream.range(0, variables)
                .mapToLong(j -> count() - observed(j))
                .sum();
    }
}
