package org.otsm.cert;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Certificate;

/**
 * The paper's proofs that a stationary point is not the optimum, each carried out to the better point that it promises.
 * The framework evaluates that point, so no verdict rests on an eigenvalue's sign alone.
 */
final class Counterexamples {
    private static final double EXACT = 1e-10;

    private Counterexamples() {}

    static Optional<Certificate.Counterexample> find(Candidate candidate) {
        TraceSum sum = candidate.sum();
        int blocks = sum.blocks().count();
        if (sum.isEverywhere(Manifold.Kind.STIEFEL)) {
            if (blocks == 1) {
                return spectral(candidate, "Ky Fan's theorem");
            }
            if (blocks == 2
                    && IntStream.range(0, 2)
                            .allMatch(i -> sum.operator().diagonalBlock(i).isEmpty())) {
                return spectral(candidate, "the singular vectors of the two blocks' cross-product (Corollary 3.1)");
            }
            if (blocks == 2 && sum.rank() == 1) {
                return Optional.of(new Certificate.Counterexample(
                        alongNegativeDirection(candidate),
                        "following the certificate's negative direction (Corollary 3.2)"));
            }
        }
        return reflection(candidate);
    }

    /** For one block, and for two with zero diagonal blocks, the top eigenvectors of S project to the optimum. */
    private static Optional<Certificate.Counterexample> spectral(Candidate candidate, String source) {
        Matrix noGuess = Matrix.zeros(candidate.point().rows(), candidate.sum().rank());
        Eigen top = candidate.context().largestEigen(candidate.sum().operator(), noGuess, EXACT);
        return Optional.of(new Certificate.Counterexample(top.vectors(), source));
    }

    /**
     * Corollary 3.2, for m = 2 and r = 1. Since Lo = 0, every x = w + βo has x′Lx = w′Lw; and one β gives the two blocks
     * of x equal length, which makes x a multiple of a feasible point that is better if w′Lw &lt; 0. That β is infinite
     * for some w, so w is also tried with its two blocks shifted against each other.
     */
    private static Matrix alongNegativeDirection(Candidate candidate) {
        TraceSum sum = candidate.sum();
        Matrix point = candidate.point();
        int split = sum.blocks().end(0);
        UnaryOperator<Matrix> opposed = x -> Matrix.of(x.rows(), 1, (i, j) -> i < split ? x.get(i, 0) : -x.get(i, 0));
        LinearMap excess = WzlCertificate.witness(candidate).excess(sum.operator());
        Matrix negative = candidate
                .context()
                .largestEigen(excess, Matrix.zeros(point.rows(), 1), EXACT)
                .vectors();
        Matrix best = point;
        double highest = candidate.objective();
        for (double shift : new double[] {0, 0.3, -0.3, 0.03, -0.03, 0.003, -0.003}) {
            Matrix w = negative.plus(shift, opposed.apply(point));
            double imbalance = w.dot(opposed.apply(w));
            Matrix x = w.plus(Math.abs(imbalance) < EXACT ? 0 : -imbalance / (2 * point.dot(opposed.apply(w))), point);
            Matrix trial = x.times(Math.sqrt(2) / x.norm());
            double objective = Double.isFinite(trial.largestEntry()) ? sum.objective(trial) : highest;
            if (objective > highest) {
                best = trial;
                highest = objective;
            }
        }
        return best;
    }

    /**
     * Proposition 3.1. If Λᵢv = λv, then replacing Oᵢ by Oᵢ(I − 2vv′) raises f by 2(u′Sᵢᵢu − λ), with u = Oᵢv. That is
     * positive if λ &lt; 0 and Sᵢᵢ ⪰ 0. It needs a manifold that holds reflections.
     */
    private static Optional<Certificate.Counterexample> reflection(Candidate candidate) {
        TraceSum sum = candidate.sum();
        Blocks blocks = sum.blocks();
        for (int i = 0; i < blocks.count(); i++) {
            if (sum.manifold(i).kind() != Manifold.Kind.STIEFEL) {
                continue;
            }
            Eigen multiplier = candidate.context().eigen(sum.multiplier(candidate.point(), candidate.gradient(), i));
            Matrix v = multiplier.vectors().columnRange(sum.rank() - 1, sum.rank());
            Matrix block = blocks.rowsOf(candidate.point(), i);
            Matrix u = block.times(v);
            double own =
                    sum.operator().diagonalBlock(i).map(s -> u.dot(s.times(u))).orElse(0.0);
            if (multiplier.smallest() < 0 && 2 * (own - multiplier.smallest()) > candidate.margin()) {
                MatrixBuffer better = candidate.point().toBuffer();
                better.copyRows(blocks.start(i), block.plus(-2, u.times(v.transpose())), 0, block.rows());
                return Optional.of(new Certificate.Counterexample(
                        better.freeze(),
                        "reflecting block \"" + blocks.name(i) + "\", whose multiplier is negative (Proposition 3.1)"));
            }
        }
        return Optional.empty();
    }
}
