package org.otsm.cert;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Context;

/**
 * Bounds λmax(M) from products alone, with a failure probability of at most 1e-9.
 *
 * <p>M is nearly singular along the point's r columns, which are split off: if H is M on them, ρ the norm of their
 * residual and β a bound for M on the rest, then λmax(M) is at most that of [[λmax(H), ρ], [ρ, β]].
 *
 * <p>β comes from k steps of Lanczos from a random start. By Kuczyński and Woźniakowski (1992), each extreme Ritz value
 * misses its eigenvalue by more than ε times the spectrum's width with probability at most 1.648 √D exp(−√ε (2k − 1)).
 * Using both ends bounds the width too. The probability is shared between the two ends, and between all the steps at
 * which the bound is looked at.
 */
final class RandomizedCeiling {
    /** One run checks a few witnesses, and reports the best; each gets a hundredth of the run's probability. */
    private static final double FAILURE = 1e-11;

    private static final int STEPS_PER_LOOK = 10;
    private static final int MOST_STEPS = 300;

    private final LinearMap matrix;
    private final Context context;
    private final Matrix deflated;
    private final List<Matrix> basis = new ArrayList<>();

    RandomizedCeiling(LinearMap matrix, Matrix point, Context context) {
        this.matrix = matrix;
        this.context = context;
        deflated = context.backend(0).orthonormalBasis(point);
    }

    /** A bound on λmax, and the part of it that allows for rounding. */
    record Largest(double value, double rounding) {}

    /** Returns a bound, as soon as it is below {@code goal} or can hardly fall further; nothing if the run stops first. */
    Optional<Largest> largest(double goal) {
        Matrix image = times(deflated);
        Matrix inner = deflated.transposeTimes(image).symmetricPart();
        double near = context.eigen(inner).value(0);
        double residual = image.plus(-1, deflated.times(inner)).norm();

        int order = deflated.rows();
        int steps = Math.min(MOST_STEPS, order - deflated.columns());
        MatrixBuffer tridiagonal = MatrixBuffer.zeros(steps + 1, steps + 1);
        RandomGenerator random = context.random("randomized certificate");
        Matrix next = orthogonalized(Matrix.of(order, 1, (i, j) -> random.nextGaussian()));
        double logOdds = Math.log(1.648 * Math.sqrt(order) * 2 * MOST_STEPS / STEPS_PER_LOOK / FAILURE);
        Optional<Largest> best = Optional.empty();
        for (int k = 1; k <= steps && !context.shouldStop(); k++) {
            Matrix vector = next.times(1 / next.norm());
            basis.add(vector);
            Matrix product = times(vector);
            next = orthogonalized(product);
            tridiagonal.set(k - 1, k - 1, vector.dot(product));
            tridiagonal.set(k, k - 1, next.norm());
            tridiagonal.set(k - 1, k, next.norm());
            // Once the space is invariant it holds every eigenvalue that the start has a part in: almost surely all.
            boolean invariant = next.norm() == 0 || k == order - deflated.columns();
            double epsilon = invariant ? 0 : Math.pow(logOdds / (2 * k - 1), 2);
            if (invariant || (k % STEPS_PER_LOOK == 0 && epsilon < 0.4)) {
                Eigen ritz = context.eigen(tridiagonal.slice(0, k, 0, k));
                double width = (ritz.value(0) - ritz.smallest()) / (1 - 2 * epsilon);
                double rounding =
                        Rounding.of(order + k) * (Math.max(ritz.value(0), -ritz.smallest()) + width + inner.norm());
                double bound = coupled(near, residual, ritz.value(0) + epsilon * width) + rounding;
                double hope = coupled(near, residual, ritz.value(0));
                best = best.filter(earlier -> earlier.value() <= bound)
                        .or(() -> Optional.of(new Largest(bound, rounding)));
                if (invariant || bound <= Math.max(goal, 1.5 * rounding) || bound - hope <= 0.1 * (hope - goal)) {
                    break;
                }
            }
        }
        return best;
    }

    /** Returns λmax of [[a, ρ], [ρ, b]], without cancellation. */
    private static double coupled(double a, double residual, double b) {
        double half = Math.abs(a - b) / 2;
        return Math.max(a, b) + (residual == 0 ? 0 : residual * residual / (half + Math.hypot(half, residual)));
    }

    private Matrix times(Matrix x) {
        MatrixBuffer image = MatrixBuffer.zeros(x.rows(), x.columns());
        matrix.multiply(x, image);
        return image.freeze();
    }

    /** Removes the deflated directions and the basis, repeating while that removes much. */
    private Matrix orthogonalized(Matrix vector) {
        List<Matrix> known = new ArrayList<>(basis);
        known.add(deflated);
        Matrix all = Matrix.beside(known);
        Matrix rest = vector;
        for (int round = 0; round < 4; round++) {
            double before = rest.norm();
            rest = rest.plus(-1, all.times(all.transposeTimes(rest)));
            if (round > 0 && rest.norm() > before / 2) {
                return rest;
            }
        }
        return rest.times(0);
    }
}
