package org.otsm.ols;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/**
 * The start of a {@link Regression}. An exact fit lies in the null space of the cross-products, which the eigenvectors of
 * S itself do not show, so their lowest eigenvectors are the first guess.
 *
 * <p>Offsets and large units give the cross-products a few eigenvalues far above the rest. The good fits then lie in a
 * narrow, curved valley, along which no local method gets far. So those eigenvalues are capped, which widens the valley,
 * and the fit is followed while the cap is raised, as in a penalty method.
 */
final class FirstFit {
    /** Eigenvalues this far above the middle one make a valley. */
    private static final double STIFF = 1e3;

    /** Each rise of the cap moves the fit so little that it stays in its basin. */
    private static final double RISE = 30;

    /** The widest valley has several basins too, so it is entered from this many random points as well. */
    private static final int ENTRIES = 12;

    /** Multiplications that all entries together may take, at about a hundred passes each. */
    private static final double WORK = 1e8;

    /** Eigenvalues below this share of the largest are rounding. */
    private static final double NULL = 1e-15;

    private final Regression regression;
    private final Session session;
    private final int order;
    private final int rank;

    private FirstFit(Regression regression, Session session) {
        this.regression = regression;
        this.session = session;
        order = regression.blocks().dimension();
        rank = regression.rank();
    }

    static Matrix of(Regression regression, Session session) {
        return new FirstFit(regression, session).find();
    }

    private Matrix find() {
        Blocks blocks = regression.blocks();
        double[] units = IntStream.range(0, order)
                .mapToDouble(i -> regression.squares(blocks.containing(i)))
                .map(squares -> squares > 0 ? 1 / Math.sqrt(squares) : 1)
                .toArray();
        Matrix gram = regression.gram();
        Eigen balanced = session.eigen(Matrix.of(order, order, (i, j) -> units[i] * gram.get(i, j) * units[j]));
        Matrix lowest = balanced.vectors().columnRange(order - rank, order);
        double unevenness = Math.pow(
                Arrays.stream(units).max().orElseThrow()
                        / Arrays.stream(units).min().orElseThrow(),
                2);
        boolean stiff = balanced.value(0) * unevenness > STIFF * middle(balanced);
        return stiff ? followed(session.eigen(gram), lowest) : lowest;
    }

    /** Returns the middle one of the eigenvalues that a fit cannot avoid. */
    private double middle(Eigen spectrum) {
        long positive = IntStream.range(0, order - rank)
                .filter(k -> spectrum.value(k) > NULL * spectrum.value(0))
                .count();
        return spectrum.value((int) positive / 2);
    }

    private Matrix followed(Eigen spectrum, Matrix lowest) {
        double cap = middle(spectrum);
        if (!(spectrum.value(0) > STIFF * cap)) {
            return lowest;
        }
        Matrix point = entered(capped(spectrum, cap), lowest);
        while (cap < spectrum.value(0) && !session.shouldStop()) {
            cap *= RISE;
            point = session.explore(capped(spectrum, cap).withStart(point));
        }
        Matrix direct = session.explore(capped(spectrum, cap).withStart(lowest));
        return regression.squares(direct) < regression.squares(point) ? direct : point;
    }

    private Matrix entered(TraceSum widest, Matrix lowest) {
        RandomGenerator random = session.random("first fit");
        Matrix best = session.explore(widest.withStart(lowest));
        int entries = (int) Math.min(ENTRIES, WORK / (100.0 * order * order * rank));
        for (int k = 0; k < entries && !session.shouldStop(); k++) {
            Matrix other = session.explore(widest.withStart(Matrix.of(order, rank, (i, j) -> random.nextGaussian())));
            best = widest.objective(other) > widest.objective(best) ? other : best;
        }
        return best;
    }

    private TraceSum capped(Eigen spectrum, double cap) {
        Matrix root = spectrum.scaledVectors(value -> Math.sqrt(Math.max(0, Math.min(value, cap))));
        return regression.on(session.backend(Math.pow(order, 3)).gram(root.transpose()), session);
    }
}
