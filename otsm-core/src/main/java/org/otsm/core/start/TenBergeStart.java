package org.otsm.core.start;

import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Start;
import org.otsm.core.manifold.Projection;

/** The paper's start "tb", after Ten Berge (1977). */
public final class TenBergeStart implements Start {
    /** Fine enough that the start is that of an exact eigensolver, to the default tolerance. */
    static final double EXACT = 1e-10;

    @Override
    public String name() {
        return "tb";
    }

    @Override
    public String description() {
        return "The top r eigenvectors of S";
    }

    @Override
    public Matrix propose(TraceSum sum, Context context) {
        return spectral(sum, sum.operator(), EXACT, context);
    }

    static Matrix spectral(TraceSum sum, LinearMap map, double tolerance, Context context) {
        Matrix noGuess = Matrix.zeros(sum.blocks().dimension(), sum.rank());
        return Projection.onto(sum)
                .applyToEitherHand(context.largestEigen(map, noGuess, tolerance).vectors());
    }
}
