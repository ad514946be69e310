package org.otsm.multiset;

import org.otsm.api.linalg.Matrix;

/** The first and second moments of all variables, with each missing value at its variable's mean. */
interface Moments {
    /** Returns n. */
    long count();

    double mean(int variable);

    /** Returns the number of samples in which a variable was not missing. */
    long observed(int variable);

    /** Returns the sum of a variable's squared deviations. */
    double squares(int variable);

    /** Returns X′Xᵢ·B for the centred data X, where Xᵢ is the columns from {@code first} on, one for each row of B. */
    Matrix crossTimes(int first, Matrix coefficients);
}
