package org.otsm.api;

import java.util.Locale;

/** What was proved about a point. */
public enum Verdict {
    /** The bound meets the objective within the tolerance, both of f and of the quantity that the user reads. */
    GLOBAL_OPTIMUM,
    /** The first-order conditions hold. The optimum lies between the objective and the bound. */
    STATIONARY,
    /** The first-order conditions hold, and a feasible point with a higher objective was found. */
    NOT_GLOBAL,
    /** The first-order conditions do not hold. The bound still does. */
    NOT_STATIONARY,
    /** A checked point is off the manifold. */
    INFEASIBLE;

    /** Returns the name in result documents, such as {@code global-optimum}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
