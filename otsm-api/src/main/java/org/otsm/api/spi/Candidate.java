package org.otsm.api.spi;

import java.util.Optional;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;

/** A feasible point put before a {@link Certificate}. The framework implements it, and may add methods. */
public interface Candidate {
    /** How hard to work on the semidefinite relaxation, or on a covering. */
    enum Effort {
        /** A number of passes that depends on the problem's size. */
        BOUNDED,
        /** Until the work is done, or a limit of the run is met. */
        FULL
    }

    /** Returns the problem. */
    TraceSum sum();

    /** Returns the services and options of the run. */
    Context context();

    /** Returns the point. */
    Matrix point();

    /** Returns S·O, computed afresh and not taken from the solver. */
    Matrix gradient();

    /** Returns f at the point. */
    double objective();

    /** Returns by how much a bound may exceed the objective and still prove the point optimal. */
    double margin();

    /**
     * Returns whether a bound leaves nothing to prove: it is within the margin, or so near that only its
     * {@link Bound#allowance} for rounding is left.
     *
     * @since 0.2.0
     */
    default boolean isMetBy(Bound bound) {
        return bound.value() - objective() <= margin();
    }

    /** Returns the passes over S that the solver made to reach the point. It is a hint of what effort is in proportion. */
    long passes();

    /** Returns the witness that the solver offered, unchecked. */
    Optional<Witness> offeredWitness();

    /** Returns a witness from the semidefinite relaxation, unchecked; nothing if the run stopped first. */
    Optional<Witness> relax(Effort effort);

    /**
     * Returns the covering that {@link Search#searchForProof} completed, unchecked.
     *
     * @since 0.2.0
     */
    default Optional<Covering> offeredCovering() {
        return Optional.empty();
    }

    /**
     * Searches for a covering, and returns it unchecked. A bounded effort returns only one that seems to meet the optimum, and
     * is made only where that is likely. A full one also returns what it had when its budget ended; a better point that it meets
     * replaces a solver's.
     *
     * @since 0.2.0
     */
    default Optional<Covering> cover(Effort effort) {
        return Optional.empty();
    }
}
