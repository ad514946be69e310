package org.otsm.core.ascent;

import org.jspecify.annotations.Nullable;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.TraceSum;
import org.otsm.core.manifold.Projection;
import org.otsm.core.numeric.Products;

/** Block relaxation with Anderson's extrapolation between sweeps. An extrapolation that lowers f is dropped. */
public final class AcceleratedAscent {
    /** Differences in f below this share are rounding, and say nothing against an extrapolation. */
    private static final double ROUNDING = 1e-14;

    /** Sweeps that shrink by this factor gain less by an extrapolation than its projection costs at a large rank. */
    private static final double QUICK = 0.2;

    private final TraceSum sum;
    private final BlockRelaxation relaxation;
    private final Anderson anderson;
    private final MatrixBuffer before;

    public AcceleratedAscent(TraceSum sum, Projection projection, Proximity proximity) {
        this(sum, projection, proximity, null);
    }

    public AcceleratedAscent(TraceSum sum, Projection projection, Proximity proximity, @Nullable Penalty penalty) {
        this.sum = sum;
        relaxation = new BlockRelaxation(sum, projection, proximity, penalty);
        before = MatrixBuffer.zeros(sum.blocks().dimension(), projection.columns());
        anderson = new Anderson(before.rows(), before.columns());
    }

    /** Ascends from a feasible point. */
    public Iterate from(MatrixView start, double tolerance, Passes passes) {
        MatrixBuffer point = relaxation.point();
        point.copyFrom(start);
        anderson.forget();
        relaxation.begin();
        double objective = relaxation.objective();
        while (passes.mayContinue()) {
            before.copyFrom(point);
            objective += relaxation.sweep();
            passes.count(objective);
            boolean extrapolated = anderson.extrapolate(before, point);
            if (hasConverged(tolerance)) {
                return new Iterate(anderson.lastValue().toMatrix(), objective, true);
            }
            if (extrapolated && Products.isLarge(point.columns()) && relaxation.contraction() < QUICK) {
                point.copyFrom(anderson.lastValue());
            } else if (extrapolated) {
                relaxation.projection().project(point);
                relaxation.begin();
                double reached = relaxation.objective();
                if (reached >= objective - sum.margin(objective, ROUNDING)) {
                    objective = reached;
                    continue;
                }
                point.copyFrom(anderson.lastValue());
                anderson.forget();
                if (passes.mayContinue()) {
                    passes.count(objective);
                }
            }
            relaxation.begin();
        }
        return new Iterate(point.toMatrix(), objective, false);
    }

    /** A slow sweep moves little while still far away; the length of the extrapolation estimates how far. */
    private boolean hasConverged(double tolerance) {
        if (!relaxation.hasSettled(tolerance)) {
            return false;
        }
        double remaining = relaxation.point().plus(-1, anderson.lastValue()).norm()
                / Math.sqrt(sum.blocks().count());
        return remaining < 2 * tolerance || relaxation.hasSettled(tolerance / 100);
    }
}
