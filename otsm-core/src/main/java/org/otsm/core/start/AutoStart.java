package org.otsm.core.start;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Start;

/** The start that the problem suggests, or else a rough spectral one. */
public final class AutoStart implements Start {
    /** The first sweep moves the point further than this, so finer eigenvectors would be wasted. */
    private static final double ROUGH = 5e-2;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "The problem's own start, or else a rough tb";
    }

    @Override
    public Matrix propose(TraceSum sum, Context context) {
        return sum.start().orElseGet(() -> TenBergeStart.spectral(sum, sum.operator(), ROUGH, context));
    }
}
