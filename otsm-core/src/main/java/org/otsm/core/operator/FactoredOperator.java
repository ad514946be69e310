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

/** Sᵢⱼ = Aᵢ′Aⱼ, kept as A. A product goes through the sum T = Σⱼ AⱼXⱼ, so its cost is linear in the number of blocks. */
public final class FactoredOperator implements Operator {
    private final Blocks blocks;
    private final Matrix factor;
    private final List<Matrix> diagonal = new ArrayList<>();
    private final double largestEntry;

    /** Takes A without copying it. */
    public FactoredOperator(Blocks blocks, Matrix factor, boolean keepDiagonal) {
        if (factor.columns() != blocks.dimension()) {
            throw new InputException(
                    "the block sizes add up to " + blocks.dimension() + ", but A has " + factor.columns() + " columns");
        }
        this.blocks = blocks;
        this.factor = factor;
        for (int i = 0; keepDiagonal && i < blocks.count(); i++) {
            Matrix part = factor.columnRange(blocks.start(i), blocks.end(i));
            diagonal.add(part.transposeTimes(part));
        }
        largestEntry = estimateLargestEntry();
    }

    /** Looks at the columns of S that belong to the longest columns of A, and goes on only while all are zero. */
    private double estimateLargestEntry() {
        int columns = factor.columns();
        double[] lengths = new double[columns];
        Arrays.setAll(lengths, j -> factor.columnDot(j, factor, j));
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
        add(others, x, 0, blocks.start(block));
        add(others, x, blocks.end(block), x.rows());
        project(block, others, target, 0);
    }

    @Override
    public void multiply(MatrixView x, MatrixBuffer target) {
        Matrix total = factor.times(x);
        MatrixBuffer others = total.toBuffer();
        for (int i = 0; i < blocks.count(); i++) {
            if (diagonal.isEmpty()) {
                leaveOut(i, x, total, others);
            }
            project(i, others, target, blocks.start(i));
        }
    }

    @Override
    public void copyColumns(int first, MatrixBuffer target) {
        for (int j = 0; j < target.columns(); j++) {
            int column = first + j;
            Arrays.setAll(target.column(j), i -> factor.columnDot(i, factor, column));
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
        sum.addProduct(factor, x, 0, factor.rows(), from, to);
    }

    /** Overwrites {@code others} with T − AᵢXᵢ. */
    private void leaveOut(int block, MatrixView x, MatrixView total, MatrixBuffer others) {
        others.clear();
        add(others, x, blocks.start(block), blocks.end(block));
        others.scale(-1);
        others.addScaled(1, total);
    }

    /** Writes Aᵢ′T to {@code target}, from the given row on. */
    private void project(int block, MatrixView sum, MatrixBuffer target, int row) {
        target.setTransposeProduct(row, factor, blocks.start(block), blocks.end(block), sum);
    }

    private final class RunningSum implements Sweep {
        private final MatrixBuffer point;
        private final MatrixBuffer total;
        private final MatrixBuffer others;
        private double coupledSum;

        RunningSum(MatrixBuffer point) {
            this.point = point;
            total = MatrixBuffer.zeros(factor.rows(), point.columns());
            others = MatrixBuffer.zeros(factor.rows(), point.columns());
        }

        @Override
        public void begin() {
            total.clear();
            coupledSum = 0;
            for (int i = 0; i < blocks.count(); i++) {
                others.clear();
                add(others, point, blocks.start(i), blocks.end(i));
                coupledSum += total.dot(others);
                total.addScaled(1, others);
            }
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
            total.copyFrom(others);
            add(total, point, blocks.start(block), blocks.end(block));
        }
    }
}
