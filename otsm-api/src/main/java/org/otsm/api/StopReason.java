package org.otsm.api;

import java.util.Locale;

/** Why a solver stopped. */
public enum StopReason {
    /** It met its convergence test. */
    CONVERGED,
    /** It used the passes that {@link SolveOptions#maxIterations()} allows. */
    MAX_ITERATIONS,
    /** {@link SolveOptions#timeLimit()} ran out. */
    TIME_LIMIT,
    /** The run was cancelled, or its thread interrupted. */
    INTERRUPTED,
    /** No solver ran: a given point was judged. */
    CHECKED;

    /** Returns the name in result documents, such as {@code time-limit}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
