package org.otsm.core.cover;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Jacobi;

/** What {@link Slack} needs where X − S is T − A′A, with blocks Tᵢ = Xᵢ + Aᵢ′Aᵢ − Sᵢᵢ: by Woodbury's identity, in time linear in D. */
record LowRankSlack(Operator operator, Matrix factor, Context context) {
    /** Rows that one call of the backend gets. */
    private static final int CHUNK = 512;

    /** Returns W′(X − S + κWW′)⁻¹W, if that matrix and T are positive definite. */
    Optional<Matrix> compressedInverse(Witness witness, Matrix basis, double ceiling) {
        int n = factor.rows();
        int all = n + basis.columns();
        return gram(witness, basis).flatMap(gram -> {
            Eigen own = Jacobi.eigen(gram.slice(n, all, n, all));
            Matrix inverse = own.scaledVectors(value -> 1 / (1 + ceiling * value))
                    .times(own.vectors().transpose());
            Matrix across = gram.slice(0, n, n, all);
            Matrix damped = across.times(inverse);
            Matrix complement = Matrix.identity(n, n)
                    .plus(-1, gram.slice(0, n, 0, n))
                    .plus(ceiling, damped.times(across.transpose()));
            return Triangular.whiten(complement, damped, context)
                    .map(solved -> gram.slice(n, all, n, all).times(inverse).plus(1, solved.transposeTimes(solved)));
        });
    }

    /** Returns [A′, W]′·T⁻¹·[A′, W]. */
    private Optional<Matrix> gram(Witness witness, Matrix basis) {
        Blocks blocks = operator.blocks();
        int all = factor.rows() + basis.columns();
        Backend backend = context.backend((double) all * all * blocks.dimension());
        MatrixBuffer gram = MatrixBuffer.zeros(all, all);
        List<Matrix> chunk = new ArrayList<>();
        for (int i = 0, first = 0; i < blocks.count(); i++) {
            Matrix part = factor.columnRange(blocks.start(i), blocks.end(i));
            Matrix own = blocks.rowsOf(witness.factor(), i);
            MatrixBuffer block = part.transposeTimes(part).toBuffer();
            operator.diagonalBlock(i).ifPresent(diagonal -> block.addScaled(-1, diagonal));
            block.addProduct(own, own.transpose());
            block.addScaled(witness.shift(i), Matrix.identity(block.rows(), block.rows()));
            Optional<Matrix> whitened = Triangular.whiten(
                    block, Matrix.beside(List.of(part.transpose(), blocks.rowsOf(basis, i))), context);
            if (whitened.isEmpty()) {
                return whitened;
            }
            chunk.add(whitened.get());
            if (blocks.end(i) - first >= CHUNK || i == blocks.count() - 1) {
                gram.addScaled(1, backend.gram(Matrix.stacked(chunk)));
                chunk.clear();
                first = blocks.end(i);
            }
        }
        return Optional.of(gram.freeze());
    }
}
