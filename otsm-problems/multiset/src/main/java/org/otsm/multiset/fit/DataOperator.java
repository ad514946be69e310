package org.otsm.multiset.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.spi.Context;

/** Sᵢⱼ = cᵢⱼAᵢ′Aⱼ under any design, kept as the data. Sparse weights cannot be solved for in the row space, so S may be far too large to form. */
final class DataOperator implements Operator {
    private final Blocks blocks;
    private final List<Matrix> data;
    private final List<Matrix> transposed;
    private final Matrix design;
    private final List<Optional<Matrix>> diagonal;
    private final double largest;

    DataOperator(Blocks blocks, List<Matrix> data, Matrix design, Context context) {
        this.blocks = blocks;
        this.data = data;
        this.design = design;
        transposed = data.stream().map(Matrix::transpose).toList();
        diagonal = IntStream.range(0, blocks.count())
                .mapToObj(i -> design.get(i, i) == 0 ? Optional.<Matrix>empty() : Optional.of(own(i, context)))
                .toList();
        largest = IntStream.range(0, blocks.count())
                .mapToDouble(this::largestBeside)
                .max()
                .orElseThrow();
    }

    private Matrix own(int block, Context context) {
        double size = blocks.size(block);
        InputException.requireMemory(
                "sparse MAXBET on the " + blocks.size(block) + " variables of " + blocks.name(block), 40 * size * size);
        return context.backend(size * size * data.get(block).rows())
                .gram(data.get(block))
                .times(design.get(block, block));
    }

    /** Returns the largest entry in the column of S that belongs to a block's longest variable. */
    private double largestBeside(int block) {
        Matrix own = data.get(block);
        int longest = IntStream.range(0, own.columns())
                .reduce((a, b) -> own.columnDot(b, own, b) > own.columnDot(a, own, a) ? b : a)
                .orElseThrow();
        return IntStream.range(0, blocks.count())
                .mapToDouble(i -> design.get(i, block)
                        * transposed
                                .get(i)
                                .times(own.columnRange(longest, longest + 1))
                                .largestEntry())
                .max()
                .orElseThrow();
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        MatrixBuffer pull = MatrixBuffer.zeros(data.get(block).rows(), x.columns());
        for (int other = 0; other < blocks.count(); other++) {
            for (int k = 0; k < x.columns() && other != block && design.get(block, other) != 0; k++) {
                addScores(other, design.get(block, other), x, k, pull.column(k));
            }
        }
        target.clear();
        target.addProduct(transposed.get(block), pull);
    }

    /** Most weights are 0. */
    private void addScores(int block, double factor, MatrixView x, int column, double[] sums) {
        Matrix own = data.get(block);
        for (int j = 0; j < own.columns(); j++) {
            double weight = factor * x.get(blocks.start(block) + j, column);
            for (int i = 0; weight != 0 && i < sums.length; i++) {
                sums[i] += weight * own.get(i, j);
            }
        }
    }

    @Override
    public Optional<Matrix> diagonalBlock(int block) {
        return diagonal.get(block);
    }

    @Override
    public double largestEntry() {
        return largest;
    }

    @Override
    public double productCost() {
        return 2.0 * blocks.dimension() * data.get(0).rows();
    }
}
