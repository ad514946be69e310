package org.otsm.api.model;

import org.otsm.api.InputException;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.spi.Plugin;

/**
 * Where a block may lie: a set of matrices with orthonormal columns. Every bound that holds on the whole Stiefel
 * manifold therefore holds on it. The built-in manifolds are {@code stiefel} and {@code so}.
 */
public interface Manifold extends Plugin {
    /** What closed forms and proofs may assume about a manifold. */
    enum Kind {
        /** All matrices with orthonormal columns. */
        STIEFEL,
        /** All square ones with determinant +1. */
        ROTATIONS,
        /** Any other subset. Nothing is assumed, not even that a common rotation of the blocks stays inside it. */
        OTHER
    }

    /** The projection for one shape of block. It owns its workspace, so it is confined to one thread. */
    @FunctionalInterface
    interface Projector {
        /**
         * Overwrites {@code nearest} with a point O that maximizes tr(O′B), for any finite B, rank-deficient or zero
         * too. The two arguments are distinct. This is the solvers' inner step, and should not allocate.
         */
        void project(MatrixView target, MatrixBuffer nearest);

        /**
         * Projects in place the blocks, each of {@code rows} rows, that fill the rows [{@code from}, {@code to}) of a stack.
         * Override it where many small blocks are quicker together.
         *
         * @since 0.2.0
         */
        default void projectAll(MatrixBuffer stack, int rows, int from, int to) {
            MatrixBuffer target = MatrixBuffer.zeros(rows, stack.columns());
            MatrixBuffer nearest = MatrixBuffer.zeros(rows, stack.columns());
            for (int row = from; row < to; row += rows) {
                target.copyRows(0, stack, row, rows);
                project(target, nearest);
                stack.copyRows(row, nearest, 0, rows);
            }
        }
    }

    /**
     * Returns a projector for blocks of the given shape.
     *
     * @throws InputException if the manifold has no points of that shape
     */
    Projector projector(int rows, int columns);

    /** Returns what may be assumed about this manifold. */
    default Kind kind() {
        return Kind.OTHER;
    }

    /** Replaces a direction Ξ by its part that is tangent at O. The default is Stiefel's: Ξ − O·sym(O′Ξ). */
    default void makeTangent(MatrixView point, MatrixBuffer direction) {
        direction.addProduct(
                point, point.transposeTimes(direction).symmetricPart().times(-1));
    }
}
