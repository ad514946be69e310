package org.otsm.cert;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.SparseCholesky;

/**
 * Proves the bound of a witness by a sparse factorization of X − S + ηI. Each block's own allowance for rounding goes into its
 * shift, so the bound is the first term of the raised witness, and pays for the factor's rows on average and not for its longest.
 * Eigenvalues are not estimated: along a thin graph they lie too close for Lanczos.
 */
final class SparseProof {
    /** Up to this order a dense factorization is quick, and its open bounds are tighter. */
    private static final int ALWAYS_DENSE = 200;

    /** A dense factorization runs this many times as fast for each multiplication. */
    private static final double DENSE_SPEED = 8;

    /** A matrix that is singular in exact arithmetic can be expected to factor once each block is raised by this share of itself. */
    private static final double NOISE = Rounding.of(4);

    /** An open bound's level is sought by this factor, and then by so many bisections, which leave it 1% too high. */
    private static final double GROWTH = 1000;

    private static final int BISECTIONS = 9;

    private final String name;
    private final Candidate candidate;
    private final Witness witness;
    private final SparseCholesky cholesky;
    private final double firstTerm;
    private final double weight;

    /** For each block, |μᵢ| + ‖Fᵢ‖² + ‖Sᵢᵢ‖, which bounds the terms that its entries are summed from. */
    private final double[] sizes;

    private SparseProof(String name, Candidate candidate, Witness witness, double firstTerm, SparseCholesky cholesky) {
        this.name = name;
        this.candidate = candidate;
        this.witness = witness;
        this.firstTerm = firstTerm;
        this.cholesky = cholesky;
        Operator operator = candidate.sum().operator();
        weight = operator.blocks().count() * (double) candidate.sum().rank() / 2;
        sizes = new double[operator.blocks().count()];
        Arrays.setAll(
                sizes,
                i -> WitnessCheck.size(witness, operator.blocks(), i)
                        + operator.diagonalBlock(i).map(Matrix::norm).orElse(0.0));
    }

    /** Returns the proof if S is sparse and its factor fits, unless a dense matrix that may be formed would be quicker. */
    static Optional<SparseProof> of(
            String name, Candidate candidate, Witness witness, double firstTerm, boolean mayBeDense) {
        Operator operator = candidate.sum().operator();
        double order = operator.blocks().dimension();
        return operator.sparse()
                .filter(unused -> order > ALWAYS_DENSE && operator.largestEntry() > 0)
                .flatMap(candidate.context()::sparseCholesky)
                .filter(cholesky -> !mayBeDense || DENSE_SPEED * cholesky.operations() < Math.pow(order, 3) / 6)
                .map(cholesky -> new SparseProof(name, candidate, witness, firstTerm, cholesky));
    }

    /** Returns a bound that meets the objective, if one or two factorizations give it. */
    Optional<Bound> close() {
        double room = Math.max(0, level(candidate.objective() + candidate.margin()));
        return prove(1e-3 * room, NOISE)
                .filter(candidate::isMetBy)
                .or(() -> prove(0.5 * room, 16 * NOISE).filter(candidate::isMetBy));
    }

    /** Returns the bound at about the lowest level that factors. */
    Optional<Bound> bound() {
        double low = Math.max(NOISE * candidate.sum().scale(), 0.5 * candidate.margin() / weight);
        double high = low;
        Optional<Bound> best = prove(high, NOISE);
        while (best.isEmpty() && high < Double.MAX_VALUE / GROWTH && mayWork()) {
            low = high;
            high *= GROWTH;
            best = prove(high, NOISE);
        }
        for (int k = 0; k < BISECTIONS && high > low && mayWork(); k++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            Optional<Bound> lower = prove(middle, NOISE);
            low = lower.isEmpty() ? middle : low;
            high = lower.isEmpty() ? high : middle;
            best = lower.isEmpty() ? best : lower;
        }
        return best;
    }

    /** Returns a bound that is about a given value, if one factorization gives it. */
    Optional<Bound> boundAt(double value) {
        return prove(Math.max(0, level(value)), NOISE);
    }

    /** Returns the η that makes the bound a given value. */
    private double level(double value) {
        return (value - firstTerm) / weight;
    }

    private boolean mayWork() {
        return cholesky.operations() <= SpectralBound.QUICK
                || !candidate.context().shouldStop();
    }

    private Optional<Bound> prove(double level, double noise) {
        TraceSum sum = candidate.sum();
        // This also stands for all that underflow can lose.
        double floor = 1e-60 * sum.scale();
        IntToDoubleFunction raise = i -> level + noise * sizes[i] + floor;
        Optional<double[]> factored = mayWork()
                ? cholesky.allowances(
                        (i, target) -> witness.writeSlack(sum.operator(), i, raise.applyAsDouble(i), target))
                : Optional.empty();
        return factored.map(allowances -> {
            double forming = Rounding.of(witness.factor().columns() + 3.0);
            double[] shifts = new double[sizes.length];
            double rounding = 0;
            for (int i = 0; i < shifts.length; i++) {
                double lost = allowances[i] + forming * (sizes[i] + raise.applyAsDouble(i)) + floor;
                shifts[i] = Math.nextUp(witness.shift(i) + Math.nextUp(raise.applyAsDouble(i) + lost));
                rounding += sum.rank() * (lost + noise * sizes[i]) / 2 + 2 * forming * sizes[i];
            }
            Witness raised = new Witness(shifts, witness.factor());
            return Bound.of(name, WitnessCheck.safeFirstTerm(raised, sum), Bound.Evidence.FACTORIZATION)
                    .withAllowance(rounding)
                    .withWitness(raised);
        });
    }
}
