package org.otsm.multiset.summary;

import java.util.stream.IntStream;

/**
 * The means of the observed values. Each is kept as the column's first value plus a mean offset, so a column near 1e9
 * keeps its digits, and a constant one has deviations of exactly zero.
 */
final class ColumnMeans {
    private final double[] origins;
    private final double[] sums;
    private final long[] observed;

    ColumnMeans(int columns) {
        origins = new double[columns];
        sums = new double[columns];
        observed = new long[columns];
    }

    void add(double[] row) {
        for (int j = 0; j < row.length; j++) {
            if (!Double.isNaN(row[j])) {
                origins[j] = observed[j]++ == 0 ? row[j] : origins[j];
                sums[j] += row[j] - origins[j];
            }
        }
    }

    long[] observed() {
        return observed.clone();
    }

    double[] means() {
        return IntStream.range(0, sums.length)
                .mapToDouble(j -> origins[j] + sums[j] / Math.max(1.0, (double) observed[j]))
                .toArray();
    }

    /** Returns a value's distance from its column's mean; zero for a missing one. */
    double deviation(int column, double value) {
        return Double.isNaN(value) ? 0 : (value - origins[column]) - sums[column] / observed[column];
    }
}
