package org.otsm.core.solver;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Search;
import org.otsm.api.spi.Session;
import org.otsm.api.spi.Solver;
import org.otsm.core.ascent.LocalSearch;
import org.otsm.core.ascent.Passes;
import org.otsm.core.manifold.Projection;
import org.otsm.core.start.AutoStart;

/** The default: a closed form or the start, then accelerated sweeps; and {@link GlobalSearch} only if the proof fails. */
public final class AutoSolver implements Solver {
    /** The passes of one {@link #explore}. */
    private static final long EXPLORATION = 2000;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "Accelerated sweeps; then the relaxation and restarts, if the proof fails";
    }

    @Override
    public Matrix solve(Search search) {
        TraceSum sum = search.sum();
        Context context = search.context();
        if (!search.mayContinue()) {
            return search.start();
        }
        Incumbent best =
                new Incumbent(search, ClosedForms.candidate(sum, context).orElseGet(search::start));
        if (!(best.hasConverged() && (best.isProved() || new GlobalSearch(search, best).run()))) {
            best.followCounterexamples();
        }
        return best.point();
    }

    /** See {@link Session#explore}. */
    public static Matrix explore(TraceSum sum, Context context) {
        Matrix start = ClosedForms.candidate(sum, context)
                .orElseGet(() -> Projection.onto(sum).apply(new AutoStart().propose(sum, context)));
        return new LocalSearch(sum, context)
                .climb(start, Passes.untilStopped(context).atMost(EXPLORATION))
                .point();
    }
}
