package org.otsm.ols;

import java.util.function.IntToDoubleFunction;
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
 * @param formed the columns' cross-products
 */
record Regression(Blocks blocks, Matrix data, Gram formed) {
    private static final double UNIT_ROUNDOFF = 0x1p-53;

    /** Adding the means back takes two products and a sum, and a compensated sum of the deviations. */
    private static final int OFFSET_ROUNDINGS = 6;

    Matrix gram() {
        return formed.products();
    }

    int rank() {
        return blocks.size(blocks.count() - 1);
    }

    private Matrix target() {
        return data.columnRange(blocks.dimension() - rank(), blocks.dimension());
    }

    /** Returns the problem of these cross-products. */
    TraceSum posed(Session session) {
        Matrix target = target();
        return on(gram(), session).withScaleAtMost(target.dot(target)).withQuantity(residualSumOfSquares());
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
                .mapToDouble(i -> gram().get(i, i))
                .sum();
    }

    private double spread(int block) {
        return IntStream.range(blocks.start(block), blocks.end(block))
                .mapToDouble(formed.spreads()::get)
                .sum();
    }

    /** Returns (Σ‖Aᵢ‖)²/2, which bounds what errors of one relative size in the cross-products do to f. */
    private double reach(IntToDoubleFunction squares) {
        return Math.pow(
                        IntStream.range(0, blocks.count())
                                .mapToDouble(squares)
                                .map(Math::sqrt)
                                .sum(),
                        2)
                / 2;
    }

    /** The fit is exact if what remains is nothing beside the target's spread, whatever its offset. */
    private Quantity residualSumOfSquares() {
        double constant = IntStream.range(0, blocks.count())
                .filter(i -> blocks.size(i) == rank())
                .mapToDouble(this::squares)
                .sum();
        int last = blocks.count() - 1;
        return Quantity.loss("residual sum of squares", constant, 2)
                .withMeasure(this::squares)
                .withUsualSize(spread(last) > 1e-28 * squares(last) ? spread(last) : 0)
                .withRounding(UNIT_ROUNDOFF
                        * (formed.roundings() * reach(this::spread) + OFFSET_ROUNDINGS * reach(this::squares)))
                .withCure("centre the columns if their offsets are no part of the fit, and give them like units");
    }
}
