package org.otsm.core.solver;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Search;
import org.otsm.core.ascent.Iterate;
import org.otsm.core.ascent.Passes;
import org.otsm.core.ascent.Relaxation;
import org.otsm.core.manifold.Projection;
import org.otsm.core.start.RandomStart;

/**
 * What the default solver does with a stationary point that it could not prove optimal: a spanning tree, a covering, the relaxation,
 * its rounding, and seeded restarts. It ends with a proof, with its budget, or when restarts keep coming back and little is left to gain. It offers the certificate the best
 * witness.
 */
final class GlobalSearch {
    private static final int MOST_RESTARTS = 200;

    /** Where the relaxation leaves f less than this share to gain, the restarts end once so many have come back to the point. */
    private static final double NARROW_GAP = 2e-3;

    private static final int ENOUGH_RETURNS = 40;

    /** A rough climb that ends this share of f below the point has come back to it. */
    private static final double SAME = 1e-7;

    private final Search search;
    private final TraceSum sum;
    private final Incumbent best;
    private final Passes passes;
    private final Budget budget;
    private final Passes forRelaxation;
    private int returns;

    GlobalSearch(Search search, Incumbent best) {
        this.search = search;
        this.best = best;
        sum = search.sum();
        passes = Passes.of(search);
        budget = Budget.of(sum, search.context());
        forRelaxation = passes.atMost(budget.relaxation());
    }

    /** Improves the point, and returns whether it was proved optimal. */
    boolean run() {
        Optional<Matrix> tree = best.local().factors() && sum.rank() > 1
                ? Optional.empty()
                : SpanningTree.start(sum, best.point(), search.context());
        if (tree.isPresent() && best.tryFrom(tree.get(), passes) && best.isProved()) {
            return true;
        }
        if (best.isProvedBySearch()) {
            return true;
        }
        double searched = best.objective();
        Relaxation relaxation = best.local().relaxation(best.point());
        Passes forRestarts = passes.atMost(budget.restarts());
        RandomGenerator random = search.context().random("restarts");
        boolean proved = isProvedBy(relaxation) || isProvedFrom(relaxation.round(), passes, relaxation);
        // Roundings of the relaxation land near the optimum; fresh points guard against a relaxation that misleads.
        for (int k = 0;
                !proved
                        && k < MOST_RESTARTS
                        && forRestarts.mayContinue()
                        && (returns < ENOUGH_RETURNS
                                || relaxation.gapAbove(best.objective()) > NARROW_GAP * Math.abs(best.objective()));
                k++) {
            Matrix start = k % 2 == 0
                    ? relaxation.round(random)
                    : Projection.onto(sum)
                            .apply(RandomStart.gaussian(sum.blocks().dimension(), sum.rank(), random));
            proved = isProvedFrom(start, forRestarts, relaxation);
        }
        relaxation.witness().ifPresent(search::offer);
        return proved || (best.objective() > searched && best.isProvedBySearch());
    }

    /** Lowers the relaxation's bound, and has it checked if it seems to meet the point. */
    private boolean isProvedBy(Relaxation relaxation) {
        Relaxation.Goal goal = new Relaxation.Goal(best.objective(), best.margin(), budget.looseness());
        relaxation.tighten(goal, forRelaxation);
        if (!relaxation.seemsToClose(goal)) {
            return false;
        }
        relaxation.witness().ifPresent(search::offer);
        return search.isSettled(best.point());
    }

    /** Climbs from a start, keeps the end if it is better, and returns whether that is proved optimal. */
    private boolean isProvedFrom(Matrix start, Passes allowed, Relaxation relaxation) {
        Iterate rough = best.local().climbRoughly(start, allowed.holding(best.objective()));
        returns = best.isBeatenBy(rough.objective())
                ? 0
                : returns + (rough.objective() > best.objective() - sum.margin(best.objective(), SAME) ? 1 : 0);
        return best.isBeatenBy(rough.objective())
                && best.tryFrom(rough.point(), passes)
                && ((!relaxation.exceeds(best.objective(), best.margin()) && best.isProved())
                        || isProvedBy(relaxation));
    }
}
