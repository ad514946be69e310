package org.otsm.testkit;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/**
 * A small problem whose optimum is known without any solver, on an operator that has only the required methods.
 *
 * @param s the matrix
 * @param blocks its blocks
 * @param best an optimal point
 */
record Known(Matrix s, Blocks blocks, Matrix best) implements Problem<Solution>, Operator {
    /**
     * Returns S = X − L, where L ⪰ 0 vanishes on a random point O and Xᵢ = μᵢI + OᵢOᵢ′. The second block is square, and the
     * scale and the rank vary with the seed. By the duality theorem O is optimal.
     */
    static Known planted(int seed) {
        int rank = 1 + seed % 3;
        Blocks blocks = Blocks.of(rank + 2, rank, rank + 1, rank + 4);
        Matrix best = frames(blocks, rank, seed);
        int order = blocks.dimension();
        Matrix outer = best.times(best.transpose());
        Matrix root = Plain.gaussian(2 * order, order, seed)
                .times(Matrix.identity(order, order).plus(-1.0 / blocks.count(), outer));
        Matrix x = Matrix.of(
                order,
                order,
                (i, j) -> blocks.containing(i) == blocks.containing(j)
                        ? 2 * order * outer.get(i, j) + (i == j ? order * blocks.containing(i) : 0)
                        : 0);
        return new Known(
                x.plus(-1, root.transposeTimes(root)).symmetricPart().times(Math.pow(1e12, seed / 3 % 3 - 1)),
                blocks,
                best);
    }

    /** Returns a random feasible point. */
    static Matrix frames(Blocks blocks, int rank, long seed) {
        return Matrix.stacked(IntStream.range(0, blocks.count())
                .mapToObj(i -> {
                    MatrixBuffer frame = MatrixBuffer.zeros(blocks.size(i), rank);
                    for (int k = 0; k < rank; k++) {
                        MatrixBuffer column = Plain.gaussian(
                                        blocks.size(i), 1, new SplittableRandom(1000 * seed + 10L * i + k).nextLong())
                                .toBuffer();
                        column.orthonormalizeAgainst(frame, k);
                        column.copyColumn(0, frame.column(k));
                    }
                    return frame.freeze();
                })
                .toList());
    }

    double objective(Matrix point) {
        return point.dot(Plain.product(s, point)) / 2;
    }

    /** Returns the size of differences in f that are rounding. */
    double rounding() {
        return 1e-11 * s.largestEntry();
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        target.copyFrom(Matrix.of(
                        blocks.size(block),
                        s.rows(),
                        (i, j) -> blocks.containing(j) == block ? 0 : s.get(blocks.start(block) + i, j))
                .times(x));
    }

    @Override
    public Optional<Matrix> diagonalBlock(int block) {
        return Optional.of(s.slice(blocks.start(block), blocks.end(block), blocks.start(block), blocks.end(block)));
    }

    @Override
    public double largestEntry() {
        return s.largestEntry();
    }

    @Override
    public Solution solve(Session session) {
        return session.solve(TraceSum.of(this, best.columns(), session.manifold("stiefel")));
    }
}
