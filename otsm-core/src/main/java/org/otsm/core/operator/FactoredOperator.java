package org.otsm.core.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Sweep;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Products;

/** Sᵢⱼ = Aᵢ′Aⱼ, kept as A. A product goes through the sum T = Σⱼ AⱼXⱼ, so its cost is linear in the number of blocks. */
public final class FactoredOperator implements Operator {
    /** Entries of A that are worth a parallel task. Each has a partial sum of its own, so their number is limited. */
    private static final double TASK_WORK = 2e4;

    private static final double MOST_TASKS = 64;

    private final Context context;

    /** Blocks in one task. It does not depend on the threads, so neither do the sums. */
    private final int grain;

    private final Blocks blocks;
    private final Matrix factor;
    private final List<Matrix> diagonal = new ArrayList<>();
    private final double largestEntry;

    /** The block that outweighs all others together, so that subtracting it from T would cancel; or −1. */
    private final int dominant;

    /** Takes A without copying it. */
    public FactoredOperator(Blocks blocks, Matrix factor, boolean keepDiagonal, Context context) {
        if (factor.columns() != blocks.dimension()) {
            throw new InputException(
                    "the block sizes add up to " + blocks.dimension() + ", but A has " + factor.columns() + " columns");
        }
        this.blocks = blocks;
        this.factor = factor;
        this.context = context;
        grain = (int)
                Math.max(1, Math.max(TASK_WORK / factor.rows() / factor.columns(), 1 / MOST_TASKS) * blocks.count());
        for (int i = 0; keepDiagonal && i < blocks.count(); i++) {
            Matrix part = factor.columnRange(blocks.start(i), blocks.end(i));
            diagonal.add(part.transposeTimes(part));
        }
        double[] lengths = new double[factor.columns()];
        inColumnRanges(
                (from, to) -> IntStream.range(from, to).forEach(j -> lengths[j] = factor.columnDot(j, factor, j)));
        for (int j = 0; j < lengths.length; j++) {
            if (!Double.isFinite(lengths[j])) {
                throw new InputException(
                        "column " + (j + 1) + " of A, in block \"" + blocks.name(blocks.containing(j))
                                + "\", has an entry that is not finite or whose square overflows; correct it, or use other units");
            }
        }
        dominant = dominant(blocks, lengths);
        largestEntry = estimateLargestEntry(lengths);
    }

    private static int dominant(Blocks blocks, double[] squares) {
        double total = Arrays.stream(squares).sum();
        for (int i = 0; i < blocks.count(); i++) {
            double own = 0;
            for (int j = blocks.start(i); j < blocks.end(i); j++) {
                own += squares[j];
            }
            if (own > total / 2) {
                return i;
            }
        }
        return -1;
    }

    /** Looks at the columns of S that belong to the longest columns of A, and goes on only while all are zero. */
    private double estimateLargestEntry(double[] lengths) {
        int columns = factor.columns();
        MatrixBuffer column = MatrixBuffer.zeros(columns, 1);
        while (true) {
            int longest = 0;
            for (int j = 1; j < columns; j++) {
                longest = lengths[j] > lengths[longest] ? j : longest;
            }
            if (lengths[longest] == 0) {
                return 0;
            }
            copyColumns(longest, column);
            if (column.largestEntry() != 0) {
                return column.largestEntry();
            }
            lengths[longest] = 0;
        }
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
        return diagonal.isEmpty() ? Optional.empty() : Optional.of(diagonal.get(block));
    }

    @Override
    public Optional<Matrix> factor() {
        return factor.rows() < factor.columns() ? Optional.of(factor) : Optional.empty();
    }

    @Override
    public double productCost() {
        return 4.0 * factor.rows() * factor.columns();
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        MatrixBuffer others = MatrixBuffer.zeros(factor.rows(), x.columns());
        addOthers(block, x, others);
        project(block, others, target, 0);
    }

    @Override
    public void multiply(MatrixView x, MatrixBuffer target) {
        MatrixBuffer[] parts = new MatrixBuffer[(blocks.count() - 1) / grain + 1];
        context.parallelRanges(blocks.count(), grain, (from, to) -> {
            parts[from / grain] = MatrixBuffer.zeros(factor.rows(), x.columns());
            add(parts[from / grain], x, blocks.start(from), blocks.start(to));
        });
        MatrixBuffer total = parts[0];
        Arrays.stream(parts).skip(1).forEach(part -> total.addScaled(1, part));
        context.parallelRanges(blocks.count(), grain, (from, to) -> {
            MatrixBuffer others = total.toBuffer();
            for (int i = from; i < to; i++) {
                if (diagonal.isEmpty()) {
                    leaveOut(i, x, total, others);
                }
                project(i, others, target, blocks.start(i));
            }
        });
    }

