package org.otsm.core.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.otsm.api.InputException;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Sweep;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Products;

/** S as a stored symmetric matrix. The number of threads changes no bit of a product or a sweep, unless the backend takes it. */
public final class DenseOperator implements Operator {
    /** From this order on a pass is bound by the reading of S. */
    private static final int SINGLE_ORDER = 1000;

    /** A run that has taken this many passes is likely to take enough more to repay a copy of S in single precision. */
    private static final int PASSES_IN_DOUBLE = 14;

    /** About so many columns are one task of a product. Whole columns vectorize better than strips of rows. */
    private static final int PANEL = 256;

    private static final int MOST_PANELS = 16;

    private final Blocks blocks;
    private final Matrix matrix;
    private final Context context;
    private final List<Optional<Matrix>> diagonal = new ArrayList<>();
    private final boolean keepDiagonal;
    private final double largestEntry;
    private long passes;
    private Optional<SingleMatrix> single = Optional.empty();

    /** Takes the matrix without copying it, if it is exactly symmetric. */
    public DenseOperator(Blocks blocks, Matrix given, boolean keepDiagonal, Context context) {
        if (given.rows() != blocks.dimension() || given.columns() != blocks.dimension()) {
            throw new InputException("the block sizes add up to " + blocks.dimension() + ", but S is " + given.rows()
                    + " x " + given.columns());
        }
        this.blocks = blocks;
        matrix = (keepDiagonal || given.isSymmetric() ? given : withoutDiagonal(given, blocks)).requireSymmetric();
        this.context = context;
        this.keepDiagonal = keepDiagonal;
        for (int i = 0; i < blocks.count(); i++) {
            int from = blocks.start(i);
            int to = blocks.end(i);
            diagonal.add(Optional.of(matrix)
                    .filter(unused -> keepDiagonal)
                    .map(whole -> whole.slice(from, to, from, to))
                    .filter(block -> block.largestEntry() != 0));
        }
        DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);
        context.parallelRanges(matrix.columns(), 256, (from, to) -> {
            for (int j = from; j < to; j++) {
                largest.accumulate(largestOf(matrix, j, keepDiagonal ? j : blocks.end(blocks.containing(j))));
            }
        });
        largestEntry = largest.get();
    }

    private static Matrix withoutDiagonal(Matrix matrix, Blocks blocks) {
        MatrixBuffer hollow = matrix.toBuffer();
        for (int j = 0; j < hollow.columns(); j++) {
            int block = blocks.containing(j);
            Arrays.fill(hollow.column(j), blocks.start(block), blocks.end(block), 0);
        }
        return hollow.freeze();
    }

    private static double largestOf(Matrix matrix, int column, int from) {
        double largest = 0;
        for (int i = from; i < matrix.rows(); i++) {
            double size = Math.abs(matrix.get(i, column));
            if (size > largest) {
                largest = size;
            }
        }
        return largest;
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    @Override
    public double largestEntry() {
        return largestEntry;
    }

    @Override
    public Optional<Matrix> diagonalBlock(int block) {
        return diagonal.get(block);
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        MatrixBuffer product = MatrixBuffer.zeros(x.rows(), x.columns());
        int from = blocks.start(block);
        int to = blocks.end(block);
        add(product, x, from, to, 0, from);
        add(product, x, from, to, to, x.rows());
        target.copyRows(0, product, from, to - from);
    }

    @Override
    public void multiply(MatrixView x, MatrixBuffer target) {
        multiply(x, target, keepDiagonal);
    }

    void multiplyOffDiagonal(MatrixView x, MatrixBuffer target) {
        multiply(x, target, false);
    }

    private void multiply(MatrixView x, MatrixBuffer target, boolean withDiagonal) {
        int order = matrix.rows();
        int panels = order < PANEL || Products.isLarge(x.columns())
                ? 1
                : Math.min(MOST_PANELS, 2 * ((order + PANEL) / (2 * PANEL)));
        MatrixBuffer[] parts = new MatrixBuffer[panels];
        target.clear();
        context.parallel(panels, k -> {
            parts[k] = k == 0 ? target : MatrixBuffer.zeros(order, x.columns());
            addColumns(parts[k], x, order * k / panels, order * (k + 1) / panels, withDiagonal);
        });
        for (int k = 1; k < panels; k++) {
            target.addScaled(1, parts[k]);
        }
    }

    private void addColumns(MatrixBuffer sum, MatrixView x, int first, int last, boolean withDiagonal) {
        if (withDiagonal) {
            add(sum, x, 0, sum.rows(), first, last);
            return;
        }
        for (int i = blocks.containing(first); i < blocks.count() && blocks.start(i) < last; i++) {
            int from = Math.max(first, blocks.start(i));
            int to = Math.min(last, blocks.end(i));
            add(sum, x, 0, blocks.start(i), from, to);
            add(sum, x, blocks.end(i), sum.rows(), from, to);
        }
    }

    /** Adds a rectangle of S times those rows of X. */
    void add(MatrixBuffer sum, MatrixView x, int top, int bottom, int from, int to) {
        Products.add(sum, matrix, x, top, bottom, from, to, context);
    }

    @Override
    public LinearMap roughly() {
        return (x, target) -> Optional.of(x)
                .filter(unused -> !Products.isLarge(x.columns()))
                .flatMap(unused -> forPass())
                .ifPresentOrElse(copy -> multiplyRoughly(copy, x, target), () -> multiply(x, target));
    }

    private void multiplyRoughly(SingleMatrix copy, MatrixView x, MatrixBuffer target) {
        copy.multiply(x, target, context);
        for (int i = 0; i < blocks.count() && keepDiagonal; i++) {
            add(target, x, blocks.start(i), blocks.end(i), blocks.start(i), blocks.end(i));
        }
    }

    @Override
    public void copyColumns(int first, MatrixBuffer target) {
        for (int j = 0; j < target.columns(); j++) {
            matrix.copyColumn(first + j, target.column(j));
            if (!keepDiagonal) {
                int block = blocks.containing(first + j);
                Arrays.fill(target.column(j), blocks.start(block), blocks.end(block), 0);
            }
        }
    }

    @Override
    public Sweep sweep(MatrixBuffer point) {
        return new DenseSweep(this, point, context);
    }

    /**
     * Counts a pass that could be in single precision, and returns the copy that all such share. There is none for the first
     * few, or if S is too small to gain by one, or too large to have one beside it.
     */
    synchronized Optional<SingleMatrix> forPass() {
        double entries = (double) matrix.rows() * matrix.rows();
        // S, this copy and the proof's matrix in double precision must fit.
        if (passes++ == PASSES_IN_DOUBLE
                && matrix.rows() >= SINGLE_ORDER
                && 20 * entries <= 0.6 * (double) Runtime.getRuntime().maxMemory()) {
            single = Optional.of(new SingleMatrix(matrix, blocks, largestEntry, context));
        }
        return single.filter(SingleMatrix::isFaithful);
    }
}
