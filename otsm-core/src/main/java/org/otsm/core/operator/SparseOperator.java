package org.otsm.core.operator;

import java.util.Optional;
import java.util.function.IntFunction;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.spi.Context;

/** S as its blocks that are not zero. The number of threads changes no bit of a product. */
public final class SparseOperator implements Operator {
    /** Blocks in one parallel task. */
    private static final int GRAIN = 1024;

    private final SparseBlocks matrix;
    private final IntFunction<Optional<Matrix>> diagonal;
    private final Context context;
    private final double largestEntry;
    private final double diagonalEntries;

    /** Takes the links of one matrix, and any blocks for the diagonal. */
    public SparseOperator(SparseBlocks matrix, IntFunction<Optional<Matrix>> diagonal, Context context) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        this.context = context;
        double largest = matrix.largestOffDiagonal();
        double entries = 0;
        for (int i = 0; i < matrix.blocks().count(); i++) {
            Optional<Matrix> own = diagonal.apply(i);
            if (own.isPresent()) {
                largest = Math.max(largest, own.get().largestEntry());
                entries += Math.pow(own.get().rows(), 2);
            }
        }
        largestEntry = largest;
        diagonalEntries = entries;
    }

    @Override
    public Blocks blocks() {
        return matrix.blocks();
    }

    @Override
    public double largestEntry() {
        return largestEntry;
    }

    @Override
    public Optional<Matrix> diagonalBlock(int block) {
        return diagonal.apply(block);
    }

    @Override
    public Optional<SparseBlocks> sparse() {
        return Optional.of(matrix);
    }

    /** Scattered scalar arithmetic takes about as long as three times as much in a dense product. */
    @Override
    public double productCost() {
        return 3 * ((double) matrix.entries() + diagonalEntries + blocks().dimension());
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        matrix.couple(block, block + 1, x, target, 0);
    }

    @Override
    public void multiply(MatrixView x, MatrixBuffer target) {
        Blocks blocks = blocks();
        context.parallelRanges(blocks.count(), GRAIN, (from, to) -> {
            matrix.couple(from, to, x, target, blocks.start(from));
            for (int i = from; i < to && diagonalEntries > 0; i++) {
                Optional<Matrix> own = diagonal.apply(i);
                if (own.isPresent()) {
                    Matrix sum = blocks.rowsOf(target, i).plus(1, own.get().times(blocks.rowsOf(x, i)));
                    target.copyRows(blocks.start(i), sum, 0, sum.rows());
                }
            }
        });
    }

    @Override
    public void copyColumns(int first, MatrixBuffer target) {
        Blocks blocks = blocks();
        target.clear();
        for (int j = 0; j < target.columns(); j++) {
            int block = blocks.containing(first + j);
            int within = first + j - blocks.start(block);
            double[] column = target.column(j);
            for (int link = matrix.firstLink(block); link < matrix.firstLink(block + 1); link++) {
                int other = matrix.neighbour(link);
                for (int b = 0; b < blocks.size(other); b++) {
                    column[blocks.start(other) + b] = matrix.entry(link, within * blocks.size(other) + b);
                }
            }
            Optional<Matrix> own = diagonal.apply(block);
            for (int a = 0; own.isPresent() && a < blocks.size(block); a++) {
                column[blocks.start(block) + a] = own.get().get(a, within);
            }
        }
    }
}
