package org.otsm.multiset.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;
import org.otsm.multiset.summary.CentredData;
import org.otsm.multiset.summary.Moments;
import org.otsm.multiset.summary.ProductSums;

/**
 * One block's way from the user's variables to the coordinates in which it is solved: centring and scaling; for a block
 * with more variables than samples, an orthonormal basis V of its row space and r directions more; and whitening.
 */
final class PreparedBlock {
    private final int start;
    private final double[] centers;
    private final double[] scales;
    private final double lastComponentSize;
    private final double effectiveSize;
    private final Optional<Matrix> basis;
    private final Optional<Whitening> whitening;

    /** A = X·V·M^−½, if the data are at hand. */
    private final Optional<Matrix> data;

    PreparedBlock(int block, Blocks blocks, Moments moments, Recipe recipe, Session session) {
        Scaling scaling = recipe.scaling();
        int size = blocks.size(block);
        double n = (double) moments.count();
        double divisor = scaling.divisor(moments.count());
        start = blocks.start(block);
        centers = IntStream.range(start, start + size)
                .mapToDouble(j -> scaling.center() ? moments.mean(j) : 0)
                .toArray();
        scales = IntStream.range(0, size)
                .mapToDouble(j -> scaling.scale() ? spread(moments, j, divisor) : 1)
                .toArray();

        Optional<Matrix> scaled = moments instanceof CentredData held
                ? Optional.of(Matrix.of(
                        (int) n, size, (i, j) -> (held.centred().get(i, start + j) + offset(moments, j)) / scales[j]))
                : Optional.empty();
        Backend backend = session.backend(4 * n * size * Math.min(n, size) * (scaled.isPresent() ? blocks.count() : 0));
        basis = scaled.filter(x -> size > n + recipe.stepRank()).map(x -> {
            Matrix spare = session.suppliedPoint()
                    .filter(point -> point.rows() == blocks.dimension() && point.columns() == recipe.stepRank())
                    .map(point -> blocks.rowsOf(point, block))
                    .orElse(Matrix.zeros(size, recipe.stepRank()));
            return backend.orthonormalBasis(Matrix.beside(List.of(x.transpose(), spare)));
        });
        Optional<Matrix> reduced =
                scaled.map(x -> basis.map(v -> backend.multiply(x, v)).orElse(x));
        Matrix covariance = reduced.map(backend::gram)
                .orElseGet(() -> Matrix.of(size, size, (i, j) -> cross((ProductSums) moments, i, this, j)))
                .times(1 / divisor);
        if (!Double.isFinite(covariance.largestEntry())) {
            throw new InputException(
                    "the squares of the values of " + blocks.name(block) + " overflow; express them in other units");
        }

        double variance = blockVariance(covariance, scaling.blocks(), session);
        Arrays.setAll(scales, j -> scales[j] * Math.sqrt(variance));
        double tau = recipe.taus().get(block);
        String name = blocks.name(block);
        double[] variances = IntStream.range(0, size)
                .mapToDouble(j -> moments.squares(start + j) / (divisor * scales[j] * scales[j]))
                .filter(own -> own > 0)
                .sorted()
                .toArray();
        double last = variances.length == 0 ? 0 : variances[Math.max(0, variances.length - recipe.stepRank())];
        lastComponentSize = last == 0 ? 0 : divisor * last / (tau + (1 - tau) * last);
        // At tau = 0, which variables are collinear is best decided on the standardized ones, where those are at hand.
        Optional<Matrix> direct = reduced.filter(unused -> basis.isPresent() || tau > 0);
        whitening = tau == 1
                ? Optional.empty()
                : Optional.of(direct.map(
                                x -> Whitening.ofData(x.times(1 / Math.sqrt(variance * divisor)), tau, name, session))
                        .orElseGet(() -> Whitening.ofCovariance(covariance.times(1 / variance), tau, name, session)));
        data = reduced.map(x -> x.times(1 / Math.sqrt(variance)))
                .map(x -> whitening.map(w -> backend.multiply(x, w.root())).orElse(x));
        effectiveSize = 16.0 * size < n
                ? size
                : participation(whitening
                        .map(w -> backend.multiply(w.root(), backend.multiply(covariance, w.root())))
                        .orElse(covariance));
    }

