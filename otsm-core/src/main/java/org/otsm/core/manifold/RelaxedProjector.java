package org.otsm.core.manifold;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Manifold;
import org.otsm.core.numeric.SmallSvd;

/**
 * The block step of the semidefinite relaxation. Among all Y with singular values at most 1 whose squares sum to r, the
 * one that maximizes tr(Y′B) for B = P·diag(s)·Q′ is P·diag(min(1, s/μ))·Q′, with the level μ set by that sum.
 */
public final class RelaxedProjector implements Manifold.Projector {
    private final SmallSvd svd;
    private final int rank;
    private final double[] weights;
    private double level;

    /** Prepares for blocks with at least {@code rank} rows and columns. */
    public RelaxedProjector(int rows, int columns, int rank) {
        this.rank = rank;
        svd = new SmallSvd(rows, columns);
        weights = new double[svd.count()];
    }

    @Override
    public void project(MatrixView target, MatrixBuffer nearest) {
        decompose(target);
        for (int k = 0; k < weights.length; k++) {
            weights[k] = level > 0 ? Math.min(1, svd.value(k) / level) : k < rank ? 1 : 0;
        }
        svd.compose(weights, nearest);
    }

    /** Decomposes B, and returns μ. */
    public double decompose(MatrixView target) {
        svd.decompose(target);
        for (int capped = 0; capped < rank; capped++) {
            double rest = 0;
            for (int k = svd.count() - 1; k >= capped; k--) {
                rest += svd.value(k) * svd.value(k);
            }
            level = Math.sqrt(rest / (rank - capped));
            if (svd.value(capped) <= level) {
                break;
            }
        }
        return level;
    }

    /** Returns F = P·diag(√max(s − μ, 0)) of the last B. Fewer than r values exceed μ, so r columns hold it. */
    public Matrix excess() {
        MatrixView left = svd.left();
        return Matrix.of(left.rows(), rank, (i, k) -> left.get(i, k) * Math.sqrt(Math.max(0, svd.value(k) - level)));
    }
}
