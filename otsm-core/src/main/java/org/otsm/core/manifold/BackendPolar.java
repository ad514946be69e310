package org.otsm.core.manifold;

import java.util.stream.IntStream;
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
        if (!byCrossProducts(target, backend, nearest) || (proper && !(nearest.determinant() > 0))) {
            nearest.copyFrom(bySingularVectors(target, backend));
        }
    }

    private static boolean byCrossProducts(MatrixView target, Backend backend, MatrixBuffer polar) {
        double size = target.norm();
        if (!(size > 1e-140 && size < 1e140)) {
            return false;
        }
        int rows = target.rows();
        int columns = target.columns();
        Matrix gram = backend.gram(target);
        // This is ‖B′B − I‖², whose cancellation does not matter beside NEAR.
        if (gram.dot(gram) - 2 * size * size + columns > NEAR * NEAR) {
            Eigen eigen = backend.eigen(gram);
            if (!(eigen.smallest() * WORST_CONDITION > eigen.value(0))) {
                return false;
            }
            Matrix inverseRoot = backend.gram(
                    eigen.scaledVectors(value -> Math.pow(value, -0.25)).transpose());
            polar.clear();
            backend.addProduct(polar, target, inverseRoot, 0, rows, 0, columns);
            return true;
        }
        polar.copyFrom(target);
        for (MatrixView block = target; ; block = polar.toMatrix(), gram = backend.gram(block)) {
            MatrixBuffer step = gram.toBuffer();
            IntStream.range(0, columns).forEach(k -> step.add(k, k, -1));
            step.scale(-0.5);
            backend.addProduct(polar, block, step, 0, rows, 0, columns);
            if (!(2 * step.norm() >= LAST_STEP)) {
                return true;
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
