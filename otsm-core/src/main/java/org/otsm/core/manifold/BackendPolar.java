package org.otsm.core.manifold;

import java.util.Optional;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.linalg.Svd;
import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Context;

/**
 * The projection of a block with many columns, by the backend. A block that is nearly orthonormal takes a few products,
 * a well-conditioned one the eigenvectors of B′B, and only the rest a singular value decomposition.
 *
 * @param proper whether the determinant must be +1
 */
record BackendPolar(Context context, boolean proper) implements Manifold.Projector {
    /** Within this distance of B′B from I, each step of Newton and Schulz squares it. */
    private static final double NEAR = 0.1;

    /** The step from this distance leaves only rounding. */
    private static final double LAST_STEP = 1e-8;

    /** B′B squares the condition of B, and the columns lose orthogonality by that many roundings. */
    private static final double WORST_CONDITION = 200;

    @Override
    public void project(MatrixView target, MatrixBuffer nearest) {
        Backend backend = context.backend(20.0 * target.rows() * target.columns() * target.columns());
        nearest.copyFrom(byCrossProducts(target, backend)
                .filter(polar -> !proper || polar.determinant() > 0)
                .orElseGet(() -> bySingularVectors(target, backend)));
    }

    private static Optional<Matrix> byCrossProducts(MatrixView target, Backend backend) {
        double largest = target.largestEntry();
        if (!(largest > 1e-140 && largest < 1e140)) {
            return Optional.empty();
        }
        Matrix identity = Matrix.identity(target.columns(), target.columns());
        Matrix gram = backend.gram(target);
        if (gram.plus(-1, identity).norm() > NEAR) {
            Eigen eigen = backend.eigen(gram);
            if (!(eigen.smallest() * WORST_CONDITION > eigen.value(0))) {
                return Optional.empty();
            }
            Matrix inverseRoot = backend.gram(
                    eigen.scaledVectors(value -> Math.pow(value, -0.25)).transpose());
            return Optional.of(backend.multiply(target, inverseRoot));
        }
        MatrixView block = target;
        for (Matrix error = gram.plus(-1, identity);
                ;
                error = backend.gram(block).plus(-1, identity)) {
            block = block.plus(-0.5, backend.multiply(block, error));
            if (!(error.norm() >= LAST_STEP)) {
                return Optional.of(block.toMatrix());
            }
        }
    }

    private Matrix bySingularVectors(MatrixView target, Backend backend) {
        Svd svd = backend.svd(target);
        Matrix polar = backend.multiply(svd.left(), svd.right().transpose());
        if (!proper || polar.determinant() > 0) {
            return polar;
        }
        int last = svd.count() - 1;
        return polar.plus(
                -2,
                svd.left()
                        .columnRange(last, last + 1)
                        .times(svd.right().columnRange(last, last + 1).transpose()));
    }
}
