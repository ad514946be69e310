package org.otsm.multiset;

import org.otsm.api.linalg.Matrix;

/** Moments as a D × D matrix of centred cross-products, whose size does not grow with the number of samples. */
final class CrossProducts implements Moments {
    private final long count;
    private final double[] means;
    private final long[] observed;
    private final Matrix centred;

    CrossProducts(long count, double[] means, long[] observed, Matrix centred) {
        this.count = count;
        this.means = means;
        this.observed = observed;
        this.centred = centred;
    }

    Matrix centred() {
        return centred;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public double mean(int variable) {
        return means[variable];
    }

    @Override
    public long observed(int variable) {
        return observed[variable];
    }

    @Override
    public double squares(int variable) {
        return centred.get(variable, variable);
    }

    @Override
    public Matrix crossTimes(int first, Matrix coefficients) {
        return centred.columnRange(first, first + coefficients.rows()).times(coefficients);
    }
}