    /** Takes a block whose τ is 1 out of its row space again. */
    private PreparedBlock(PreparedBlock reduced, CentredData held) {
        start = reduced.start;
        centers = reduced.centers;
        scales = reduced.scales;
        lastComponentSize = reduced.lastComponentSize;
        effectiveSize = reduced.effectiveSize;
        basis = Optional.empty();
        whitening = Optional.empty();
        data = Optional.of(Matrix.of(
                (int) held.count(),
                scales.length,
                (i, j) -> (held.centred().get(i, start + j) + offset(held, j)) / scales[j]));
    }

    /** Returns this block, whose τ must be 1, in the coordinates of its variables. */
    PreparedBlock unreduced(Moments moments) {
        return basis.isPresent() ? new PreparedBlock(this, (CentredData) moments) : this;
    }

    /** Returns (Σλ)²/Σλ² of the eigenvalues of a covariance matrix. */
    private static double participation(Matrix covariance) {
        double trace = IntStream.range(0, covariance.rows())
                .mapToDouble(j -> covariance.get(j, j))
                .sum();
        return trace > 0 ? Math.pow(trace / covariance.norm(), 2) : 0;
    }

    /** Returns in about how many directions the block can follow noise; or its size, where that is far below n. */
    double effectiveSize() {
        return effectiveSize;
    }

    /** As in RGCCA, the variance of a variable with gaps is estimated from its observed values. */
    private double spread(Moments moments, int j, double divisor) {
        double n = (double) moments.count();
        double squares = moments.squares(start + j) * (n - 1) / Math.max(1, (double) moments.observed(start + j) - 1)
                + n * offset(moments, j) * offset(moments, j);
        if (!Double.isFinite(squares)) {
            throw new InputException("the squares of the values in column " + (j + 1)
                    + " of a block overflow; express them in other units");
        }
        return squares == 0 ? 1 : Math.sqrt(squares / divisor);
    }

    private double offset(Moments moments, int j) {
        return moments.mean(start + j) - centers[j];
    }

    private static double blockVariance(Matrix covariance, BlockScaling rule, Context context) {
        double variance =
                switch (rule) {
                    case NONE -> 1;
                    case INERTIA ->
                        IntStream.range(0, covariance.rows())
                                .mapToDouble(j -> covariance.get(j, j))
                                .sum();
                    case LAMBDA1 -> context.eigen(covariance).value(0);
                };
        return variance > 0 ? variance : 1;
    }

    /** Returns the cross-product of two scaled variables, one of this block and one of another. */
    double cross(ProductSums products, int i, PreparedBlock other, int j) {
        double raw = products.centred().get(start + i, other.start + j)
                + (double) products.count() * (offset(products, i) * other.offset(products, j));
        return raw / (scales[i] * other.scales[j]);
    }

    /** Returns the number of coordinates in which the block is solved. */
    int size() {
        return basis.map(Matrix::columns).orElse(scales.length);
    }

    /** Returns the sum of squares that the r-th most variable variable has in S, and so the usual size of the last component. */
    double lastComponentSize() {
        return lastComponentSize;
    }

    double[] centers() {
        return centers.clone();
    }

    double[] scales() {
        return scales.clone();
    }

    Optional<Whitening> whitening() {
        return whitening;
    }

    Optional<Matrix> data() {
        return data;
    }

    Matrix lift(Matrix reduced) {
        return basis.map(v -> v.times(reduced)).orElse(reduced);
    }

    Matrix reduce(Matrix full) {
        return basis.map(v -> v.transposeTimes(full)).orElse(full);
    }

    /** Returns the weights M^−½·O. */
    Matrix weights(Matrix block) {
        return whitening.map(w -> lift(w.root().times(reduce(block)))).orElse(block);
    }
}
