package org.otsm.core.start;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Sweep;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Start;
import org.otsm.core.manifold.Projection;
import org.otsm.core.numeric.Products;

/** The start that the problem suggests, or the chordal one of a sparse S, or else a rough spectral one. */
public final class AutoStart implements Start {
    /** The first sweep moves the point further than this, so finer eigenvectors would be wasted. */
    private static final double ROUGH = 5e-2;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "The problem's own start, a sparse problem's chordal one, or else a rough tb";
    }

    @Override
    public Matrix propose(TraceSum sum, Context context) {
        boolean square = sum.blocks().dimension() == sum.blocks().count() * sum.rank();
        return sum.start()
                .or(() -> ChordalStart.of(sum, context))
                .or(() -> square && Products.isLarge(sum.rank()) ? replies(sum) : Optional.empty())
                .orElseGet(() -> TenBergeStart.spectral(sum, sum.operator().roughly(), ROUGH, context));
    }

    /**
     * Hundreds of eigenvectors cost more than all the sweeps. But the first of square blocks may be anything, and one pass
     * makes each other the best reply to those before it; unless one has no link to those.
     */
    private static Optional<Matrix> replies(TraceSum sum) {
        int rank = sum.rank();
        Projection projection = Projection.onto(sum);
        MatrixBuffer point = MatrixBuffer.zeros(sum.blocks().dimension(), rank);
        MatrixBuffer pull = MatrixBuffer.zeros(rank, rank);
        MatrixBuffer reply = MatrixBuffer.zeros(rank, rank);
        Sweep sweep = sum.operator().sweep(point);
        sweep.begin();
        for (int i = 0; i < sum.blocks().count(); i++) {
            sweep.couple(i, pull);
            if (i > 0 && pull.largestEntry() == 0) {
                return Optional.empty();
            }
            projection.project(i, i == 0 ? Matrix.identity(rank, rank) : pull, reply);
            sweep.move(i, reply);
        }
        return Optional.of(point.freeze());
    }
}
