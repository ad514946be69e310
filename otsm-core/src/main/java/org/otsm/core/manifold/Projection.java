package org.otsm.core.manifold;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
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

    private record Shape(Manifold manifold, int rows) {}

    private record Workspace(Manifold.Projector projector, MatrixBuffer target, MatrixBuffer nearest) {}

    private final TraceSum sum;
    private final int columns;
    private final Workspace[] workspaces;

    private Projection(TraceSum sum, int columns, BiFunction<Manifold, Integer, Manifold.Projector> projectors) {
        this.sum = sum;
        this.columns = columns;
        Map<Shape, Workspace> shared = new HashMap<>();
        Function<Shape, Workspace> create = shape -> new Workspace(
                projectors.apply(shape.manifold(), shape.rows()),
                MatrixBuffer.zeros(shape.rows(), columns),
                MatrixBuffer.zeros(shape.rows(), columns));
        workspaces = new Workspace[sum.blocks().count()];
        for (int i = 0; i < workspaces.length; i++) {
            boolean likeLast = i > 0
                    && sum.blocks().size(i) == sum.blocks().size(i - 1)
                    && sum.manifold(i).equals(sum.manifold(i - 1));
            workspaces[i] = likeLast
                    ? workspaces[i - 1]
                    : shared.computeIfAbsent(
                            new Shape(sum.manifold(i), sum.blocks().size(i)), create);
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
        for (int i = 0; i < workspaces.length; i++) {
            Workspace work = workspaces[i];
            int rows = work.target().rows();
            work.target().copyRows(0, stack, sum.blocks().start(i), rows);
            project(i, work.target(), work.nearest());
            stack.copyRows(sum.blocks().start(i), work.nearest(), 0, rows);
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
