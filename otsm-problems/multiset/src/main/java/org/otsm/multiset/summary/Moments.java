package org.otsm.multiset.summary;

import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;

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

    /** Returns how many values of so many variables were missing. */
    public final long missing(int variables) {
        return IntStream.range(0, variables)
                .mapToLong(j -> count() - observed(j))
                .sum();
    }
}
