package org.otsm.core.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.BuiltIn;
import org.otsm.core.start.RandomStart;

/** Tests that a plugin's manifold holds only orthonormal columns, for which alone the bounds are true. */
public final class ManifoldCheck {
    /** A hundred times what the contract allows, and a hundredth of the default tolerance. */
    private static final double ROUNDING = 1e-10;

    private static final int PROBES = 4;

    private record Shape(Manifold manifold, int rows) {}

    private ManifoldCheck() {}

    /**
     * Projects a few random matrices of each shape, and their mirror images.
     *
     * @throws InputException with the manifold's name and what is wrong with it
     */
    public static void probe(TraceSum sum, Context context) {
        RandomGenerator random = context.random("manifold check");
        Set<Shape> seen = new HashSet<>();
        for (int i = 0; i < sum.blocks().count(); i++) {
            Manifold manifold = sum.manifold(i);
            int rows = sum.blocks().size(i);
            if (manifold instanceof BuiltIn || !seen.add(new Shape(manifold, rows))) {
                continue;
            }
            Manifold.Projector projector = manifold.projector(rows, sum.rank());
            MatrixBuffer nearest = MatrixBuffer.zeros(rows, sum.rank());
            for (int k = 0; k < PROBES; k++) {
                Matrix target = RandomStart.gaussian(rows, sum.rank(), random);
                Matrix mirrored = Matrix.of(rows, sum.rank(), (a, b) -> (b == 0 ? -1 : 1) * target.get(a, b));
                for (Matrix either : List.of(target, mirrored)) {
                    projector.project(either, nearest);
                    require(manifold, nearest);
                }
            }
        }
    }

    /** As {@link #probe}, for the blocks of the point that is about to be judged. */
    public static void require(TraceSum sum, Matrix point) {
        for (int i = 0; i < sum.blocks().count(); i++) {
            if (!(sum.manifold(i) instanceof BuiltIn)) {
                require(sum.manifold(i), sum.blocks().rowsOf(point, i));
            }
        }
    }

    private static void require(Manifold manifold, MatrixView block) {
        int rank = block.columns();
        if (!(block.transposeTimes(block).plus(-1, Matrix.identity(rank, rank)).largestEntry() <= ROUNDING)) {
            throw broken(manifold, "gave a block whose columns are not orthonormal");
        }
        if (manifold.kind() == Manifold.Kind.ROTATIONS && (block.rows() != rank || block.determinant() < 0)) {
            throw broken(manifold, "is of the kind ROTATIONS, but gave a block that is no rotation");
        }
    }

    private static InputException broken(Manifold manifold, String fault) {
        return new InputException("the manifold \"" + manifold.name() + "\" ("
                + manifold.getClass().getName() + ") " + fault
                + ", so no bound holds on it; mend it, and test it with ManifoldContract");
    }
}
