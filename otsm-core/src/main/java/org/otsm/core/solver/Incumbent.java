package org.otsm.core.solver;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Search;
import org.otsm.core.ascent.Iterate;
import org.otsm.core.ascent.LocalSearch;
import org.otsm.core.ascent.Passes;

/**
 * The best stationary point of a search so far. The margin of a verdict depends on the point, and may be far finer than
 * the tolerance of f; this keeps the point, and the local search, as exact as that margin needs.
 */
final class Incumbent {
    /** Differences in f below this share are the rounding of its sums. */
    private static final double ROUNDING = 2e-15;

    /** Below this share of f's own margin, rounding could excuse a gap that a finer climb would close. */
    private static final double NEAR_ROUNDING = 0.9e-4;

    /** Below this share, a climb at the usual tolerance may have stopped outside the margin. */
    private static final double STRICT = 0.1;

    private final Search search;
    private final Passes passes;
    private LocalSearch local;
    private Iterate best;
    private double margin;

    /** Climbs from a feasible start. */
    Incumbent(Search search, Matrix start) {
        this.search = search;
        passes = Passes.of(search);
        local = new LocalSearch(search.sum(), search.context());
        best = Rest.at(start, search).orElseGet(() -> local.climb(start, passes));
        judge();
    }

    Matrix point() {
        return best.point();
    }

    double objective() {
        return best.objective();
    }

    boolean hasConverged() {
        return best.converged();
    }

    /** Returns the margin at the point, or the rounding of f if that is wider. */
    double margin() {
        return resolvable(margin, search.sum(), objective());
    }

    /** Returns a difference in f, or the rounding of f if that is wider. */
    static double resolvable(double difference, TraceSum sum, double objective) {
        return Math.max(difference, sum.margin(objective, ROUNDING));
    }

    /** Returns whether a point with this objective is worth taking. */
    boolean isBeatenBy(double other) {
        return other > objective() + resolvable(margin / 10, search.sum(), objective());
    }

    LocalSearch local() {
        return local;
    }

    /** Returns whether a quick test proves the point optimal, if need be after a finer climb. */
    boolean isProved() {
        return search.isSettled(point()) || (sharpenBelow(STRICT) && search.isSettled(point()));
    }

    /** Returns whether a search for a proof succeeds, for this point or for a better one that it met, which is then kept. */
    boolean isProvedBySearch() {
        Optional<Matrix> met = search.searchForProof(point());
        met.filter(other -> !other.equals(point())).ifPresent(other -> tryFrom(other, passes));
        return met.isPresent() && isProved();
    }

    /** Climbs from a feasible start, and returns whether the end was better, and so was kept. */
    boolean tryFrom(Matrix start, Passes allowed) {
        Iterate reached = local.climb(start, allowed.holding(objective()));
        if (!isBeatenBy(reached.objective())) {
            return false;
        }
        best = reached;
        judge();
        return true;
    }

    /** Goes on from each better point that the certificate finds, until it finds none. */
    void followCounterexamples() {
        while (!search.context().shouldStop()) {
            Optional<Matrix> better = search.betterPoint(point());
            if (better.isEmpty() || !tryFrom(better.get(), passes)) {
                return;
            }
        }
    }

    private void judge() {
        margin = search.margin(point());
        sharpenBelow(NEAR_ROUNDING);
    }

    /** Climbs more finely while the margin is below a share of f's own, and keeps falling. Returns whether it did. */
    private boolean sharpenBelow(double share) {
        boolean sharpened = false;
        while (best.converged() && !local.wasExact() && fineness() < Math.min(share, STRICT * local.fineness())) {
            local = local.finer(fineness());
            best = local.climb(point(), passes);
            margin = search.margin(point());
            sharpened = true;
        }
        return sharpened;
    }

    private double fineness() {
        double usual =
                search.sum().margin(objective(), search.context().options().tolerance());
        return usual == 0 ? 1 : margin() / usual;
    }
}
