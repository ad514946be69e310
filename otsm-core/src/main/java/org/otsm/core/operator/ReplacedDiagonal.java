package org.otsm.core.operator;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.Sweep;

/** An operator's blocks off the diagonal, with other ones on it. No product touches the old diagonal, however large. */
public final class ReplacedDiagonal implements Operator {
    private final Operator plain;
    private final List<Optional<Matrix>> diagonal;
    private final double largestEntry;

    /** Takes the new diagonal blocks, and a source of one random vector. */
    public ReplacedDiagonal(Operator plain, List<Optional<Matrix>> diagonal, RandomGenerator random) {
        this.plain = plain;
        this.diagonal = diagonal;
        largestEntry = estimateLargestEntry(random);
    }

    /** Reads the column in whose row a random product is largest, and others only while all are zero. */
    private double estimateLargestEntry(RandomGenerator random) {
        int order = blocks().dimension();
        MatrixBuffer column = MatrixBuffer.zeros(order, 1);
        multiply(Matrix.of(order, 1, (i, j) -> random.nextGaussian()), column);
        int heaviest = IntStream.range(0, order)
                .reduce((a, b) -> Math.abs(column.get(b, 0)) > Math.abs(column.get(a, 0)) ? b : a)
                .orElseThrow();
        double largest = 0;
        for (int k = 0; k < order && largest == 0; k++) {
            copyColumns((heaviest + k) % order, column);
            largest = column.largestEntry();
        }
        return largest;
    }

    @Override
    public Blocks blocks() {
        return plain.blocks();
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
        plain.couple(block, x, target);
    }

    /** A sweep that moves nothing gives every block's coupling at the cost of one pass. */
    @Override
    public void multiply(MatrixView x, MatrixBuffer target) {
        Blocks blocks = blocks();
        Sweep sweep = plain.sweep(x.toBuffer());
        sweep.begin();
        for (int i = 0; i < blocks.count(); i++) {
            Matrix own = blocks.rowsOf(x, i);
            MatrixBuffer part = MatrixBuffer.zeros(own.rows(), own.columns());
            sweep.couple(i, part);
            sweep.move(i, own);
            diagonal.get(i).ifPresent(block -> part.addProduct(block, own));
            target.copyRows(blocks.start(i), part, 0, part.rows());
        }
    }

    @Override
    public void copyColumns(int first, MatrixBuffer target) {
        plain.copyColumns(first, target);
        for (int j = 0; j < target.columns(); j++) {
            int block = blocks().containing(first + j);
            int start = blocks().start(block);
            Optional<Matrix> own = diagonal.get(block);
            for (int i = 0; i < blocks().size(block); i++) {
                target.set(start + i, j, own.isPresent() ? own.get().get(i, first + j - start) : 0);
            }
        }
    }

    @Override
    public Sweep sweep(MatrixBuffer point) {
        return plain.sweep(point);
    }

    @Override
    public Optional<Matrix> factor() {
        return plain.factor();
    }

    @Override
    public Optional<SparseBlocks> sparse() {
        return plain.sparse();
    }

    @Override
    public double productCost() {
        return plain.productCost();
    }
}
