package org.otsm.cert;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;

/**
 * One pass over the V = AC′⁻¹ of {@link SchurCeiling}, which is made in chunks of columns and never stored.
 *
 * @param sum the sum of some function of the chunks
 * @param squares ‖V‖²
 * @param largestK the largest ‖Kᵢ‖, whose square keeps its digits at the scales that a {@link TraceSum} allows
 * @param largestTerms bounds the terms from which any Kᵢ and its factor were summed, apart from those of X
 */
record WhitenedFactor(Matrix sum, double squares, double largestK, double largestTerms) {
    /** Columns of V in one chunk, before the last block is completed. */
    private static final int CHUNK = 512;

    /** The blocks are divided among this many parallel tasks, if the n × n sum that each may keep is small. */
    private static final int SHARES = 8;

    private static final int MOST_SHARED_ROWS = 500;

    /** Makes the pass, with the given rows in place of A's in V, and returns nothing unless every Kᵢ is positive definite. */
    static Optional<WhitenedFactor> of(
            SchurCeiling ceiling, Matrix rows, double level, Function<MatrixView, Matrix> term) {
        int count = ceiling.operator().blocks().count();
        boolean shared = ceiling.factor().rows() <= MOST_SHARED_ROWS && ceiling.order() >= 2 * CHUNK;
        int grain = (count - 1) / (shared ? SHARES : 1) + 1;
        AtomicReferenceArray<Optional<WhitenedFactor>> shares = new AtomicReferenceArray<>((count - 1) / grain + 1);
        ceiling.context()
                .parallelRanges(
                        count,
                        grain,
                        (from, to) -> shares.set(from / grain, new Share(ceiling, rows, level).over(from, to, term)));
        Optional<WhitenedFactor> whole = shares.get(0);
        for (int k = 1; k < shares.length(); k++) {
            Optional<WhitenedFactor> next = shares.get(k);
            whole = whole.flatMap(earlier -> next.map(earlier::plus));
        }
        return whole;
    }

    /** Returns how many roundings an entry of a sum over the columns of V can meet. */
    static double depth(int order, int widest) {
        return CHUNK + widest + (double) order / CHUNK + SHARES + 3;
    }

    private WhitenedFactor plus(WhitenedFactor other) {
        return new WhitenedFactor(
                sum.plus(1, other.sum),
                squares + other.squares,
                Math.max(largestK, other.largestK),
                Math.max(largestTerms, other.largestTerms));
    }

    /** One thread's part of the pass. */
    private static final class Share {
        private final SchurCeiling ceiling;
        private final Matrix rows;
        private final Blocks blocks;
        private final double level;
        private MatrixBuffer chunk = MatrixBuffer.zeros(0, 0);
        private MatrixBuffer k = MatrixBuffer.zeros(0, 0);
        private double largestK;
        private double largestTerms;

        Share(SchurCeiling ceiling, Matrix rows, double level) {
            this.rows = rows;
            this.ceiling = ceiling;
            this.level = level;
            blocks = ceiling.operator().blocks();
        }

        Optional<WhitenedFactor> over(int from, int to, Function<MatrixView, Matrix> term) {
            Optional<WhitenedFactor> whole = Optional.empty();
            for (int first = from, end = from; first < to; first = end) {
                while (end < to && blocks.start(end) - blocks.start(first) < CHUNK) {
                    end++;
                }
                int width = blocks.start(end) - blocks.start(first);
                chunk = chunk.columns() == width ? chunk : MatrixBuffer.zeros(rows.rows(), width);
                for (int i = first; i < end; i++) {
                    if (!whiten(i, blocks.start(i) - blocks.start(first))) {
                        return Optional.empty();
                    }
                }
                WhitenedFactor part = new WhitenedFactor(term.apply(chunk), chunk.dot(chunk), largestK, largestTerms);
                whole = Optional.of(whole.map(earlier -> earlier.plus(part)).orElse(part));
            }
            return whole;
        }

        /** Writes Vᵢ to the chunk, from the given column on. */
        private boolean whiten(int block, int first) {
            int start = blocks.start(block);
            int size = blocks.size(block);
            k = k.rows() == size ? k : MatrixBuffer.zeros(size, size);
            Optional<Matrix> diagonal = ceiling.operator().diagonalBlock(block);
            double terms = diagonal.isPresent() ? diagonal.get().norm() : 0;
            for (int j = 0; j < size; j++) {
                rows.copyColumn(start + j, chunk.column(first + j));
                for (int i = 0; i <= j; i++) {
                    k.set(i, j, ceiling.factor().columnDot(start + i, ceiling.factor(), start + j));
                    k.set(j, i, k.get(i, j));
                }
                terms += k.get(j, j);
            }
            if (diagonal.isPresent()) {
                k.addScaled(-1, diagonal.get());
            }
            addWitness(block);
            largestK = Math.max(largestK, k.norm());
            if (!SmallCholesky.factorInPlace(k)) {
                return false;
            }
            largestTerms = Math.max(largestTerms, k.dot(k) + terms);
            SmallCholesky.whiten(chunk, first, k);
            return true;
        }

        /** Adds Xᵢ + ηI. */
        private void addWitness(int block) {
            Matrix own = ceiling.witness().factor();
            int start = blocks.start(block);
            for (int j = 0; j < k.rows(); j++) {
                double[] column = k.column(j);
                for (int l = 0; l < own.columns(); l++) {
                    double weight = own.get(start + j, l);
                    for (int i = 0; i < column.length; i++) {
                        column[i] += own.get(start + i, l) * weight;
                    }
                }
                column[j] += ceiling.witness().shift(block) + level;
            }
        }
    }
}
