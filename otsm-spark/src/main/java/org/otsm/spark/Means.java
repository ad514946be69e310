package org.otsm.spark;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.otsm.api.InputException;

/** The means of the values that are not missing. Sums are measured from a column's first value, to keep their digits. */
final class Means implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] origins;
    private final double[] sums;
    private final long[] counts;

    private Means(int columns) {
        origins = new double[columns];
        sums = new double[columns];
        counts = new long[columns];
    }

    static double[] of(JavaRDD<double[]> rows, List<String> names) {
        Means all = rows.treeAggregate(new Means(names.size()), Means::add, Means::merge);
        return IntStream.range(0, names.size())
                .mapToDouble(j -> {
                    if (all.counts[j] == 0) {
                        throw new InputException(
                                "the column \"" + names.get(j) + "\" has no values, so no mean; remove it");
                    }
                    return all.origins[j] + all.sums[j] / all.counts[j];
                })
                .toArray();
    }

    private Means add(double[] row) {
        for (int j = 0; j < row.length; j++) {
            include(j, row[j], 0, Double.isNaN(row[j]) ? 0 : 1);
        }
        return this;
    }

    private Means merge(Means other) {
        for (int j = 0; j < sums.length; j++) {
            include(j, other.origins[j], other.sums[j], other.counts[j]);
        }
        return this;
    }

    private void include(int column, double origin, double sum, long count) {
        if (count > 0) {
            origins[column] = counts[column] == 0 ? origin : origins[column];
            sums[column] += sum + count * (origin - origins[column]);
            counts[column] += count;
        }
    }
}
