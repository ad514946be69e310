package org.otsm.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/** The trace sum of a given symmetric matrix. Immutable: each setting returns a changed copy. */
public final class MatrixProblem implements Problem<Result> {

    private static final int MOST_PRINTED_ROWS = 40;

    /** Makes S, with or without its diagonal blocks. */
    private final BiFunction<Session, Boolean, Operator> matrix;

    private final Blocks blocks;
    private final int rank;
    private final boolean keepDiagonal;
    private final String manifold;

    private record Answer(Solution solution, Report report) implements Result {}

    private MatrixProblem(
            BiFunction<Session, Boolean, Operator> matrix,
            Blocks blocks,
            int rank,
            boolean keepDiagonal,
            String manifold) {
        this.matrix = matrix;
        this.blocks = blocks;
        this.rank = rank;
        this.keepDiagonal = keepDiagonal;
        this.manifold = manifold;
    }

    /**
     * Returns the problem of rank 1 on Stiefel manifolds.
     *
     * @throws InputException if the matrix is not finite and symmetric, or does not fit the blocks
     */
    public static MatrixProblem of(Matrix matrix, Blocks blocks) {
        if (matrix.rows() != matrix.columns()) {
            throw new InputException(
                    "S must be square, but has " + matrix.rows() + " rows and " + matrix.columns() + " columns");
        }
        if (matrix.rows() != blocks.dimension()) {
            throw new InputException("the block sizes add up to " + blocks.dimension() + ", but S has " + matrix.rows()
                    + " rows; give sizes that add up to " + matrix.rows());
        }
        Matrix symmetric = matrix.requireSymmetric();
        return new MatrixProblem(
                (session, whole) -> session.denseOperator(blocks, symmetric, whole), blocks, 1, true, "stiefel");
    }

    /**
     * Returns the problem of rank 1 on Stiefel manifolds, for a sparse matrix.
     *
     * @since 0.2.0
     */
    public static MatrixProblem of(SparseBlocks matrix) {
        return new MatrixProblem(
                (session, whole) -> session.sparseOperator(matrix, whole), matrix.blocks(), 1, true, "stiefel");
    }

    /** Sets r. */
    public MatrixProblem rank(int columns) {
        TraceSum.requireRank(blocks, columns);
        return new MatrixProblem(matrix, blocks, columns, keepDiagonal, manifold);
    }

    /** Leaves out the diagonal blocks of S. */
    public MatrixProblem zeroDiagonal() {
        return new MatrixProblem(matrix, blocks, rank, false, manifold);
    }

    /** Puts every block on a manifold: {@code stiefel}, {@code so} or a plugin. */
    public MatrixProblem manifold(String name) {
        return new MatrixProblem(matrix, blocks, rank, keepDiagonal, name);
    }

    @Override
    public Result solve(Session session) {
        Solution solution =
                session.solve(TraceSum.of(matrix.apply(session, keepDiagonal), rank, session.manifold(manifold)));
        return new Answer(solution, report(solution.point()));
    }

    private Report report(Matrix point) {
        List<String> header = new ArrayList<>(List.of("block"));
        IntStream.rangeClosed(1, rank).forEach(k -> header.add("column" + k));
        Report.Rows rows = sink -> {
            for (int i = 0; i < point.rows(); i++) {
                sink.accept(Report.row(point, i, blocks.name(blocks.containing(i))));
            }
        };
        Report.Builder report = Report.builder()
                .line("Trace sum of " + blocks.count() + (blocks.count() == 1 ? " block, " : " blocks, ")
                        + blocks.dimension()
                        + " rows in all, rank " + rank + ", on the manifold " + manifold
                        + (keepDiagonal ? "" : ", without the diagonal blocks"))
                .detail("manifold", manifold)
                .detail("zeroDiagonal", !keepDiagonal)
                .sheet("point", header, rows);
        if (point.rows() <= MOST_PRINTED_ROWS) {
            List<List<?>> grid = new ArrayList<>(List.of(header));
            rows.forEach(grid::add);
            report.line("").grid(grid);
        }
        return report.build();
    }
}
