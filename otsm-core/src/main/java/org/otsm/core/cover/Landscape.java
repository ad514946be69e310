package org.otsm.core.cover;

import java.util.ArrayDeque;
import java.util.Deque;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;
import org.otsm.core.ascent.AcceleratedAscent;
import org.otsm.core.ascent.Iterate;
import org.otsm.core.ascent.LocalSearch;
import org.otsm.core.ascent.Passes;
import org.otsm.core.ascent.Penalty;
import org.otsm.core.ascent.Proximity;
import org.otsm.core.ascent.Relaxation;
import org.otsm.core.manifold.Projection;
import org.otsm.core.manifold.Stiefel;
import org.otsm.core.numeric.BlockLanczos;

/** The problem on the whole Stiefel manifolds, for which all cuts hold, with a {@link Penalty} or without. */
final class Landscape {
    /** The gain of so many sweeps says whether an ascent has settled. */
    private static final int WINDOW = 3;

    /** Differences in f below this share are the rounding of its sums. */
    private static final double ROUNDING = 1e-15;

    final TraceSum sum;
    final Context context;
    final Meter meter;
    private final Proximity proximity;

    /**
     * When an ascent ends: once a few sweeps gain less than a share of its distance from a goal.
     *
     * @param endsAbove whether it also ends as soon as it passes the goal
     */
    record Rule(double goal, double share, boolean endsAbove, int mostPasses) {}

    Landscape(TraceSum posed, Context context, Meter meter) {
        sum = TraceSum.of(posed.operator(), posed.rank(), new Stiefel()).withScaleAtMost(posed.scale());
        this.context = context;
        this.meter = meter;
        proximity = Proximity.least(sum, context);
    }

    /** Returns mr/2, by which a multiple of I in the witness enters a cut. */
    double weight() {
        return sum.blocks().count() * (double) sum.rank() / 2;
    }

    /** Ascends on S − NN′ from the projection of a start. With more than r columns, that solves the relaxation. */
    Iterate ascend(Matrix start, Matrix penalty, Rule rule) {
        Projection projection =
                start.columns() == sum.rank() ? Projection.onto(sum) : Projection.relaxed(sum, start.columns());
        return new AcceleratedAscent(sum, projection, proximity, new Penalty(sum.blocks(), penalty, start.columns()))
                .from(projection.apply(start), 0, until(rule));
    }

    private Passes until(Rule rule) {
        Passes allowed = meter.atMost(rule.mostPasses());
        Deque<Double> recent = new ArrayDeque<>();
        return new Passes() {
            private boolean settled;

            @Override
            public boolean mayContinue() {
                return !settled && allowed.mayContinue();
            }

            @Override
            public void count(double value) {
                allowed.count(value);
                recent.add(value);
                double enough = rule.share() * Math.abs(rule.goal() - value) + sum.margin(value, ROUNDING);
                settled = (recent.size() > WINDOW && value - recent.remove() <= enough)
                        || (rule.endsAbove() && value > rule.goal());
            }
        };
    }

    /** Returns S·Y − NN′Y. */
    Matrix gradient(Matrix point, Matrix penalty) {
        meter.count(Double.NaN);
        return sum.gradient(point).plus(-1, penalty.times(penalty.transposeTimes(point)));
    }

    /** Returns the witness at a point of S − NN′: the paper's for r columns, and the relaxation's for more. */
    Witness witness(Matrix point, Matrix gradient, Matrix penalty) {
        return Relaxation.readWitness(sum, point, gradient, proximity, new Penalty(sum.blocks(), penalty, 0)::floor);
    }

    Matrix noPenalty() {
        return Matrix.zeros(sum.blocks().dimension(), 0);
    }

    /** Returns the feasible point nearest to the best rank-r approximation of Y. */
    Matrix rounded(Matrix factor) {
        return Projection.onto(sum)
                .apply(factor.times(context.eigen(factor.transposeTimes(factor))
                        .leading(sum.rank())
                        .vectors()));
    }

    /** Returns the stationary point above a feasible one. */
    Iterate climb(Matrix start) {
        return new LocalSearch(sum, context).climb(start, meter);
    }

    /** Estimates the leading eigenpairs of a map that takes a pass, to a residual of some share of its norm. */
    Eigen leading(LinearMap map, Matrix guess, double tolerance, int mostPasses) {
        Passes allowed = meter.atMost(mostPasses);
        LinearMap counted = (x, target) -> {
            map.multiply(x, target);
            allowed.count(Double.NaN);
        };
        return BlockLanczos.iterate(counted, guess, tolerance, context, allowed::mayContinue);
    }
}
