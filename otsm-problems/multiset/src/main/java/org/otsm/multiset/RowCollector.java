package org.otsm.multiset;

import org.otsm.api.InputException;
import org.otsm.api.spi.Context;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.summary.ProductCollector;

/** Adds up {@link CrossProducts} from a stream of rows, in memory that does not grow with their number. Confined to one thread. */
public final class RowCollector {
    private final ProductCollector sums;

    RowCollector(Variables variables, Context context) {
        sums = new ProductCollector(variables, context);
    }

    /** Lets later rows have NaN for a missing value, which then takes this mean of its variable over all samples. */
    public RowCollector fillingWith(double[] means) {
        sums.fillingWith(means);
        return this;
    }

    /**
     * Adds a sample. The array is not kept.
     *
     * @throws InputException if a value is infinite, or missing with no mean to take; the collector is then of no further use
     */
    public void add(double[] row) {
        sums.add(row);
    }

    /** Ends the stream. The collector must not be used again. */
    public CrossProducts finish() {
        return new CrossProducts(sums.finish());
    }
}
