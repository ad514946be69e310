package org.otsm.core.ascent;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;

/** The way from a feasible point to a stationary one: accelerated sweeps, and trust regions where those stall. */
public final class LocalSearch {
    /** Sweeps that have not converged by now are crawling along a degenerate or ill-conditioned ridge. */
    private static final int PATIENCE = 250;

    /** Enough to rank the ends of restarts, since the error in f is about its square. */
    private static final double ROUGH = 1e-4;

    private final TraceSum sum;
    private final Context context;
    private final Proximity proximity;
    private final AcceleratedAscent ascent;

    private final double fineness;

    public LocalSearch(TraceSum sum, Context context) {
        this(sum, context, Proximity.least(sum, context), 1);
    }

    private LocalSearch(TraceSum sum, Context context, Proximity proximity, double fineness) {
        this.sum = sum;
        this.context = context;
        this.proximity = proximity;
        this.fineness = fineness;
        ascent = new AcceleratedAscent(sum, Projection.onto(sum), proximity);
    }

    /**
     * Returns the search for a margin that is only this share of f's own. The forces that matter are then that much
     * weaker than the gradient: the tie to a block's last position must not hold them back, and a sweep that hardly
     * moves is no sign that they have done their work.
     */
    public LocalSearch finer(double share) {
        return new LocalSearch(sum, context, proximity.loosened(share / fineness), share);
    }

    public double fineness() {
        return fineness;
    }

    public Iterate climb(Matrix start, Passes passes) {
        Iterate reached = ascent.from(start, context.options().tolerance(), passes.atMost(PATIENCE));
        return reached.converged() && fineness == 1 ? reached : refine(reached, passes);
    }

    public Iterate climbRoughly(Matrix start, Passes passes) {
        return ascent.from(start, ROUGH * Math.sqrt(fineness), passes.atMost(PATIENCE));
    }

    /** Supplies the last digits, and leaves a saddle. */
    private Iterate refine(Iterate from, Passes passes) {
        return passes.mayContinue()
                ? new TrustRegion(sum, context, from.point(), passes)
                        .run(context.options().tolerance() * fineness)
                : from;
    }

    public Relaxation relaxation(Matrix point) {
        return new Relaxation(sum, context, proximity, point);
    }
}
