package org.otsm.core.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Sweep;
import org.otsm.api.spi.Context;

/** S as a stored symmetric matrix. Threads divide the rows of a product, so their number changes no bit of it. */
public final class DenseOperator implements Operator {
    /** Below this many multiplications, waking a thread costs more than it saves. */
    private static final double PARALLEL_WORK = 1e6;

    private final Blocks blocks;
    private final Matrix matrix;
    private final Context context;
    private final List<Optional<Matrix>> diagonal = new ArrayList<>();
    private final boolean keepDiagonal;
    private final double largestEntry;

    /** Takes the matrix without copying it. */
    public DenseOperator(Blocks blocks, Matrix matrix, boolean keepDiagonal, Context context) {
        if (matrix.rows() != blocks.dimension() || matrix.columns() != blocks.dimension()) {
            throw new InputException("the block sizes add up to " + blocks.dimension() + ", but S is " + matrix.rows()
                    + " x " + matrix.columns());
        }
        this.blocks = blocks;
        this.matrix = matrix;
        this.context = context;
        this.keepDiagonal = keepDiagonal;
        double largest = 0;
        double[] entries = new double[matrix.rows()];
        for (int i = 0; i < blocks.count(); i++) {
            int from = blocks.start(i);
            int to = blocks.end(i);
            diagonal.add(Optional.of(matrix)
                    .filter(unused -> keepDiagonal)
                    .map(whole -> whole.slice(from, to, from, to))
                    .filter(block -> block.largestEntry() != 0));
            for (int j = from; j < to; j++) {
                matrix.copyColumn(j, entries);
                largest = largestOf(entries, keepDiagonal ? j : to, largest);
            }
        }
        largestEntry = largest;
    }

    private static double largestOf(double[] entries, int from, double soFar) {
        double largest = soFar;
        for (int i = from; i < entries.length; i++) {
            double size = Math.abs(entries[i]);
            if (!(size <= largest)) {
                largest = Double.isNaN(size) ? Double.POSITIVE_INFINITY : size;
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
        product.addProduct(matrix, x, from, to, 0, from);
        product.addProduct(matrix, x, from, to, to, x.rows());
        target.copyRows(0, product, from, to - from);
    }

    @Override
    public void multiply(MatrixView x, MatrixBuffer target) {
        target.clear();
        inStrips(0, x.rows(), x.rows() * (double) x.columns(), (top, bottom) -> {
            for (int i = 0; i < blocks.count(); i++) {
                int from = blocks.start(i);
                int to = blocks.end(i);
                target.addProduct(matrix, x, top, Math.min(bottom, keepDiagonal ? to : from), from, to);
                target.addProduct(matrix, x, Math.max(top, to), bottom, from, to);
            }
        });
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
            int strips = 0.5 * rows * rows * point.columns() < PARALLEL_WORK ? 1 : context.threads();
            if (strips == 1) {
                addUpper(0, rows);
            } else {
                context.parallel(strips, k -> addUpper(triangleCut(k, strips), triangleCut(k + 1, strips)));
            }
            startBatch(0);
        }

        /** Returns where the upper triangle's rows divide into strips of equal area. */
        private int triangleCut(int k, int strips) {
            return (int) Math.round(point.rows() * (1 - Math.sqrt(1 - (double) k / strips)));
        }

        private void addUpper(int top, int bottom) {
            for (int j = 1; j < blocks.count(); j++) {
                if (blocks.start(j) > top) {
                    coupling.addProduct(
                            matrix, point, top, Math.min(bottom, blocks.start(j)), blocks.start(j), blocks.end(j));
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
                coupling.addProduct(matrix, point, end, batchEnd, blocks.start(block), end);
            } else if (end < point.rows()) {
                int start = batchStart;
                inStrips(
                        end,
                        point.rows(),
                        (end - start) * (double) point.columns(),
                        (top, bottom) -> coupling.addProduct(matrix, point, top, bottom, start, end));
                startBatch(end);
            }
        }
    }
}
