package org.otsm.core.solver;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;

/** The way from a feasible point to a stationary one: accelerated sweeps, and trust regions where those stall. */
final class LocalSearch {
    /** Sweeps that have not converged by now are crawling along a degenerate or ill-conditioned ridge. */
    private static final int PATIENCE = 250;

    /** Enough to rank the ends of restarts, since the error in f is about its square. */
    private static final double ROUGH = 1e-4;

    private final TraceSum sum;
    private final Context context;
    private final Proximity proximity;
    private final AcceleratedAscent ascent;

    LocalSearch(TraceSum sum, Context context) {
        this.sum = sum;
        this.context = context;
        proximity = Proximity.least(sum, context);
        ascent = new AcceleratedAscent(sum, Projection.onto(sum), proximity);
    }

    Iterate climb(Matrix start, Passes passes) {
        Iterate reached = ascent.from(start, context.options().tolerance(), passes.atMost(PATIENCE));
        return reached.converged() ? reached : refine(reached, passes);
    }

    Iterate climbRoughly(Matrix start, Passes passes) {
        return ascent.from(start, ROUGH, passes.atMost(PATIENCE));
    }

    /** Supplies the last digits, and leaves a saddle. */
    Iterate refine(Iterate from, Passes passes) {
        return passes.mayContinue()
                ? new TrustRegion(sum, context, from.point(), passes)
                        .run(context.options().tolerance())
                : from;
    }

    Relaxation relaxation(Matrix point) {
        return new Relaxation(sum, context, proximity, point);
    }
}
