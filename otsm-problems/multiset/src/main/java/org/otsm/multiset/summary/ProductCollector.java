package org.otsm.multiset.summary;

import java.util.Arrays;
import org.otsm.api.InputException;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.spi.Context;
import org.otsm.multiset.read.Variables;

/**
 * Adds up {@link ProductSums} from a stream of rows, in memory that does not grow with their number. Rows are shifted by
 * the first, each chunk is centred on its own mean, and chunks are joined by the update of Chan, Golub and LeVeque, so no
 * large terms cancel. Confined to one thread.
 */
public final class ProductCollector {
    private static final int CHUNK = 1024;

    private final Variables variables;
    private final Context context;
    private final double[] origins;
    private final double[] offsets;
    private final long[] observed;
    private final MatrixBuffer products;

    /** One more row than a chunk, for the step between the chunk's mean and the earlier rows'. */
    private final MatrixBuffer chunk;

    private final double[] fill;
    private long count;
    private int pending;

    public ProductCollector(Variables variables, Context context) {
        int columns = variables.names().size();
        requireMemory(columns);
        this.variables = variables;
        this.context = context;
        origins = new double[columns];
        offsets = new double[columns];
        observed = new long[columns];
        fill = new double[columns];
        Arrays.fill(fill, Double.NaN);
        products = MatrixBuffer.zeros(columns, columns);
        chunk = MatrixBuffer.zeros(CHUNK + 1, columns);
    }

    /** An analysis holds the cross-products, S, and the certificate's matrix. */
    public static void requireMemory(int columns) {
        InputException.requireMemory(
                "an analysis of " + columns + " variables by their cross-products", 24.0 * columns * columns);
    }

    public ProductCollector fillingWith(double[] means) {
        System.arraycopy(requireWidth(means), 0, fill, 0, fill.length);
        return this;
    }

    private double[] requireWidth(double[] values) {
        if (values.length != origins.length) {
            throw new InputException(
                    "a row has " + values.length + " values, but there are " + origins.length + " variables");
        }
        return values;
    }

    public void add(double[] row) {
        requireWidth(row);
        for (int j = 0; j < origins.length; j++) {
            double value = Double.isNaN(row[j]) ? fill[j] : row[j];
            if (!Double.isFinite(value)) {
                throw new InputException("a value of " + variables.describe(j)
                        + (Double.isNaN(value)
                                ? " is missing; fill it in, or use --missing mean or --missing drop"
                                : " is infinite; correct it"));
            }
            origins[j] = count == 0 && pending == 0 ? value : origins[j];
            observed[j] += Double.isNaN(row[j]) ? 0 : 1;
            chunk.set(pending, j, value - origins[j]);
        }
        if (++pending == CHUNK) {
            flush();
        }
    }

    private void flush() {
        double total = (double) count + pending;
        for (int j = 0; j < origins.length; j++) {
            double[] column = chunk.column(j);
            double mean = Arrays.stream(column, 0, pending).sum() / pending;
            for (int i = 0; i < pending; i++) {
                column[i] -= mean;
            }
            double step = mean - offsets[j];
            column[pending] = step * Math.sqrt(count / total * pending);
            offsets[j] += step * pending / total;
        }
        MatrixView rows = pending == CHUNK ? chunk : chunk.rowRange(0, pending + 1);
        products.addScaled(
                1, context.backend(total * origins.length * origins.length).gram(rows));
        count += pending;
        pending = 0;
    }

    public ProductSums finish() {
        if (pending > 0) {
            flush();
        }
        return new ProductSums(variables, count, origins, offsets, observed, products.freeze());
    }
}