    private void inColumnRanges(Context.RangeTask task) {
        context.parallelRanges(blocks.count(), grain, (from, to) -> task.run(blocks.start(from), blocks.start(to)));
    }

    @Override
    public void copyColumns(int first, MatrixBuffer target) {
        for (int j = 0; j < target.columns(); j++) {
            int column = first + j;
            double[] entries = target.column(j);
            inColumnRanges((from, to) ->
                    IntStream.range(from, to).forEach(i -> entries[i] = factor.columnDot(i, factor, column)));
            if (diagonal.isEmpty()) {
                int block = blocks.containing(column);
                Arrays.fill(target.column(j), blocks.start(block), blocks.end(block), 0);
            }
        }
    }

    @Override
    public Sweep sweep(MatrixBuffer point) {
        return new RunningSum(point);
    }

    private void add(MatrixBuffer sum, MatrixView x, int from, int to) {
        Products.add(sum, factor, x, 0, factor.rows(), from, to, context);
    }

    private void addOthers(int block, MatrixView x, MatrixBuffer sum) {
        add(sum, x, 0, blocks.start(block));
        add(sum, x, blocks.end(block), x.rows());
    }

    /** Overwrites {@code others} with T − AᵢXᵢ. */
    private void leaveOut(int block, MatrixView x, MatrixView total, MatrixBuffer others) {
        others.clear();
        if (block == dominant) {
            addOthers(block, x, others);
            return;
        }
        add(others, x, blocks.start(block), blocks.end(block));
        for (int j = 0; j < others.columns(); j++) {
            double[] column = others.column(j);
            for (int k = 0; k < column.length; k++) {
                column[k] = total.get(k, j) - column[k];
            }
        }
    }

    /** Writes Aᵢ′T to {@code target}, from the given row on. */
    private void project(int block, MatrixView sum, MatrixBuffer target, int row) {
        if (Products.isLarge(Math.min(blocks.size(block), sum.columns()))) {
            Matrix part = factor.columnRange(blocks.start(block), blocks.end(block));
            target.copyRows(row, Products.transposed(part, sum, context), 0, part.columns());
        } else {
            target.setTransposeProduct(row, factor, blocks.start(block), blocks.end(block), sum);
        }
    }

    /** Returns the inner product of a term with a sum, then moves the term into the sum and leaves zeros. */
    private static double transfer(double[] term, double[] sum) {
        double product = 0;
        for (int k = 0; k < term.length; k++) {
            product += term[k] * sum[k];
            sum[k] += term[k];
            term[k] = 0;
        }
        return product;
    }

    private record Partial(MatrixBuffer total, double coupledSum) {}

    private final class RunningSum implements Sweep {
        private final MatrixBuffer point;
        private MatrixBuffer total;
        private MatrixBuffer others;
        private double coupledSum;

        RunningSum(MatrixBuffer point) {
            this.point = point;
            total = MatrixBuffer.zeros(factor.rows(), point.columns());
            others = MatrixBuffer.zeros(factor.rows(), point.columns());
        }

        @Override
        public void begin() {
            Partial[] parts = new Partial[(blocks.count() - 1) / grain + 1];
            context.parallelRanges(blocks.count(), grain, (from, to) -> parts[from / grain] = partial(from, to));
            total.clear();
            coupledSum = 0;
            for (Partial part : parts) {
                coupledSum += part.coupledSum() + total.dot(part.total());
                total.addScaled(1, part.total());
            }
        }

        /** Couples each block to the sum of the earlier ones, since ‖T‖² less the blocks' own squares could cancel. */
        private Partial partial(int from, int to) {
            MatrixBuffer sum = MatrixBuffer.zeros(factor.rows(), point.columns());
            MatrixBuffer own = MatrixBuffer.zeros(factor.rows(), point.columns());
            double coupled = 0;
            for (int i = from; i < to; i++) {
                add(own, point, blocks.start(i), blocks.end(i));
                for (int j = 0; j < own.columns(); j++) {
                    coupled += transfer(own.column(j), sum.column(j));
                }
            }
            return new Partial(sum, coupled);
        }

        @Override
        public double coupledSum() {
            return coupledSum;
        }

        @Override
        public void couple(int block, MatrixBuffer target) {
            leaveOut(block, point, total, others);
            project(block, others, target, 0);
        }

        @Override
        public void move(int block, MatrixView next) {
            point.copyRows(blocks.start(block), next, 0, next.rows());
            MatrixBuffer free = total;
            total = others;
            others = free;
            add(total, point, blocks.start(block), blocks.end(block));
        }
    }
}
