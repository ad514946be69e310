package org.otsm.core.manifold;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;

/** Projects a stack of blocks, each onto its own set. Blocks of one shape share a workspace, so it serves one thread. */
public final class Projection {
    /** A point whose entries are this near the manifold is on it. Its objective is then good to about as many digits. */
    private static final double ON_MANIFOLD = 1e-12;

    /** A longer run of like blocks repays the workspace that projecting them together allocates. */
    private static final int FEW_BLOCKS = 32;

    private record Workspace(Manifold.Projector projector, MatrixBuffer target, MatrixBuffer nearest) {}

    private final TraceSum sum;
    private final int columns;
    private final Workspace[] workspaces;

    private Projection(TraceSum sum, int columns, BiFunction<Manifold, Integer, Manifold.Projector> projectors) {
        this.sum = sum;
        this.columns = columns;
        Map<Manifold, Map<Integer, Workspace>> shared = new HashMap<>();
        workspaces = new Workspace[sum.blocks().count()];
        for (int i = 0; i < workspaces.length; i++) {
            Manifold manifold = sum.manifold(i);
            int size = sum.blocks().size(i);
            workspaces[i] = i > 0 && size == sum.blocks().size(i - 1) && manifold.equals(sum.manifold(i - 1))
                    ? workspaces[i - 1]
                    : shared.computeIfAbsent(manifold, unused -> new HashMap<>())
                            .computeIfAbsent(
                                    size,
                                    rows -> new Workspace(
                                            projectors.apply(manifold, rows),
                                            MatrixBuffer.zeros(rows, columns),
                                            MatrixBuffer.zeros(rows, columns)));
        }
    }

    /** Returns the projection onto the problem's manifolds. */
    public static Projection onto(TraceSum sum) {
        return new Projection(sum, sum.rank(), (manifold, rows) -> manifold.projector(rows, sum.rank()));
    }

    /** Returns the projection onto the relaxation's feasible set, for factors with the given number of columns. */
    public static Projection relaxed(TraceSum sum, int columns) {
        return new Projection(sum, columns, (manifold, rows) -> new RelaxedProjector(rows, columns, sum.rank()));
    }

    /** Returns the part of a direction that is tangent at a point. */
    public static Matrix tangent(TraceSum sum, MatrixView point, MatrixView direction) {
        Blocks blocks = sum.blocks();
        MatrixBuffer tangent = MatrixBuffer.zeros(point.rows(), point.columns());
        for (int i = 0; i < blocks.count(); i++) {
            MatrixBuffer part = MatrixBuffer.zeros(blocks.size(i), point.columns());
            part.copyRows(0, direction, blocks.start(i), part.rows());
            sum.manifold(i).makeTangent(blocks.rowsOf(point, i), part);
            tangent.copyRows(blocks.start(i), part, 0, part.rows());
        }
        return tangent.freeze();
    }

    /** Returns the number of columns of the blocks. */
    public int columns() {
        return columns;
    }

    /** Projects one block. */
    public void project(int block, MatrixView target, MatrixBuffer nearest) {
        workspaces[block].projector().project(target, nearest);
    }

    /** Projects every block in place. */
    public void project(MatrixBuffer stack) {
        Blocks blocks = sum.blocks();
        for (int first = 0, end = 0; first < workspaces.length; first = end) {
            Workspace work = workspaces[first];
            while (end < workspaces.length
                    && blocks.size(end) == blocks.size(first)
                    && workspaces[end].projector() == work.projector()) {
                end++;
            }
            if (end - first > FEW_BLOCKS) {
                work.projector().projectAll(stack, blocks.size(first), blocks.start(first), blocks.start(end));
                continue;
            }
            for (int i = first; i < end; i++) {
                work.target().copyRows(0, stack, blocks.start(i), blocks.size(i));
                project(i, work.target(), work.nearest());
                stack.copyRows(blocks.start(i), work.nearest(), 0, blocks.size(i));
            }
        }
    }

    /** Returns the feasible point nearest to a matrix. */
    public Matrix apply(MatrixView stack) {
        MatrixBuffer nearest = stack.toBuffer();
        project(nearest);
        return nearest.freeze();
    }

    /**
     * Returns the feasible point nearest to a matrix or to its mirror image. Eigenvectors have arbitrary signs, so on
     * SO(n) half of all spectral estimates come out with every block reflected.
     */
    public Matrix applyToEitherHand(Matrix stack) {
        Matrix nearest = apply(stack);
        if (sum.isEverywhere(Manifold.Kind.STIEFEL)) {
            return nearest;
        }
        Matrix mirror = Matrix.of(stack.rows(), columns, (i, j) -> j == 0 ? -stack.get(i, j) : stack.get(i, j));
        Matrix other = apply(mirror);
        return other.dot(mirror) > nearest.dot(stack) ? other : nearest;
    }

    /** Returns whether a point is feasible up to rounding. */
    public boolean contains(Matrix point) {
        return point.rows() == sum.blocks().dimension()
                && point.columns() == columns
                && apply(point).plus(-1, point).largestEntry() <= ON_MANIFOLD;
    }
}
