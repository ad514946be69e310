package org.otsm.api.spi;

import java.util.Optional;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;

/**
 * A way of proving an upper bound on the optimum, chosen with {@code --certificate}. The framework calls a point
 * optimal when the bound meets its objective, so <b>a bound must hold for every feasible point</b>, whether or not the
 * candidate is stationary, and must allow for rounding. An iterative eigenvalue lies on the unsafe side, and proves
 * nothing by itself.
 */
public interface Certificate extends Plugin {
    /**
     * A feasible point that is offered as better than the candidate. The framework checks that it is.
     *
     * @param point the point
     * @param source where it came from, as a phrase that follows "found by"
     */
    record Counterexample(Matrix point, String source) {}

    /**
     * Returns a bound, or nothing if the run {@link Context#shouldStop should stop} before one is proved.
     *
     * @throws InputException if this certificate cannot be used on the problem
     */
    Optional<Bound> bound(Candidate candidate);

    /** As {@link #bound}, but may give up as soon as it is plain that the bound will not meet the objective. */
    default Optional<Bound> attempt(Candidate candidate) {
        return bound(candidate);
    }

    /** Looks for a better point. Asked only about stationary candidates that the bound did not prove optimal. */
    default Optional<Counterexample> refute(Candidate candidate) {
        return Optional.empty();
    }

    /**
     * Returns the certificate whose {@link #attempt} tells a solver that its search may end: this one, unless it is too
     * slow or too seldom met for that.
     *
     * @since 0.2.0
     */
    default Certificate quickTest() {
        return this;
    }

    /**
     * Refuses a problem that this certificate cannot take, before any time goes into solving it.
     *
     * @throws InputException with the reason and the cure
     * @since 0.2.0
     */
    default void requireSuitable(TraceSum sum) {}

    /**
     * Returns whether {@link #attempt} checks an {@link Candidate#offeredCovering offered covering}, so that a solver gains by
     * searching for one.
     *
     * @since 0.2.0
     */
    default boolean takesCoverings() {
        return false;
    }

    /**
     * Proves anew a bound that was stored with a result, from its witness or covering and with no search. Nothing in the claim
     * is trusted. The default suits a certificate whose bound follows from S and the point alone.
     *
     * @since 0.2.0
     */
    default Optional<Bound> verify(Candidate candidate, Bound claim) {
        return bound(candidate);
    }
}
