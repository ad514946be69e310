package org.otsm.core.solver;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Search;
import org.otsm.api.spi.Solver;
import org.otsm.core.ascent.LocalSearch;
import org.otsm.core.ascent.Passes;
import org.otsm.core.ascent.Relaxation;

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
        Passes passes = Passes.of(search);
        Incumbent best = new Incumbent(search, search.start());
        Relaxation relaxation = best.local().relaxation(best.point());
        relaxation.tighten(new Relaxation.Goal(best.objective(), best.margin(), 0), passes);
        relaxation.witness().ifPresent(search::offer);
        best.tryFrom(relaxation.round(), passes);
        return best.point();
    }

    /** See {@link Candidate#relax}. */
    public static Optional<Witness> witness(Candidate candidate, Candidate.Effort effort) {
        Context context = candidate.context();
        double margin = Incumbent.resolvable(candidate.margin(), candidate.sum(), candidate.objective());
        Relaxation relaxation = new LocalSearch(candidate.sum(), context).relaxation(candidate.point());
        Passes passes = Passes.untilStopped(context);
        if (effort == Candidate.Effort.BOUNDED) {
            Budget budget = Budget.of(candidate.sum(), context);
            relaxation.tighten(
                    new Relaxation.Goal(candidate.objective(), margin, budget.looseness()),
                    passes.atMost(budget.relaxation()));
        } else if (!relaxation.tighten(
                new Relaxation.Goal(candidate.objective(), margin, 0), passes.atMost(FULL_EFFORT))) {
            context.warn("the relaxation was not solved to the end; the bound holds, but a lower one may exist");
        }
        return relaxation.witness();
    }
}
