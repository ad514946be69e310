package org.otsm.cert;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.otsm.api.linalg.Eigen;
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

    /**
     * A deflation W takes over the part Y′W′ of A, for any Y. With V = (A − Y′W′)C′⁻¹, K + WW′ − A′A is positive semidefinite if
     * I − VV′ − Y′Y is.
     */
    private record Split(Matrix deflation, Matrix share) {}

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
        if (deflation.columns() > 0) {
            return share(level, deflation)
                    .map(share -> byFactorization(level, new Split(deflation, share), enough))
                    .orElse(OptionalDouble.empty());
        }
        if (factor.rows() >= WORTH_A_TEST * point.columns() && order() >= WORTH_A_TEST * factor.rows()) {
            OptionalDouble slack = byTrace(level);
            if (slack.isPresent() && slack.getAsDouble() <= enough) {
                return slack;
            }
        }
        return byFactorization(level, whole(), enough);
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
                whole(),
                chunk -> chunk.times(chunk.transposeTimes(basis)),
                pass -> TraceTest.excess(basis, pass.sum(), pass.squares(), error, context));
    }

    private Split whole() {
        return new Split(Matrix.zeros(order(), 0), Matrix.zeros(0, factor.rows()));
    }

    /** Returns the best Y, which is (I + W′K⁻¹W)⁻¹W′K⁻¹A′. It needs no accuracy. */
    private Optional<Matrix> share(double level, Matrix deflation) {
        int n = factor.rows();
        int all = n + deflation.columns();
        return WhitenedFactor.of(this, Matrix.stacked(List.of(factor, deflation.transpose())), level, this::outer)
                .map(pass -> {
                    Eigen own = context.eigen(pass.sum().slice(n, all, n, all));
                    return own.scaledVectors(value -> 1 / (1 + value))
                            .times(own.vectors().transposeTimes(pass.sum().slice(n, all, 0, n)));
                });
    }

    private Matrix outer(MatrixView chunk) {
        return context.backend(cost()).gram(chunk.transpose());
    }

    private OptionalDouble byFactorization(double level, Split split, double enough) {
        Matrix y = split.share();
        Matrix taken = y.transposeTimes(y);
        double error = Rounding.of(WhitenedFactor.depth(order(), widest()) + y.rows());
        return conclude(
                level,
                split,
                this::outer,
                pass -> SemidefiniteProof.slack(
                                context,
                                factor.rows(),
                                (j, column) -> Arrays.setAll(
                                        column,
                                        i -> (i == j ? 1 : 0) - pass.sum().get(i, j) - taken.get(i, j)),
                                enough / pass.largestK())
                        .stream()
                        .map(slack -> slack + error * (pass.squares() + y.dot(y) + 1))
                        .findAny());
    }

    /** Sums a term over the chunks of V, gets from that a δ with VV′ + Y′Y ⪯ (1 + δ)I, and returns the allowance on S − X. */
    private OptionalDouble conclude(
            double level,
            Split split,
            Function<MatrixView, Matrix> term,
            Function<WhitenedFactor, OptionalDouble> excess) {
        Matrix w = split.deflation();
        Matrix rest = w.columns() == 0 ? factor : factor.plus(-1, split.share().transposeTimes(w.transpose()));
        Optional<WhitenedFactor> made = WhitenedFactor.of(this, rest, level, term);
        OptionalDouble delta = made.map(excess).orElse(OptionalDouble.empty());
        if (delta.isEmpty()) {
            return delta;
        }
        // δ raises K + WW′ by that share. The computed V has VC′ + Y′W′ = A + E, where solving gives |E| ≤ γ|V||C′|
        // whatever
        // C's condition. That adds at most 3‖E‖·‖[C, W]‖ to A′A. Forming and factoring K round as well.
        WhitenedFactor pass = made.orElseThrow();
        int widest = widest();
        double solving = Rounding.of(widest + 2) * Math.sqrt(pass.squares() * pass.largestTerms());
        double splitting = w.columns() == 0
                ? 0
                : Rounding.of(w.columns() + 2) * (factor.norm() + split.share().norm() * w.norm());
        double forming = Rounding.of(factor.rows() + widest + witness.factor().columns() + 8)
                * (pass.largestTerms() + WitnessCheck.largestBlock(witness, operator.blocks()) + Math.abs(level));
        return OptionalDouble.of(delta.getAsDouble() * (pass.largestK() + w.dot(w) + forming)
                + 3 * (solving + splitting) * Math.sqrt(pass.largestTerms() + w.dot(w))
                + forming);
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
