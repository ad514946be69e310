package org.otsm.core.operator;

import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Sweep;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Products;

/**
 * Reads S once a pass, and gets the objective for nothing. Beginning adds up each block's coupling to the later
 * blocks, which is the upper triangle; each move then adds that block's part to the later ones, the lower triangle.
 * Moves are passed on to distant rows in batches, which are large enough to share between threads.
 */
final class DenseSweep implements Sweep {
    /** Below this many multiplications, waking a thread costs more than it saves. */
    private static final double PARALLEL_WORK = 1e6;

    private static final int BATCH = 256;

    private final DenseOperator operator;
    private final Blocks blocks;
    private final Context context;
    private final MatrixBuffer point;
    private Coupling coupling;

    private int batchStart;
    private int batchEnd;

    DenseSweep(DenseOperator operator, MatrixBuffer point, Context context) {
        this.operator = operator;
        this.point = point;
        this.context = context;
        blocks = operator.blocks();
        coupling = new InDouble(operator, point, MatrixBuffer.zeros(point.rows(), point.columns()));
    }

    private record InDouble(DenseOperator operator, MatrixBuffer point, MatrixBuffer sums) implements Coupling {
        @Override
        public boolean begin() {
            sums.clear();
            return true;
        }

        @Override
        public void add(int top, int bottom, int from, int to) {
            operator.add(sums, point, top, bottom, from, to);
        }

        @Override
        public double upperSum() {
            return point.dot(sums);
        }

        @Override
        public void copyRows(int from, MatrixBuffer target) {
            target.copyRows(0, sums, from, target.rows());
        }
    }

    @Override
    public void begin() {
        if (coupling instanceof InDouble && sharedColumns() > 0) {
            operator.forPass()
                    .ifPresent(single -> coupling = new SingleCoupling(single, operator::multiplyOffDiagonal, point));
        }
        startBatch(0);
        if (!coupling.begin()) {
            return;
        }
        int rows = point.rows();
        int strips = 0.5 * rows * rows * sharedColumns() < PARALLEL_WORK ? 1 : context.threads();
        if (strips == 1) {
            addUpper(0, rows);
        } else {
            context.parallel(strips, k -> addUpper(triangleCut(k, strips), triangleCut(k + 1, strips)));
        }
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
                coupling.add(top, Math.min(bottom, blocks.start(j)), blocks.start(j), blocks.end(j));
            }
        }
    }

    private void startBatch(int row) {
        batchStart = row;
        batchEnd = blocks.end(blocks.containing(Math.min(point.rows(), row + BATCH) - 1));
    }

    @Override
    public double coupledSum() {
        return coupling.upperSum();
    }

    @Override
    public void couple(int block, MatrixBuffer target) {
        coupling.copyRows(blocks.start(block), target);
    }

    @Override
    public void move(int block, MatrixView next) {
        int end = blocks.end(block);
        point.copyRows(blocks.start(block), next, 0, next.rows());
        coupling.moved(blocks.start(block), end);
        if (end < batchEnd) {
            coupling.add(end, batchEnd, blocks.start(block), end);
        } else if (end < point.rows()) {
            passOn(batchStart, end);
            startBatch(end);
        }
    }

    /** Adds a batch of columns to all later rows. */
    private void passOn(int from, int to) {
        int rows = point.rows() - to;
        int strips =
                (double) rows * (to - from) * sharedColumns() < PARALLEL_WORK ? 1 : Math.min(context.threads(), rows);
        if (strips == 1) {
            coupling.add(to, to + rows, from, to);
        } else {
            context.parallel(
                    strips,
                    k -> coupling.add(
                            to + (int) ((long) rows * k / strips),
                            to + (int) ((long) rows * (k + 1) / strips),
                            from,
                            to));
        }
    }
}
