package org.otsm.core.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Sweep;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Products;

/** S as a stored symmetric matrix. The number of threads changes no bit of a product or a sweep. */
public final class DenseOperator implements Operator {
    /** Below this many multiplications, waking a thread costs more than it saves. */
    private static final double PARALLEL_WORK = 1e6;

    /** About so many columns are one task of a product. Whole columns vectorize better than strips of rows. */
    private static final int PANEL = 256;

    private static final int MOST_PANELS = 16;

    private final Blocks blocks;
    private final Matrix matrix;
    private final Context context;
    private final List<Optional<Matrix>> diagonal = new ArrayList<>();
    private final boolean keepDiagonal;
    private final double largestEntry;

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
        int order = matrix.rows();
        int panels = order < PANEL || Products.isLarge(x.columns())
                ? 1
                : Math.min(MOST_PANELS, 2 * ((order + PANEL) / (2 * PANEL)));
        MatrixBuffer[] parts = new MatrixBuffer[panels];
        target.clear();
        context.parallel(panels, k -> {
            parts[k] = k == 0 ? target : MatrixBuffer.zeros(order, x.columns());
            addColumns(parts[k], x, order * k / panels, order * (k + 1) / panels);
        });
        for (int k = 1; k < panels; k++) {
            target.addScaled(1, parts[k]);
        }
    }

    private void addColumns(MatrixBuffer sum, MatrixView x, int first, int last) {
        if (keepDiagonal) {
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
    private void add(MatrixBuffer sum, MatrixView x, int top, int bottom, int from, int to) {
        Products.add(sum, matrix, x, top, bottom, from, to, context);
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
        return new DenseSweep(point);
    }

    private interface Strip {
        void compute(int top, int bottom);
    }

    private void inStrips(int from, int to, double workPerRow, Strip strip) {
        int strips = (to - from) * workPerRow < PARALLEL_WORK ? 1 : Math.min(context.threads(), to - from);
        if (strips > 1) {
            long rows = (long) to - from;
            context.parallel(
                    strips,
                    k -> strip.compute(from + (int) (rows * k / strips), from + (int) (rows * (k + 1) / strips)));
        } else if (to > from) {
            strip.compute(from, to);
        }
    }

    /**
     * Reads S once a pass, and gets the objective for nothing. Beginning adds up each block's coupling to the later
     * blocks, which is the upper triangle; each move then adds that block's part to the later ones, the lower triangle.
     * Moves are passed on to distant rows in batches, which are large enough to share between threads.
     */
    private final class DenseSweep implements Sweep {
        private static final int BATCH = 256;

        private final MatrixBuffer point;
        private final MatrixBuffer coupling;
        private int batchStart;
        private int batchEnd;

        DenseSweep(MatrixBuffer point) {
            this.point = point;
            coupling = MatrixBuffer.zeros(point.rows(), point.columns());
        }

        @Override
        public void begin() {
            coupling.clear();
            int rows = point.rows();
            int strips = 0.5 * rows * rows * sharedColumns() < PARALLEL_WORK ? 1 : context.threads();
            if (strips == 1) {
                addUpper(0, rows);
            } else {
                context.parallel(strips, k -> addUpper(triangleCut(k, strips), triangleCut(k + 1, strips)));
            }
            startBatch(0);
        }

        /** Returns the columns whose work is divided among threads here: none, if the backend takes it. */
        private int sharedColumns() {
            return Products.isLarge(Math.min(point.columns(), blocks.size(0))) ? 0 : point.columns();
        }

        /** Returns where the upper triangle's rows divide into strips of equal area. */
        private int triangleCut(int k, int strips) {
            return (int) Math.round(point.rows() * (1 - Math.sqrt(1 - (double) k / strips)));
        }

        private void addUpper(int top, int bottom) {
            for (int j = 1; j < blocks.count(); j++) {
                if (blocks.start(j) > top) {
                    add(coupling, point, top, Math.min(bottom, blocks.start(j)), blocks.start(j), blocks.end(j));
                }
            }
        }

        private void startBatch(int row) {
            batchStart = row;
            batchEnd = blocks.end(blocks.containing(Math.min(point.rows(), row + BATCH) - 1));
        }

        @Override
        public double coupledSum() {
            return point.dot(coupling);
        }

        @Override
        public void couple(int block, MatrixBuffer target) {
            target.copyRows(0, coupling, blocks.start(block), target.rows());
        }

        @Override
        public void move(int block, MatrixView next) {
            int end = blocks.end(block);
            point.copyRows(blocks.start(block), next, 0, next.rows());
            if (end < batchEnd) {
                add(coupling, point, end, batchEnd, blocks.start(block), end);
            } else if (end < point.rows()) {
                int start = batchStart;
                inStrips(
                        end,
                        point.rows(),
                        (end - start) * (double) sharedColumns(),
                        (top, bottom) -> add(coupling, point, top, bottom, start, end));
                startBatch(end);
            }
        }
    }
}
