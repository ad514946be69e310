package org.otsm.core.manifold;

import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Context;

/** One of OTSM's own manifolds, which a run need not check, and which can use its backend. */
public sealed interface BuiltIn extends Manifold permits Stiefel, Rotations {
    /** Returns this manifold with the projections of large blocks done by a run's backend. */
    Manifold within(Context run);
}
