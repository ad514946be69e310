package org.otsm.core.solver;

import java.util.random.RandomGenerator;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Search;
import org.otsm.core.manifold.Projection;
import org.otsm.core.start.RandomStart;

/**
 * What the default solver does with a stationary point that it could not prove optimal: the relaxation, its rounding,
 * and seeded restarts. It keeps the best point, and offers the certificate the best witness.
 */
final class GlobalSearch {
    private static final int MOST_RESTARTS = 200;

    private final Search search;
    private final TraceSum sum;
    private final LocalSearch local;
    private final Passes passes;
    private final Budget budget;
    private final Relaxation relaxation;
    private final Passes forRelaxation;
    private Iterate best;

    GlobalSearch(Search search, LocalSearch local, Iterate first) {
        this.search = search;
        this.local = local;
        sum = search.sum();
        passes = Passes.of(search);
        budget = Budget.of(sum);
        forRelaxation = passes.atMost(budget.relaxation());
        relaxation = local.relaxation(first.point());
        best = first;
    }

    Matrix run() {
        Passes forRestarts = passes.atMost(budget.restarts());
        RandomGenerator random = search.context().random("restarts");
        boolean settled = tighten() || settlesFrom(relaxation.round(), passes);
        // Roundings of the relaxation land near the optimum; fresh points guard against a relaxation that misleads.
        for (int k = 0; !settled && k < MOST_RESTARTS && forRestarts.mayContinue(); k++) {
            Matrix start = k % 2 == 0
                    ? relaxation.round(random)
                    : Projection.onto(sum)
                            .apply(RandomStart.gaussian(sum.blocks().dimension(), sum.rank(), random));
            settled = settlesFrom(start, forRestarts);
        }
        relaxation.witness().ifPresent(search::offer);
        return best.point();
    }

    /** Lowers the bound, and returns whether it meets the best point. */
    private boolean tighten() {
        relaxation.tighten(best.objective(), budget.looseness(), forRelaxation);
        return relaxation.closes(best.objective());
    }

    /** Climbs from a start, keeps the end if it is better, and returns whether that ends the search. */
    private boolean settlesFrom(Matrix start, Passes allowed) {
        Iterate rough = local.climbRoughly(start, allowed.holding(best.objective()));
        if (rough.objective()
                <= best.objective()
                        + sum.margin(
                                best.objective(), search.context().options().tolerance() / 10)) {
            return false;
        }
        best = local.climb(rough.point(), passes);
        return (!relaxation.exceeds(best.objective()) && search.isSettled(best.point())) || tighten();
    }
}
