package org.otsm.cert;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;

/**
 * Proves a ceiling on S − X where Sᵢⱼ = Aᵢ′Aⱼ off the diagonal, in time and memory linear in D. With the blocks Kᵢ = Xᵢ
 * + ηI + Aᵢ′Aᵢ − Sᵢᵢ, the matrix X − S + ηI is K − A′A. That is positive semidefinite if K = CC′ is positive definite and
 * I − VV′ ⪰ 0, for V = AC′⁻¹: a {@link TraceTest}, or else one n × n factorization.
 *
 * @param point near which X − S is singular. It decides only whether the trace test succeeds.
 */
record SchurCeiling(Operator operator, Matrix factor, Witness witness, Matrix point, Context context)
        implements Ceiling {
    /** From this many rows of A for each column of the point, and columns of A for each row, the trace test saves most of the work. */
    private static final int WORTH_A_TEST = 10;

    /** Columns of A in one parallel task. */
    private static final int GRAIN = 1536;

    @Override
    public LinearMap matrix() {
        return witness.excess(operator);
    }

    @Override
    public int order() {
        return factor.columns();
    }

    @Override
    public double cost() {
        return Math.pow(factor.rows(), 2) * factor.columns();
    }

    @Override
    public boolean deflates() {
        return false;
    }

    @Override
    public OptionalDouble prove(double level, Matrix deflation, double enough) {
        if (factor.rows() >= WORTH_A_TEST * point.columns() && order() >= WORTH_A_TEST * factor.rows()) {
            OptionalDouble slack = byTrace(level);
            if (slack.isPresent() && slack.getAsDouble() <= enough) {
                return slack;
            }
        }
        return byFactorization(level, enough);
    }

    /** At a stationary point, VV′ has the eigenvalue 1 along AO. */
    OptionalDouble byTrace(double level) {
        MatrixBuffer[] parts = new MatrixBuffer[(order() - 1) / GRAIN + 1];
        context.parallelRanges(order(), GRAIN, (from, to) -> {
            parts[from / GRAIN] = MatrixBuffer.zeros(factor.rows(), point.columns());
            parts[from / GRAIN].addProduct(factor, point, 0, factor.rows(), from, to);
        });
        Arrays.stream(parts).skip(1).forEach(part -> parts[0].addScaled(1, part));
        Matrix basis = context.backend(0).orthonormalBasis(parts[0]);
        double error = Rounding.of(WhitenedFactor.depth(order(), widest()) + factor.rows());
        return conclude(
                level,
                chunk -> chunk.times(chunk.transposeTimes(basis)),
                pass -> TraceTest.excess(basis, pass.sum(), pass.squares(), error, context));
    }

    private OptionalDouble byFactorization(double level, double enough) {
        Backend backend = context.backend(cost());
        double error = Rounding.of(WhitenedFactor.depth(order(), widest()));
        return conclude(
                level,
                chunk -> backend.gram(chunk.transpose()),
                pass -> SemidefiniteProof.slack(
                                context,
                                factor.rows(),
                                (j, column) -> Arrays.setAll(
                                        column,
                                        i -> (i == j ? 1 : 0) - pass.sum().get(i, j)),
                                enough / pass.largestK())
                        .stream()
                        .map(slack -> slack + error * (pass.squares() + 1))
                        .findAny());
    }

    /** Sums a term over the chunks of V, gets from that a δ with VV′ ⪯ (1 + δ)I, and returns the allowance on S − X. */
    private OptionalDouble conclude(
            double level, Function<MatrixView, Matrix> term, Function<WhitenedFactor, OptionalDouble> excess) {
        Optional<WhitenedFactor> made = WhitenedFactor.of(this, level, term);
        OptionalDouble delta = made.map(excess).orElse(OptionalDouble.empty());
        if (delta.isEmpty()) {
            return delta;
        }
        // δ raises K by that share. The computed V solves VC′ = A + E with |E| ≤ γ|V||C′|, which adds at most
        // 3γ‖V‖‖C‖² to A′A, whatever C's condition. Forming and factoring K round as well.
        WhitenedFactor pass = made.orElseThrow();
        int widest = widest();
        double solving = 3 * Rounding.of(widest + 2) * Math.sqrt(pass.squares()) * pass.largestTerms();
        double forming = Rounding.of(factor.rows() + widest + witness.factor().columns() + 8)
                * (pass.largestTerms() + WitnessCheck.largestBlock(witness, operator.blocks()) + Math.abs(level));
        return OptionalDouble.of(delta.getAsDouble() * (pass.largestK() + forming) + solving + forming);
    }

    private int widest() {
        Blocks blocks = operator.blocks();
        int widest = 0;
        for (int i = 0; i < blocks.count(); i++) {
            widest = Math.max(widest, blocks.size(i));
        }
        return widest;
    }
}
