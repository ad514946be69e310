package org.otsm.core.start;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Sweep;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Start;

/**
 * The paper's start "lww1", after Liu, Wang and Wang (2015): Oₖ = UₖQₖ, where Uₖ holds the top r eigenvectors of Sₖₖ
 * and Qₖ is the QR factor of Uₖ′ Σⱼ SₖⱼOⱼ over j &lt; k. The paper leaves the factor's signs open. Here R gets a positive
 * diagonal, the one choice under which the start does not depend on the signs that an eigensolver happens to return.
 */
public final class LiuWangWangStart implements Start {
    @Override
    public String name() {
        return "lww1";
    }

    @Override
    public String description() {
        return "The top eigenvectors of each diagonal block, aligned in turn";
    }

    @Override
    public Matrix propose(TraceSum sum, Context context) {
        Blocks blocks = sum.blocks();
        int rank = sum.rank();
        MatrixBuffer point = MatrixBuffer.zeros(blocks.dimension(), rank);
        Sweep sweep = sum.operator().sweep(point);
        sweep.begin();
        for (int k = 0; k < blocks.count(); k++) {
            Matrix top = sum.operator()
                    .diagonalBlock(k)
                    .map(block -> context.eigen(block).leading(rank).vectors())
                    .orElse(Matrix.identity(blocks.size(k), rank));
            MatrixBuffer pull = MatrixBuffer.zeros(blocks.size(k), rank);
            sweep.couple(k, pull);
            sweep.move(k, k == 0 ? top : top.times(positiveFactor(top.transposeTimes(pull), context)));
        }
        return point.freeze();
    }

    private static Matrix positiveFactor(Matrix square, Context context) {
        Matrix q = context.backend(0).orthonormalBasis(square);
        Matrix r = q.transposeTimes(square);
        return Matrix.of(q.rows(), q.rows(), (i, j) -> r.get(j, j) < 0 ? -q.get(i, j) : q.get(i, j));
    }
}
