package org.otsm.cert;

import java.util.Optional;
import java.util.Random;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;

/** An operator on a stored matrix, which may offer a factor or a nonzero part as well. */
record Stored(Blocks blocks, Matrix s, Optional<Matrix> factor, Optional<Operator> nonzeroPart) implements Operator {
    static Stored of(Blocks blocks, Matrix s) {
        return new Stored(blocks, s, Optional.empty(), Optional.empty());
    }

    /** Returns Sᵢⱼ = Aᵢ′Aⱼ for a random A, without diagonal blocks. */
    static Stored factored(Blocks blocks, int rows, long seed) {
        Random random = new Random(seed);
        Matrix factor = Matrix.of(rows, blocks.dimension(), (i, j) -> random.nextGaussian());
        Matrix gram = factor.transposeTimes(factor);
        Matrix s = Matrix.of(
                gram.rows(), gram.rows(), (i, j) -> blocks.containing(i) == blocks.containing(j) ? 0 : gram.get(i, j));
        return new Stored(blocks, s, Optional.of(factor), Optional.empty());
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        target.copyFrom(Matrix.of(
                        blocks.size(block),
                        s.rows(),
                        (i, j) -> blocks.containing(j) == block ? 0 : s.get(blocks.start(block) + i, j))
                .times(x));
    }

    @Override
    public Optional<Matrix> diagonalBlock(int block) {
        return Optional.of(s.slice(blocks.start(block), blocks.end(block), blocks.start(block), blocks.end(block)))
                .filter(own -> own.largestEntry() > 0);
    }

    @Override
    public double largestEntry() {
        return s.largestEntry();
    }
}
