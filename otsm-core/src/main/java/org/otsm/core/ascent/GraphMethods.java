package org.otsm.core.ascent;

import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;
import org.otsm.core.numeric.BlockLanczos;
import org.otsm.core.sparse.Laplacian;
import org.otsm.core.sparse.SparseFactor;

/** What a sparse factorization does for a problem with square blocks, along whose graph sweeps and Lanczos would crawl. */
final class GraphMethods {
    /** The shift that makes X − S positive definite is sought from this share of S upwards, by this factor. */
    private static final double LEAST_SHIFT = 1e-11;

    private static final double GROWTH = 30;

    private final TraceSum sum;
    private final Laplacian laplacian;
    private final Context context;
    private Optional<PreconditionedAscent> preconditioned = Optional.empty();
    private double lastShift;

    private GraphMethods(TraceSum sum, Laplacian laplacian, Context context) {
        this.sum = sum;
        this.laplacian = laplacian;
        this.context = context;
    }

    static Optional<GraphMethods> of(TraceSum sum, Context context) {
        return Laplacian.of(sum, context).map(laplacian -> new GraphMethods(sum, laplacian, context));
    }

    boolean isCheap() {
        return laplacian.isCheap();
    }

    /** Returns whether {@link #climb} can move on the problem's manifolds by Newton's method. */
    private boolean hasNewton() {
        return sum.rank() <= 3 && canTurn();
    }

    private boolean canTurn() {
        return sum.rank() > 1 && (sum.isEverywhere(Manifold.Kind.ROTATIONS) || sum.isEverywhere(Manifold.Kind.STIEFEL));
    }

    Optional<Iterate> climb(Matrix start, double tolerance, Passes passes) {
        if (hasNewton()) {
            return Optional.of(new Newton(sum, laplacian, context, start, tolerance, passes).run());
        }
        return canTurn() ? ascend(start, Projection.onto(sum), tolerance, passes) : Optional.empty();
    }

    /** Ascends from a point of any width. */
    Optional<Iterate> ascend(Matrix start, Projection projection, double tolerance, Passes passes) {
        preconditioned =
                preconditioned.or(() -> laplacian.factor().map(factor -> new PreconditionedAscent(sum, factor)));
        return preconditioned.map(ascent -> ascent.from(start, projection, tolerance, passes));
    }

    /** Returns the leading eigenpairs of S − X, from those of the inverse of X − S + σI for a σ not far above them. */
    Optional<Eigen> leading(Witness witness, Matrix guess, Passes passes) {
        double shift = Math.max(LEAST_SHIFT * sum.scale(), lastShift / GROWTH / GROWTH);
        for (; shift < Double.POSITIVE_INFINITY && !context.shouldStop(); shift *= GROWTH) {
            double level = shift;
            Optional<SparseFactor> factor = laplacian
                    .order()
                    .factor((block, target) -> witness.writeSlack(sum.operator(), block, level, target));
            if (factor.isPresent()) {
                lastShift = level;
                LinearMap inverse = (x, target) -> {
                    target.copyFrom(x);
                    factor.get().solve(target);
                };
                Eigen top = BlockLanczos.iterate(inverse, guess, 1e-4, context, passes::mayContinue);
                return Optional.of(Eigen.of(
                        IntStream.range(0, top.count())
                                .mapToDouble(k -> level - 1 / Math.max(top.value(k), 1e-8 * top.value(0)))
                                .toArray(),
                        top.vectors()));
            }
        }
        return Optional.empty();
    }
}
