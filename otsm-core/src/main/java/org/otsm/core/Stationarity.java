package org.otsm.core;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Candidate;
import org.otsm.core.manifold.Projection;

/** The first-order conditions, up to a share of the gradient or of S's scale. */
final class Stationarity {
    private Stationarity() {}

    static boolean holds(Candidate candidate, double share) {
        TraceSum sum = candidate.sum();
        double scale = Math.max(candidate.gradient().norm(), sum.scale());
        MatrixBuffer slope =
                Projection.tangent(sum, candidate.point(), candidate.gradient()).toBuffer();
        Projection projection = Projection.onto(sum);
        for (int i = 0; i < sum.blocks().count(); i++) {
            if (sum.manifold(i).kind() == Manifold.Kind.OTHER && staysPut(candidate, i, projection, share)) {
                int rows = sum.blocks().size(i);
                slope.copyRows(sum.blocks().start(i), Matrix.zeros(rows, sum.rank()), 0, rows);
            }
        }
        return slope.norm() <= share * scale;
    }

    /**
     * A plugin's manifold may be discrete, or not say what is tangent to it. Its block is then stationary if the step of
     * block relaxation gains nothing, which holds at every optimum.
     */
    private static boolean staysPut(Candidate candidate, int block, Projection projection, double share) {
        TraceSum sum = candidate.sum();
        Matrix current = sum.blocks().rowsOf(candidate.point(), block);
        double weight = sum.operator()
                .diagonalBlock(block)
                .map(own -> Math.max(0, -candidate.context().eigen(own).smallest()))
                .orElse(0.0);
        Matrix target = sum.blocks().rowsOf(candidate.gradient(), block).plus(weight, current);
        MatrixBuffer next = MatrixBuffer.zeros(current.rows(), current.columns());
        projection.project(block, target, next);
        return next.plus(-1, current).dot(target) <= Math.max(share * share, 1e-14) * target.norm();
    }
}
