package org.otsm.core.solver;

import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.Svd;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;
import org.otsm.core.numeric.Jacobi;
import org.otsm.core.numeric.Products;
import org.otsm.core.numeric.SmallSvd;
import org.otsm.core.start.RandomStart;
import org.otsm.core.start.TenBergeStart;

/** The problems whose optimum one decomposition gives. What is returned is only a candidate: it is certified as any is. */
final class ClosedForms {
    /** Above this dimension the spectral start reaches the same point sooner than a full decomposition. */
    private static final int LARGEST_DECOMPOSITION = 400;

    private ClosedForms() {}

    static Optional<Matrix> candidate(TraceSum sum, Context context) {
        // On a plugin's manifold no formula is the optimum, and the problem's own start may be one of many restarts.
        if (sum.start().isPresent()
                && IntStream.range(0, sum.blocks().count())
                        .anyMatch(i -> sum.manifold(i).kind() == Manifold.Kind.OTHER)) {
            return Optional.empty();
        }
        if (sum.blocks().count() == 1) {
            return Optional.of(new TenBergeStart().propose(sum, context));
        }
        if (sum.blocks().count() == 2 && isConstant(sum, 0) && isConstant(sum, 1)) {
            return Optional.of(pair(sum, context));
        }
        // At a large rank the start finds Corollary 3.3's optimum too, for less than testing for it costs.
        return sum.start().isPresent() || sum.operator().sparse().isPresent() || Products.isLarge(sum.rank())
                ? Optional.empty()
                : sharedSingularVectors(sum, context);
    }

    private static boolean isConstant(TraceSum sum, int block) {
        return sum.blocks().size(block) == sum.rank()
                || sum.operator().diagonalBlock(block).isEmpty();
    }

    /** With S₂₁ = P·diag(s)·Q′, the first block is Q's first r columns, and the second the best reply to it. */
    private static Matrix pair(TraceSum sum, Context context) {
        Blocks blocks = sum.blocks();
        if (blocks.dimension() > LARGEST_DECOMPOSITION) {
            return new TenBergeStart().propose(sum, context);
        }
        MatrixBuffer columns = MatrixBuffer.zeros(blocks.dimension(), blocks.size(0));
        sum.operator().copyColumns(0, columns);
        Svd svd = context.backend(0).svd(blocks.rowsOf(columns, 1));
        return bestReplies(sum, 0, svd.right().columnRange(0, sum.rank()));
    }

    /**
     * Corollary 3.3: if every Sᵢⱼ = VᵢΣᵢⱼVⱼ′ with non-negative diagonal r × r matrices Σᵢⱼ, the Vᵢ are optimal. Then each
     * block row has rank r, any basis of the range of one is its Vᵢ up to the common rotation, and the other blocks are
     * the best replies to it. Most problems fail the first test, which reads one block row.
     */
    private static Optional<Matrix> sharedSingularVectors(TraceSum sum, Context context) {
        Blocks blocks = sum.blocks();
        int rank = sum.rank();
        Matrix probe = RandomStart.gaussian(blocks.dimension(), rank + 1, context.random("closed form"));
        MatrixBuffer sketch = MatrixBuffer.zeros(blocks.size(0), rank + 1);
        sum.operator().couple(0, probe, sketch);
        SmallSvd svd = new SmallSvd(sketch.rows(), sketch.columns());
        svd.decompose(sketch);
        if (svd.count() > rank && svd.value(rank) > 1e-12 * svd.value(0)) {
            return Optional.empty();
        }
        Matrix point = bestReplies(sum, 0, svd.left().columnRange(0, rank));
        Matrix gradient = sum.gradient(point);
        boolean stationary = Projection.tangent(sum, point, gradient).norm() <= 1e-10 * gradient.norm();
        return stationary
                        && IntStream.range(0, blocks.count())
                                .allMatch(i -> isPositive(sum.multiplier(point, gradient, i)))
                ? Optional.of(point)
                : Optional.empty();
    }

    private static boolean isPositive(Matrix multiplier) {
        return Jacobi.eigen(multiplier).smallest() > 1e-10 * multiplier.largestEntry();
    }

    /** Returns the point with one block given, in which each other block is the best for its coupling to that one. */
    private static Matrix bestReplies(TraceSum sum, int anchor, Matrix block) {
        int start = sum.blocks().start(anchor);
        Projection projection = Projection.onto(sum);
        MatrixBuffer feasible = block.toBuffer();
        projection.project(anchor, block, feasible);
        MatrixBuffer alone = MatrixBuffer.zeros(sum.blocks().dimension(), sum.rank());
        alone.copyRows(start, feasible, 0, block.rows());
        MatrixBuffer replies = sum.gradient(alone).toBuffer();
        replies.copyRows(start, feasible, 0, block.rows());
        return projection.apply(replies);
    }
}
