package org.otsm.core.ascent;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;

/**
 * The way from a feasible point to a stationary one: accelerated sweeps, and trust regions where those stall. On a sparse S
 * whose factor is cheap, {@link GraphMethods} come first.
 */
public final class LocalSearch {
    /** Sweeps that have not converged by now are crawling along a degenerate or ill-conditioned ridge. */
    private static final int PATIENCE = 250;

    /** Enough to rank the ends of restarts, since the error in f is about its square. */
    private static final double ROUGH = 1e-4;

    private final TraceSum sum;
    private final Context context;
    private final Proximity proximity;
    private final Optional<GraphMethods> graph;
    private final double fineness;
    private Optional<AcceleratedAscent> sweeps = Optional.empty();
    private boolean exact;

    public LocalSearch(TraceSum sum, Context context) {
        this(sum, context, Proximity.least(sum, context), GraphMethods.of(sum, context), 1);
    }

    private LocalSearch(
            TraceSum sum, Context context, Proximity proximity, Optional<GraphMethods> graph, double fineness) {
        this.sum = sum;
        this.context = context;
        this.proximity = proximity;
        this.graph = graph;
        this.fineness = fineness;
    }

    /**
     * Returns the search for a margin that is only this share of f's own. The forces that matter are then that much
     * weaker than the gradient: the tie to a block's last position must not hold them back, and a sweep that hardly
     * moves is no sign that they have done their work.
     */
    public LocalSearch finer(double share) {
        return new LocalSearch(sum, context, proximity.loosened(share / fineness), graph, share);
    }

    public double fineness() {
        return fineness;
    }

    /** Returns whether the last climb ended with all the digits that a finer one could give. */
    public boolean wasExact() {
        return exact;
    }

    /** Returns whether the climbs are by a sparse factorization. */
    public boolean factors() {
        return graph.filter(GraphMethods::isCheap).isPresent();
    }

    public Iterate climb(Matrix start, Passes passes) {
        double tolerance = context.options().tolerance();
        Optional<Iterate> quick = factors() ? onGraph(start, tolerance * fineness, passes) : Optional.empty();
        exact = quick.filter(Iterate::converged).isPresent();
        if (exact) {
            return quick.orElseThrow();
        }
        Iterate reached = sweep(quick.map(Iterate::point).orElse(start), tolerance, passes);
        if (!reached.converged() && !factors()) {
            quick = onGraph(reached.point(), tolerance * fineness, passes);
            exact = quick.filter(Iterate::converged).isPresent();
            reached = quick.orElse(reached);
        }
        return exact || (reached.converged() && fineness == 1) ? reached : refine(reached, passes);
    }

    public Iterate climbRoughly(Matrix start, Passes passes) {
        double tolerance = ROUGH * Math.sqrt(fineness);
        return (factors() ? onGraph(start, tolerance, passes) : Optional.<Iterate>empty())
                .orElseGet(() -> sweep(start, tolerance, passes));
    }

    private Optional<Iterate> onGraph(Matrix start, double tolerance, Passes passes) {
        return graph.flatMap(methods -> methods.climb(start, tolerance, passes.atMost(PATIENCE)));
    }

    private Iterate sweep(Matrix start, double tolerance, Passes passes) {
        sweeps = sweeps.or(() -> Optional.of(new AcceleratedAscent(sum, Projection.onto(sum), proximity)));
        return sweeps.orElseThrow().from(start, tolerance, passes.atMost(PATIENCE));
    }

    /** Supplies the last digits, and leaves a saddle. */
    private Iterate refine(Iterate from, Passes passes) {
        return passes.mayContinue()
                ? new TrustRegion(sum, context, from.point(), passes)
                        .run(context.options().tolerance() * fineness)
                : from;
    }

    public Relaxation relaxation(Matrix point) {
        return new Relaxation(sum, context, proximity, graph.filter(GraphMethods::isCheap), point);
    }
}
