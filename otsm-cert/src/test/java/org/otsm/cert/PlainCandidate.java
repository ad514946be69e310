package org.otsm.cert;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Context;

/** A point on Stiefel manifolds as a certificate gets it, with no relaxation behind it. */
record PlainCandidate(TraceSum sum, Context context, Matrix point, Optional<Witness> offeredWitness)
        implements Candidate {
    private record Unprojected(String name, Kind kind) implements Manifold {
        @Override
        public Projector projector(int rows, int columns) {
            throw new AssertionError("a certificate projects nothing");
        }
    }

    static PlainCandidate of(Operator operator, Matrix point, Manifold.Kind kind, Context context) {
        return new PlainCandidate(
                TraceSum.of(operator, point.columns(), new Unprojected("plain", kind)),
                context,
                point,
                Optional.empty());
    }

    @Override
    public Matrix gradient() {
        return sum.gradient(point);
    }

    @Override
    public double objective() {
        return sum.objective(point);
    }

    @Override
    public double margin() {
        return sum.margin(objective(), 1e-8);
    }

    @Override
    public long passes() {
        return 0;
    }

    @Override
    public Optional<Witness> relax(Effort effort) {
        return Optional.empty();
    }
}
