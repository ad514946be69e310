package org.otsm.cert;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Covering;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;

/**
 * The fact that f ≤ c + ½⟨M, W′OO′W⟩ at every feasible point. It follows from X − S + WMW′ + ηI ⪰ 0, with c = ½ Σᵢ (r·μᵢ +
 * ‖Fᵢ‖²) + mrη/2.
 *
 * @param constant c
 * @param weight M. It is RR′ for a Cholesky factor R, so it is positive semidefinite but for the rounding of that product.
 */
record ProvedCut(double constant, Matrix weight) {
    /** The first η costs this share of the margin, which leaves room for a search's inexact arithmetic. */
    private static final double FIRST_SHARE = 0.1;

    /** By this factor η grows after a failed factorization. */
    private static final double GROWTH = 8;

    private static final int MOST_ATTEMPTS = 40;

    /** Up to this order the dense factorization is cheap, and it needs no positive definite blocks as the other does. */
    private static final int ALWAYS_DENSE = 300;

    static boolean isWellFormed(Covering.Cut cut, Matrix basis) {
        Matrix weight = cut.weight();
        return cut.witness().factor().rows() == basis.rows()
                && weight.rows() == basis.columns()
                && weight.isSymmetric()
                && root(weight).isPresent();
    }

    /** Returns the factor of M plus a tiny multiple of I. */
    private static Optional<Matrix> root(Matrix weight) {
        Matrix identity = Matrix.identity(weight.rows(), weight.rows());
        MatrixBuffer root = weight.plus(Rounding.of(16.0 * weight.rows()) * weight.dot(identity) + 1e-290, identity)
                .toBuffer();
        return SmallCholesky.factorInPlace(root) ? Optional.of(root.freeze()) : Optional.empty();
    }

    /** Proves a cut that is {@link #isWellFormed well formed}, unless the work must end or its matrix does not fit in memory. */
    static Optional<ProvedCut> of(Covering.Cut cut, Matrix basis, Candidate candidate, BooleanSupplier mayWork) {
        TraceSum sum = candidate.sum();
        Witness witness = cut.witness();
        Optional<Ceiling> ceiling = basis.rows() <= ALWAYS_DENSE
                ? Optional.of(new DenseCeiling(sum.operator(), witness, candidate.context()))
                : WitnessCheck.ceiling(sum.operator(), witness, candidate.point(), candidate.context());
        Matrix root = root(cut.weight()).orElseThrow();
        Matrix deflation = basis.times(root);
        // This bounds the distance of the computed (WR)(WR)′ from the exact one.
        double product = 3 * Rounding.of(basis.columns() + 1.0) * basis.dot(basis) * root.dot(root);
        double forming = basis.rows() <= ALWAYS_DENSE ? Rounding.ofColumns(sum.operator()) : 0;
        double count = sum.blocks().count() * (double) sum.rank() / 2;
        double noise = Rounding.of(2 * Math.sqrt(basis.rows() + 4.0))
                * (WitnessCheck.largestBlock(witness, sum.blocks()) + sum.scale());
        double level = Math.max(noise, FIRST_SHARE * candidate.margin() / count);
        for (int attempt = 0;
                ceiling.isPresent() && attempt < MOST_ATTEMPTS && mayWork.getAsBoolean();
                attempt++, level *= GROWTH) {
            OptionalDouble slack = ceiling.get().prove(level, deflation, level);
            if (slack.isPresent()) {
                double first = WitnessCheck.safeFirstTerm(witness, sum);
                double second = count * (level + slack.getAsDouble() + product + forming);
                return Optional.of(new ProvedCut(
                        first + second + Rounding.of(8) * (Math.abs(first) + second), root.times(root.transpose())));
            }
        }
        return Optional.empty();
    }
}
