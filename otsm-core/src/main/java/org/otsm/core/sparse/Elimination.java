package org.otsm.core.sparse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.SparseCholesky;

/** One order of the blocks of a sparse S, and the factorization in that order of any matrix with its links. */
public final class Elimination implements SparseCholesky {
    /** Multiplications that take some seconds. */
    private static final double MOST_WORK = 4e10;

    /** Two factors may be held at once, beside S and the points. */
    private static final double OF_HEAP = 0.25;

    private final SparseBlocks matrix;
    private final Panels panels;
    private final Context context;

    private Elimination(SparseBlocks matrix, Panels panels, Context context) {
        this.matrix = matrix;
        this.panels = panels;
        this.context = context;
    }

    /** Finds an order, unless its factor would be too large. */
    public static Optional<Elimination> of(SparseBlocks matrix, Context context) {
        Blocks blocks = matrix.blocks();
        double mostEntries = Math.min(
                Integer.MAX_VALUE - 8, OF_HEAP * (double) Runtime.getRuntime().maxMemory() / Double.BYTES);
        double size = (double) blocks.dimension() / blocks.count();
        return MinimumDegree.of(matrix, (int) (Math.min(Math.cbrt(6 * MOST_WORK), Math.sqrt(mostEntries)) / size))
                .flatMap(order -> EliminationTree.of(matrix, order, (long) (mostEntries / size / size)))
                .map(tree -> new Panels(new Fronts(matrix, tree), blocks))
                .filter(panels ->
                        panels.totalWork <= MOST_WORK && panels.entries() + Math.pow(panels.tallest, 2) <= mostEntries)
                .map(panels -> new Elimination(matrix, panels, context));
    }

    /** Returns the run's factorization for an operator, if that is sparse and has one. */
    public static Optional<Elimination> of(Operator operator, Context context) {
        return operator.sparse()
                .flatMap(context::sparseCholesky)
                .filter(Elimination.class::isInstance)
                .map(Elimination.class::cast);
    }

    /** Returns this order for another matrix with the same links and blocks. */
    public Elimination on(SparseBlocks other) {
        return new Elimination(other, panels, context);
    }

    /** Returns S off its diagonal. */
    public SparseBlocks matrix() {
        return matrix;
    }

    @Override
    public long entries() {
        return panels.entries();
    }

    @Override
    public double operations() {
        return panels.totalWork;
    }

    /** Returns whether a block is the last of its connected piece. */
    public boolean isRoot(int block) {
        EliminationTree tree = panels.fronts.tree;
        return tree.parents[tree.places[block]] == EliminationTree.ROOT;
    }

    @Override
    public Optional<double[]> allowances(Diagonal diagonal) {
        return factor(diagonal)
                .map(SparseFactor::errors)
                .filter(errors -> Arrays.stream(errors).allMatch(Double::isFinite));
    }

    /** Factors the matrix with these blocks on its diagonal and −Sᵢⱼ elsewhere, if it is positive definite. */
    public Optional<SparseFactor> factor(Diagonal diagonal) {
        return Multifrontal.factor(matrix, panels, () -> new Negated(diagonal), context);
    }

    /** Factors any matrix with the links of S and blocks of one size, which is no larger than any of S's, if it is positive definite. */
    public Optional<SparseFactor> factor(int size, Supplier<Entries> entries) {
        int count = panels.blocks.count();
        return Multifrontal.factor(
                matrix,
                size * count == panels.blocks.dimension()
                        ? panels
                        : new Panels(panels.fronts, Blocks.uniform(count, size)),
                entries,
                context);
    }

    private final class Negated implements Entries {
        private final Diagonal diagonal;
        private MatrixBuffer own = MatrixBuffer.zeros(0, 0);

        Negated(Diagonal diagonal) {
            this.diagonal = diagonal;
        }

        @Override
        public void addDiagonal(int block, double[][] columns, int at) {
            int size = panels.blocks.size(block);
            own = own.rows() == size ? own : MatrixBuffer.zeros(size, size);
            diagonal.write(block, own);
            for (int j = 0; j < size; j++) {
                for (int i = j; i < size; i++) {
                    columns[at + j][at + i] += own.get(i, j);
                }
            }
        }

        @Override
        public void addLink(int block, int link, double[][] columns, int column, int row) {
            int width = panels.blocks.size(matrix.neighbour(link));
            for (int a = 0; a < panels.blocks.size(block); a++) {
                double[] target = columns[column + a];
                for (int b = 0; b < width; b++) {
                    target[row + b] -= matrix.entry(link, a * width + b);
                }
            }
        }
    }
}
