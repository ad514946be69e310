package org.otsm.ols;

import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/**
 * The predictors and the target side by side, and the trace sum of their cross-products.
 *
 * @param blocks the predictors, and the target last
 * @param data their columns
 * @param gram the columns' cross-products
 */
record Regression(Blocks blocks, Matrix data, Matrix gram) {
    private static final double UNIT_ROUNDOFF = 0x1p-53;

    int rank() {
        return blocks.size(blocks.count() - 1);
    }

    private Matrix target() {
        return data.columnRange(blocks.dimension() - rank(), blocks.dimension());
    }

    /** Returns the problem of these cross-products. */
    TraceSum posed(Session session) {
        Matrix target = target();
        return on(gram, session).withScaleAtMost(target.dot(target)).withQuantity(residualSumOfSquares(target));
    }

    /** Returns the problem of any cross-products of these blocks. */
    TraceSum on(Matrix products, Session session) {
        int order = blocks.dimension();
        Matrix s = Matrix.of(order, order, (i, j) -> isConstant(i, j) ? 0 : -products.get(i, j));
        return TraceSum.of(session.denseOperator(blocks, s, true), rank(), session.manifold("stiefel"));
    }

    private boolean isConstant(int row, int column) {
        int block = blocks.containing(row);
        return blocks.size(block) == rank() && block == blocks.containing(column);
    }

    /** Returns ‖Y − Σ AᵢOᵢ‖² at a point of the trace sum, summed from the residuals. */
    double squares(Matrix point) {
        Matrix residuals = data.times(point);
        return residuals.dot(residuals);
    }

    /** Returns a block's sum of squares. */
    double squares(int block) {
        return IntStream.range(blocks.start(block), blocks.end(block))
                .mapToDouble(i -> gram.get(i, i))
                .sum();
    }

    /**
     * A cross-product of n rows is wrong by at most n roundings of its terms, which moves f by at most n·u·(Σ‖Aᵢ‖)²/2. The
     * fit is exact if what remains is nothing beside the target's spread, whatever its offset.
     */
    private Quantity residualSumOfSquares(Matrix target) {
        double constant = IntStream.range(0, blocks.count())
                .filter(i -> blocks.size(i) == rank())
                .mapToDouble(this::squares)
                .sum();
        double norms = IntStream.range(0, blocks.count())
                .mapToDouble(i -> Math.sqrt(squares(i)))
                .sum();
        int rows = target.rows();
        Matrix means = Matrix.of(rows, 1, (i, j) -> 1.0 / rows).transposeTimes(target);
        Matrix centred = Matrix.of(rows, rank(), (i, j) -> target.get(i, j) - means.get(0, j));
        double spread = centred.dot(centred);
        return Quantity.loss("residual sum of squares", constant, 2)
                .withMeasure(this::squares)
                .withUsualSize(spread > 1e-28 * target.dot(target) ? spread : 0)
                .withRounding((rows + 1) * UNIT_ROUNDOFF * norms * norms / 2)
                .withCure("centre the columns if their offsets are no part of the fit, and give them like units");
    }
}
