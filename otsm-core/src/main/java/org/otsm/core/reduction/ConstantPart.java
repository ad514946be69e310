package org.otsm.core.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;
import org.otsm.core.operator.ReplacedDiagonal;

/**
 * The part of the diagonal blocks that adds the same to f at every feasible point: all of Sᵢᵢ for a square block, and
 * else a multiple of I whose subtraction rounds no entry.
 */
final class ConstantPart {
    /**
     * A constant is taken out once its entries are this many times the rest of S. A smaller one costs under two digits,
     * and leaving it keeps the paper's starts and certificates as they are published.
     */
    private static final double DOMINANT = 64;

    /** The relative error of a compensated sum and of adding it to a bound, with room for a reader's own arithmetic. */
    private static final double ROUNDING = 8 * 0x1p-53;

    private final Blocks blocks;
    private final int rank;

    /** For a square block its Sᵢᵢ; for another, the multiple of I as an r × r matrix. */
    private final List<Matrix> parts;

    private final Operator rest;
    private final double value;
    private final double error;

    private ConstantPart(TraceSum sum, List<Matrix> parts, Operator rest) {
        blocks = sum.blocks();
        rank = sum.rank();
        this.parts = parts;
        this.rest = rest;
        value = parts.stream().flatMapToDouble(ConstantPart::diagonal).sum() / 2;
        error = ROUNDING
                * parts.stream()
                        .flatMapToDouble(ConstantPart::diagonal)
                        .map(Math::abs)
                        .sum()
                / 2;
    }

    /** Returns the constant part, if it outweighs the rest of S. */
    static Optional<ConstantPart> of(TraceSum sum, Context context) {
        Operator operator = sum.operator();
        int count = sum.blocks().count();
        int rank = sum.rank();
        double largest = 0;
        for (int i = 0; i < count; i++) {
            Optional<Matrix> own = operator.diagonalBlock(i);
            largest = Math.max(largest, own.isPresent() ? part(own.get(), rank).largestEntry() : 0);
        }
        if (!(largest > operator.largestEntry() / 2)) {
            return Optional.empty();
        }
        List<Matrix> parts = new ArrayList<>();
        List<Optional<Matrix>> remaining = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Optional<Matrix> own = operator.diagonalBlock(i);
            Matrix part = own.map(block -> part(block, rank)).orElseGet(() -> Matrix.zeros(rank, rank));
            parts.add(part);
            remaining.add(own.filter(block -> block.rows() > rank)
                    .map(block -> block.plus(-part.get(0, 0), Matrix.identity(block.rows(), block.rows())))
                    .filter(block -> block.largestEntry() != 0));
        }
        Operator rest = new ReplacedDiagonal(operator, remaining, context.random("constant part"));
        // A rest too small to square must stay beside the constant, where it counts for nothing.
        boolean inRange = rest.largestEntry() == 0 || rest.largestEntry() >= 1e-100;
        return largest >= DOMINANT * rest.largestEntry() && inRange
                ? Optional.of(new ConstantPart(sum, parts, rest))
                : Optional.empty();
    }

    /** By Sterbenz's lemma, the difference of two numbers within a factor of two of each other is exact. */
    private static Matrix part(Matrix block, int rank) {
        if (block.rows() == rank) {
            return block;
        }
        double least = diagonal(block).min().orElseThrow();
        double most = diagonal(block).max().orElseThrow();
        double shift = least > 0 && most <= 2 * least ? least : most < 0 && least >= 2 * most ? most : 0;
        return Matrix.identity(rank, rank).times(shift);
    }

    private static DoubleStream diagonal(Matrix block) {
        return IntStream.range(0, block.rows()).mapToDouble(i -> block.get(i, i));
    }

    /** Returns S without this part. */
    Operator rest() {
        return rest;
    }

    /** Returns what this part adds to f. */
    double value() {
        return value;
    }

    /** Returns a bound on f, given one without this part. */
    double above(double bound) {
        return Math.nextUp(bound + (value + error));
    }

    /** Returns what this part adds to Σ Λᵢ at a point. */
    Matrix multiplier(Matrix point) {
        MatrixBuffer total = MatrixBuffer.zeros(rank, rank);
        for (int i = 0; i < blocks.count(); i++) {
            Matrix own = blocks.rowsOf(point, i);
            total.addScaled(
                    1, own.rows() == rank ? own.transposeTimes(parts.get(i).times(own)) : parts.get(i));
        }
        return total.symmetricPart();
    }

    /** Adds this part to a witness X of the rest, so that S − X stays as it was; or with the sign −1, takes it out again. */
    Witness add(int sign, Witness witness, Context context) {
        Matrix old = witness.factor();
        double[] shifts = new double[blocks.count()];
        double[] remainders = new double[blocks.count()];
        MatrixBuffer factor = Matrix.beside(List.of(old, Matrix.zeros(old.rows(), Math.max(0, rank - old.columns()))))
                .toBuffer();
        for (int i = 0; i < blocks.count(); i++) {
            Matrix part = parts.get(i).times(sign);
            if (blocks.size(i) > rank || witness.isForAveraged()) {
                addExactly(
                        witness,
                        i,
                        blocks.size(i) > rank ? part.get(0, 0) : diagonal(part).sum() / rank,
                        0,
                        shifts,
                        remainders);
                continue;
            }
            Matrix own = blocks.rowsOf(old, i);
            Matrix uneven = part.plus(-part.get(0, 0), Matrix.identity(rank, rank));
            Eigen eigen =
                    context.eigen(uneven.plus(1, own.times(own.transpose())).symmetricPart());
            addExactly(witness, i, part.get(0, 0), eigen.smallest(), shifts, remainders);
            Matrix root = eigen.scaledVectors(square -> Math.sqrt(square - eigen.smallest()));
            factor.copyRows(
                    blocks.start(i),
                    Matrix.beside(List.of(root, Matrix.zeros(rank, factor.columns() - rank))),
                    0,
                    rank);
        }
        Witness restored = new Witness(shifts, factor.freeze()).withRemainders(remainders);
        return witness.isForAveraged() ? restored.forAveraged() : restored;
    }

    /** Writes a block's shift plus a large and a small term, and what that sum lost to rounding. */
    private static void addExactly(
            Witness witness, int block, double large, double small, double[] shifts, double[] remainders) {
        double sum = witness.shift(block) + large;
        double rest = lost(witness.shift(block), large) + witness.remainder(block) + small;
        shifts[block] = sum + rest;
        remainders[block] = lost(sum, rest);
    }

    /** Returns the rounding error of a + b, exactly (Knuth's two-sum). */
    private static double lost(double a, double b) {
        double sum = a + b;
        double ofB = sum - a;
        return (a - (sum - ofB)) + (b - ofB);
    }
}
