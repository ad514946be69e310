package org.otsm.api.model;

import java.util.Optional;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * The symmetric matrix S, known by its blocks' products. An implementation of the three required methods gets every
 * solver and a certificate; the others have defaults, and are overridden for speed. S never changes, has finite
 * entries, and is read from many threads at once.
 *
 * <p>Each Sᵢᵢ is zero unless {@link #diagonalBlock} says otherwise. {@code OperatorContract} in otsm-testkit checks
 * that the methods agree on one symmetric matrix, on which every proof rests. Each run checks it too, on random vectors.
 */
public interface Operator extends LinearMap {
    /** Returns the division of S into blocks. */
    Blocks blocks();

    /**
     * Overwrites {@code target} (dᵢ × p) with Σⱼ Sᵢⱼ Xⱼ over all j ≠ i. The matrix {@code x} is D × p, and p need not be
     * the problem's rank.
     */
    void couple(int block, MatrixView x, MatrixBuffer target);

    /**
     * Returns the largest absolute entry of S, by which all tolerances are scaled. A lower estimate is safe, as it only
     * makes them stricter, but zero must mean that S is zero. Called often: compute it once.
     */
    double largestEntry();

    /** Returns Sᵢᵢ, or nothing if it is zero. Called often: keep the blocks. */
    default Optional<Matrix> diagonalBlock(int block) {
        return Optional.empty();
    }

    @Override
    default void multiply(MatrixView x, MatrixBuffer target) {
        Blocks blocks = blocks();
        for (int i = 0; i < blocks.count(); i++) {
            MatrixBuffer part = MatrixBuffer.zeros(blocks.size(i), x.columns());
            couple(i, x, part);
            Optional<Matrix> diagonal = diagonalBlock(i);
            if (diagonal.isPresent()) {
                part.addProduct(diagonal.get(), blocks.rowsOf(x, i));
            }
            target.copyRows(blocks.start(i), part, 0, part.rows());
        }
    }

    /** Overwrites {@code target}, which has D rows, with consecutive columns of S, from column {@code first} on. */
    default void copyColumns(int first, MatrixBuffer target) {
        multiply(Matrix.of(target.rows(), target.columns(), (i, j) -> i == first + j ? 1 : 0), target);
    }

    /** Returns a sweep that reads and moves {@code point} (D × p). */
    default Sweep sweep(MatrixBuffer point) {
        return new PlainSweep(this, point);
    }

    /**
     * Returns an n × D matrix A with Sᵢⱼ = Aᵢ′Aⱼ for all i ≠ j, if S has that form with n well below D. Certificates
     * then factor an n × n matrix in place of a D × D one.
     */
    default Optional<Matrix> factor() {
        return Optional.empty();
    }

    /**
     * Returns a matrix that has the blocks of S off the diagonal, if most of those are zero. Its own diagonal blocks are not read.
     *
     * @since 0.2.0
     */
    default Optional<SparseBlocks> sparse() {
        return Optional.empty();
    }

    /**
     * Returns S on the leading rows of each block, if all its other rows and columns are zero. That operator has as many
     * blocks, and smaller ones. Certificates then work on it alone.
     */
    default Optional<Operator> nonzeroPart() {
        return Optional.empty();
    }

    /**
     * Returns S for estimates that only steer, if some six digits of its largest entry make it quicker. No proof reads it.
     *
     * @since 0.2.0
     */
    default LinearMap roughly() {
        return this;
    }

    /** Returns about how many multiplications S·x takes for one column x. Effort is budgeted by it. */
    default double productCost() {
        return Math.pow(blocks().dimension(), 2);
    }
}
