package org.otsm.multiset;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * Adds up centred cross-products from a stream of complete rows. Rows are shifted by the first, each chunk is centred
 * on its own mean, and chunks are joined by the update of Chan, Golub and LeVeque, so no large terms cancel.
 */
final class Accumulator {
    private static final int CHUNK = 1024;

    private final DoubleFunction<Backend> backends;
    private final double[] origins;
    private final double[] offsets;
    private final MatrixBuffer products;

    /** One more row than a chunk, for the step between the chunk's mean and the earlier rows'. */
    private final MatrixBuffer chunk;

    private long count;
    private int pending;

    /** Takes the backend for each amount of work. */
    Accumulator(int columns, DoubleFunction<Backend> backends) {
        requireMemory(columns);
        this.backends = backends;
        origins = new double[columns];
        offsets = new double[columns];
        products = MatrixBuffer.zeros(columns, columns);
        chunk = MatrixBuffer.zeros(CHUNK + 1, columns);
    }

    /** An analysis holds the cross-products, S, and the certificate's matrix. */
    static void requireMemory(int columns) {
        InputException.requireMemory(
                "an analysis of " + columns + " variables by their cross-products", 24.0 * columns * columns);
    }

    void add(double[] row) {
        if (count == 0 && pending == 0) {
            System.arraycopy(row, 0, origins, 0, origins.length);
        }
        for (int j = 0; j < origins.length; j++) {
            chunk.set(pending, j, row[j] - origins[j]);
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
                1, backends.apply(total * origins.length * origins.length).gram(rows));
        count += pending;
        pending = 0;
    }

    /** Ends the stream. */
    CrossProducts finish(long[] observed) {
        if (pending > 0) {
            flush();
        }
        double[] means = IntStream.range(0, origins.length)
                .mapToDouble(j -> origins[j] + offsets[j])
                .toArray();
        return new CrossProducts(count, means, observed, products.freeze());
    }
}
