package org.otsm.core.solver;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Search;
import org.otsm.api.spi.Solver;

/** Solves the semidefinite relaxation to the end, rounds its solution, and ascends from there. */
public final class RelaxationSolver implements Solver {
    /** The passes that a certificate may spend on solving the relaxation to the end. */
    private static final long FULL_EFFORT = 100_000;

    @Override
    public String name() {
        return "sdp";
    }

    @Override
    public String description() {
        return "The semidefinite relaxation, rounded and polished";
    }

    @Override
    public Matrix solve(Search search) {
        LocalSearch local = new LocalSearch(search.sum(), search.context());
        Passes passes = Passes.of(search);
        Iterate first = local.climb(search.start(), passes);
        Relaxation relaxation = local.relaxation(first.point());
        relaxation.tighten(first.objective(), 0, passes);
        relaxation.witness().ifPresent(search::offer);
        Iterate rounded = local.climb(relaxation.round(), passes.holding(first.objective()));
        return (rounded.objective() > first.objective() ? rounded : first).point();
    }

    /** See {@link Candidate#relax}. */
    public static Optional<Witness> witness(Candidate candidate, Candidate.Effort effort) {
        Context context = candidate.context();
        Relaxation relaxation = new LocalSearch(candidate.sum(), context).relaxation(candidate.point());
        Passes passes = Passes.untilStopped(context);
        if (effort == Candidate.Effort.BOUNDED) {
            Budget budget = Budget.of(candidate.sum());
            relaxation.tighten(candidate.objective(), budget.looseness(), passes.atMost(budget.relaxation()));
        } else if (!relaxation.tighten(candidate.objective(), 0, passes.atMost(FULL_EFFORT))) {
            context.warn("the relaxation was not solved to the end; the bound holds, but a lower one may exist");
        }
        return relaxation.witness();
    }
}
