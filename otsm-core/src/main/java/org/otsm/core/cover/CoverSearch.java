package org.otsm.core.cover;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.ascent.Iterate;
import org.otsm.core.ascent.LocalSearch;
import org.otsm.core.manifold.Projection;

/** One search for a {@link Covering} that proves a point optimal, or the better one that it meets. */
public final class CoverSearch {
    /** The target lies this share of the margin above the best point. The rest is for the checker's allowances. */
    private static final double OF_MARGIN = 0.5;

    /** No target nearer than this share of f is aimed at, since the checker allows half as much for its own rounding. */
    private static final double FINEST = 2e-12;

    /**
     * What a search ended with.
     *
     * @param point the best feasible point that it met, which may be the one that it was given
     * @param covering what it had covered; it may give a bound well above the point, unless there is no obstacle
     * @param obstacle why the covering does not reach that point, as a clause
     */
    public record Outcome(Matrix point, Optional<Covering> covering, Optional<String> obstacle) {}

    /**
     * How far a search goes.
     *
     * @param dimensions the most that its boxes may have
     * @param factoring the most operations that one factorization may take
     * @param forBound whether it goes on for a lower bound once it cannot reach the point
     */
    public record Reach(int dimensions, double factoring, boolean forBound) {}

    private final TraceSum sum;
    private final Landscape landscape;
    private final Slack slack;
    private final Reach reach;
    private final ToDoubleFunction<Matrix> margins;
    private Iterate best;

    /** The best point on the Stiefel manifolds. It is above the best feasible one if, say, a reflection fits better. */
    private Iterate centre;

    private Optional<String> obstacle = Optional.empty();

    /** Takes a feasible point, and the margin that any such point has. */
    public CoverSearch(
            TraceSum sum, Context context, Iterate start, ToDoubleFunction<Matrix> margins, Meter meter, Reach reach) {
        this.sum = sum;
        this.margins = margins;
        this.reach = reach;
        landscape = new Landscape(sum, context, meter);
        slack = new Slack(sum, context);
        best = start;
        centre = start;
    }

    /** Searches. */
    public Outcome run() {
        if (sum.rank() > reach.dimensions()) {
            return without(tooWide(sum.rank()));
        }
        if (slack.cost() > reach.factoring() || !slack.fitsInMemory()) {
            return without("its factorizations do not fit in the heap; raise -Xmx in JAVA_OPTS");
        }
        Optional<Outcome> outcome = Optional.empty();
        for (Matrix start = best.point(); outcome.isEmpty(); ) {
            moveTo(start);
            Around around = new Around();
            outcome = around.cover();
            start = around.better;
        }
        return outcome.get();
    }

    private void moveTo(Matrix start) {
        centre = landscape.climb(start);
        double margin = margins.applyAsDouble(best.point());
        Iterate feasible =
                sum.isEverywhere(Manifold.Kind.STIEFEL) || centre.objective() <= best.objective() + margin / 10
                        ? centre
                        : new LocalSearch(sum, landscape.context)
                                .climb(Projection.onto(sum).applyToEitherHand(centre.point()), landscape.meter);
        best = feasible.objective() > best.objective() + margin / 10 ? feasible : best;
        obstacle = Optional.of(
                        "its bound holds for all orthonormal columns, and some that are off the problem's manifold fit better")
                .filter(unused -> centre.objective() > best.objective() + margin);
    }

    private String tooWide(int dimensions) {
        return "it would have at least " + dimensions + " dimensions, and can cover " + reach.dimensions()
                + "; a lower rank or fewer blocks make fewer";
    }

    private Outcome without(String reason) {
        return new Outcome(best.point(), Optional.empty(), Optional.of(reason));
    }

    /** The search around one centre. */
    private final class Around {
        private final double margin =
                Math.max(margins.applyAsDouble(best.point()), Math.abs(centre.objective()) * FINEST / OF_MARGIN);
        private final int most = Math.min(reach.dimensions() / sum.rank(), slack.order() - sum.rank());
        private double target = centre.objective() + OF_MARGIN * margin;

        /** Where to start anew, if there is no outcome. */
        private Matrix better = centre.point();

        Optional<Outcome> cover() {
            if (!landscape.meter.mayContinue() || (obstacle.isPresent() && !reach.forBound())) {
                return Optional.of(without(obstacle.orElseGet(this::ended)));
            }
            Subspace subspace = Subspace.at(centre.point(), margin, most, landscape, slack);
            if (subspace.directions() > most) {
                return Optional.of(without(tooWide(subspace.directions() * sum.rank())));
            }
            if (subspace.directions() == 0) {
                return Optional.of(without(
                        obstacle.orElse("the certificate fails by too little to show a direction in which to search")));
            }
            CutMaker maker = new CutMaker(landscape, slack, subspace);
            maker.seed(centre.objective(), margin);
            return maker.pool().size() == 0 ? Optional.of(without(ended())) : cover(maker);
        }

        private Optional<Outcome> cover(CutMaker maker) {
            BoxSearch boxes = new BoxSearch(maker, landscape);
            while (!boxes.isComplete() && landscape.meter.mayContinue()) {
                CutMaker.Outcome met = boxes.run(target, margin).orElseGet(CutMaker.Made::new);
                if (met instanceof CutMaker.Better higher) {
                    better = higher.point();
                    return Optional.empty();
                }
                if (!(met instanceof CutMaker.Stuck stuck) || !landscape.meter.mayContinue()) {
                    continue;
                }
                if (maker.subspace().directions() < most) {
                    maker.widenBy(stuck.factor(), margin);
                    boxes = new BoxSearch(maker, landscape);
                    continue;
                }
                obstacle = obstacle.or(
                        () -> Optional.of("no cut is low enough for some subspaces, as where optima are not isolated"));
                if (!reach.forBound()) {
                    break;
                }
                target = centre.objective()
                        + Math.max(2 * (stuck.value() - centre.objective()), 4 * (target - centre.objective()));
            }
            Optional<String> why = boxes.isComplete() ? obstacle : obstacle.or(() -> Optional.of(ended()));
            return Optional.of(new Outcome(
                    best.point(),
                    why.isEmpty() || reach.forBound() ? Optional.of(boxes.covering()) : Optional.empty(),
                    why));
        }

        private String ended() {
            Meter meter = landscape.meter;
            return meter.isSpent()
                    ? "its budget ended after " + meter.spent() + "; --exact-passes and --exact-boxes give it more"
                    : "it was stopped after " + meter.spent();
        }
    }
}
