package org.otsm.ols;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Context;

/**
 * The cross-products of some columns, formed about their means so that an offset costs a few roundings, and not one for
 * each row.
 *
 * @param products the cross-products of the columns as they are
 * @param spreads each column's sum of squares about its mean
 * @param roundings how many roundings of its own size a cross-product about the means can carry
 */
record Gram(Matrix products, List<Double> spreads, int roundings) {
    private static final int CHUNK = 1024;

    /** With C = A − 1μ′ and s = C′1, the cross-products are C′C + sμ′ + μs′ + nμμ′. */
    static Gram of(Matrix data, Context context) {
        int rows = data.rows();
        int order = data.columns();
        double[] means = new double[order];
        double[] sums = new double[order];
        Arrays.setAll(
                means,
                j -> IntStream.range(0, rows).mapToDouble(i -> data.get(i, j)).sum() / rows);
        Arrays.setAll(
                sums,
                j -> IntStream.range(0, rows)
                        .mapToDouble(i -> data.get(i, j) - means[j])
                        .sum());
        Backend backend = context.backend((double) rows * order * order);
        MatrixBuffer centred = MatrixBuffer.zeros(order, order);
        for (int first = 0; first < rows; first += CHUNK) {
            int top = first;
            context.step("forming cross-products", first, rows);
            centred.addScaled(
                    1,
                    backend.gram(
                            Matrix.of(Math.min(CHUNK, rows - top), order, (i, j) -> data.get(top + i, j) - means[j])));
        }
        Matrix products = Matrix.of(
                order,
                order,
                (i, j) -> centred.get(i, j) + (sums[i] * means[j] + means[i] * sums[j]) + rows * (means[i] * means[j]));
        return new Gram(
                products,
                IntStream.range(0, order).mapToObj(j -> centred.get(j, j)).toList(),
                Math.min(rows, CHUNK) + rows / CHUNK + 4);
    }
}
