package org.otsm.core.solver;

import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.sparse.Laplacian;

/**
 * The effort that is spent on a point that the first test leaves unproved. It is counted in passes over S, so that a
 * seed fixes the result on any machine, and is generous where a pass is cheap.
 *
 * @param covering passes for a search for a covering; none where too few would be left to close one
 * @param relaxation passes for the semidefinite relaxation
 * @param restarts passes for all restarts together
 * @param looseness the share of the remaining gap that may be due to stopping the relaxation early
 */
public record Budget(long covering, long relaxation, long restarts, double looseness) {
    /** Within these passes, nine in ten searches of one direction at rank 3 close; most need a third of them. */
    private static final long MOST_FOR_COVERING = 3000;

    private static final long FEWEST_FOR_COVERING = 1000;

    /** Multiplications that each of the last two stages may take: a few tenths of a second. */
    private static final double WORK = 1e9;

    /** A block's projection takes about as long as this many multiplications of a product. */
    private static final double PROJECTION_COST = 1e4;

    /** Returns the budget of a problem. */
    public static Budget of(TraceSum sum, Context context) {
        double pass = sum.operator().productCost() * sum.rank()
                + PROJECTION_COST * sum.blocks().count()
                + Laplacian.of(sum, context)
                        .filter(Laplacian::isCheap)
                        .map(graph -> graph.order().operations())
                        .orElse(0.0);
        long passes = (long) (WORK / pass);
        return new Budget(
                passes < FEWEST_FOR_COVERING ? 0 : MOST_FOR_COVERING,
                Math.max(150, Math.min(passes, 4000)),
                Math.max(60, Math.min(passes, 10_000)),
                passes > 10_000 ? 1e-4 : 1e-2);
    }
}
