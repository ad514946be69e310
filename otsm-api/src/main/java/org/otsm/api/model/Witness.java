package org.otsm.api.model;

import java.util.Arrays;
import java.util.Optional;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * The block-diagonal matrix X behind a bound, with Xᵢ = μᵢI + FᵢFᵢ′. Whatever μ and F are, every feasible point has
 *
 * <pre>f ≤ ½ Σᵢ (r·μᵢ + ‖Fᵢ‖²) + (m/2) Σₖ₌₁..ᵣ λₖ(S − X)</pre>
 *
 * with λ₁ ≥ λ₂ ≥ … and the Frobenius norm (Won, Zhou and Lange 2021, supplement). Immutable.
 */
public final class Witness {
    private final double[] shifts;
    private final double[] remainders;
    private final Matrix factor;
    private final boolean averaged;
    private final Optional<Matrix> hint;

    /** Takes one μᵢ for each block, and the Fᵢ stacked in a matrix with D rows. */
    public Witness(double[] shifts, Matrix factor) {
        this(shifts.clone(), new double[0], factor, false, Optional.empty());
    }

    private Witness(double[] shifts, double[] remainders, Matrix factor, boolean averaged, Optional<Matrix> hint) {
        this.remainders = remainders;
        this.hint = hint;
        this.shifts = shifts;
        this.factor = factor;
        this.averaged = averaged;
    }

    /** Returns whether S stands for (S + JSJ′)/2, J a quarter turn of each block, which has the same f on SO(2). */
    public boolean isForAveraged() {
        return averaged;
    }

    /** Returns this witness, marked as one {@link #isForAveraged for the averaged S}. */
    public Witness forAveraged() {
        return new Witness(shifts, remainders, factor, true, hint);
    }

    /** Returns this witness with estimates of the leading eigenvectors of S − X, at least r of them. They only speed up its check. */
    public Witness withHint(Matrix eigenvectors) {
        return new Witness(shifts, remainders, factor, averaged, Optional.of(eigenvectors));
    }

    /** Returns the estimates of the leading eigenvectors of S − X, if there are any. */
    public Optional<Matrix> hint() {
        return hint;
    }

    /**
     * Returns m.
     *
     * @since 0.2.0
     */
    public int blockCount() {
        return shifts.length;
    }

    /** Returns μᵢ. */
    public double shift(int block) {
        return shifts[block];
    }

    /**
     * Returns this witness with what each μᵢ lost to rounding when a large constant of S was added to it. The bound does not
     * need these, but a check that takes the constant out again does.
     *
     * @since 0.2.0
     */
    public Witness withRemainders(double[] lost) {
        return new Witness(shifts, lost.clone(), factor, averaged, hint);
    }

    /**
     * Returns what μᵢ {@link #withRemainders lost to rounding}; usually 0.
     *
     * @since 0.2.0
     */
    public double remainder(int block) {
        return block < remainders.length ? remainders[block] : 0;
    }

    /** Returns the Fᵢ, stacked. */
    public Matrix factor() {
        return factor;
    }

    /** Returns the witness with the same shifts, another F, and no hint. */
    public Witness withFactor(Matrix other) {
        return new Witness(shifts, remainders, other, averaged, Optional.empty());
    }

    /** Returns the bound's first term, ½ Σᵢ (r·μᵢ + ‖Fᵢ‖²). */
    public double firstTerm(int rank) {
        return (rank * Arrays.stream(shifts).sum() + factor.dot(factor)) / 2;
    }

    /**
     * Overwrites the target with the diagonal block Xᵢ − Sᵢᵢ + {@code level}·I.
     *
     * @since 0.2.0
     */
    public void writeSlack(Operator operator, int block, double level, MatrixBuffer target) {
        int start = operator.blocks().start(block);
        for (int j = 0; j < target.columns(); j++) {
            for (int i = 0; i < target.rows(); i++) {
                double entry = i == j ? shifts[block] + level : 0;
                for (int k = 0; k < factor.columns(); k++) {
                    entry += factor.get(start + i, k) * factor.get(start + j, k);
                }
                target.set(i, j, entry);
            }
        }
        operator.diagonalBlock(block).ifPresent(own -> target.addScaled(-1, own));
    }

    /** Returns S − X. */
    public LinearMap excess(Operator operator) {
        return excess(operator, operator.blocks());
    }

    /**
     * Returns S − X, with S taken {@link Operator#roughly roughly}.
     *
     * @since 0.2.0
     */
    public LinearMap roughExcess(Operator operator) {
        return excess(operator.roughly(), operator.blocks());
    }

    private LinearMap excess(LinearMap matrix, Blocks blocks) {
        return (x, target) -> {
            matrix.multiply(x, target);
            for (int block = 0; block < blocks.count(); block++) {
                for (int j = 0; j < x.columns(); j++) {
                    subtract(block, blocks, x, j, target.column(j));
                }
            }
        };
    }

    private void subtract(int block, Blocks blocks, MatrixView x, int column, double[] target) {
        int from = blocks.start(block);
        int to = blocks.end(block);
        for (int i = from; i < to; i++) {
            target[i] -= shifts[block] * x.get(i, column);
        }
        for (int k = 0; k < factor.columns(); k++) {
            double weight = 0;
            for (int i = from; i < to; i++) {
                weight += factor.get(i, k) * x.get(i, column);
            }
            for (int i = from; i < to; i++) {
                target[i] -= weight * factor.get(i, k);
            }
        }
    }
}
