package org.otsm.core.solver;

import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;

/**
 * A start for blocks that are thinly connected. Sweeps carry news along a chain too slowly to undo a twist in it, so the
 * blocks are placed one by one, in the order of Prim's algorithm: next the one that the placed ones pull hardest, as the
 * best reply to them. On a tree of square blocks that is the optimum, and on a ring it has the right number of turns.
 */
final class SpanningTree {
    /** Every column of S is read, as a factorization reads them. Beyond this order that takes too long. */
    private static final int LARGEST_ORDER = 20_000;

    private SpanningTree() {}

    /** Returns the start, with the first block of each connected piece taken from a point; nothing if most blocks are connected. */
    static Optional<Matrix> start(TraceSum sum, Matrix point, Context context) {
        Blocks blocks = sum.blocks();
        int count = blocks.count();
        if (blocks.dimension() > LARGEST_ORDER || sum.operator().factor().isPresent()) {
            return Optional.empty();
        }
        Projection projection = Projection.onto(sum);
        MatrixBuffer placed = point.toBuffer();
        MatrixBuffer pull = MatrixBuffer.zeros(blocks.dimension(), sum.rank());
        // The norm of each block's pull, or −1 once it is placed.
        double[] strengths = new double[count];
        long links = 0;
        for (int done = 1; done <= count; done++) {
            int next = IntStream.range(0, count)
                    .reduce((a, b) -> strengths[b] > strengths[a] ? b : a)
                    .orElseThrow();
            MatrixBuffer block = blocks.rowsOf(point, next).toBuffer();
            if (strengths[next] > 0) {
                projection.project(next, blocks.rowsOf(pull, next), block);
            }
            placed.copyRows(blocks.start(next), block, 0, block.rows());
            strengths[next] = -1;
            MatrixBuffer columns = MatrixBuffer.zeros(blocks.dimension(), block.rows());
            sum.operator().copyColumns(blocks.start(next), columns);
            Matrix added = columns.times(block);
            pull.addScaled(1, added);
            for (int i = 0; i < count; i++) {
                if (i != next && !isZero(added, blocks.start(i), blocks.end(i))) {
                    links++;
                    strengths[i] =
                            strengths[i] < 0 ? -1 : blocks.rowsOf(pull, i).norm();
                }
            }
            if ((done >= Math.min(3, count) && 2 * links > (long) done * count) || context.shouldStop()) {
                return Optional.empty();
            }
        }
        return Optional.of(placed.freeze());
    }

    private static boolean isZero(Matrix matrix, int from, int to) {
        for (int j = 0; j < matrix.columns(); j++) {
            for (int i = from; i < to; i++) {
                if (matrix.get(i, j) != 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
