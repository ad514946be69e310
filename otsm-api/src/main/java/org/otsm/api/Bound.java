package org.otsm.api;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otsm.api.model.Covering;
import org.otsm.api.model.Witness;

/** A proved upper bound on the optimum, with its evidence. Immutable. */
public final class Bound {
    /** How a bound was established. */
    public enum Evidence {
        /** A Cholesky factorization succeeded. The bound allows for its rounding. */
        FACTORIZATION,
        /** Complete eigenvalue or singular value decompositions, with an allowance for their rounding. */
        DECOMPOSITION,
        /** Lanczos from a random start. The bound is wrong with probability at most 1e-9. */
        RANDOMIZED,
        /**
         * The norm of what the point leaves unexplained in S is too small to hide a better point. The bound allows for its rounding.
         *
         * @since 0.2.0
         */
        ONE_PASS;

        /** Returns the name in result documents. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final String certificate;
    private final double value;
    private final Evidence evidence;
    private final OptionalDouble minEigenvalue;
    private final @Nullable Witness witness;
    private final @Nullable Covering covering;
    private final double allowance;

    private Bound(
            String certificate,
            double value,
            Evidence evidence,
            OptionalDouble minEigenvalue,
            @Nullable Witness witness,
            @Nullable Covering covering,
            double allowance) {
        this.covering = covering;
        this.allowance = allowance;
        this.certificate = certificate;
        this.value = value;
        this.evidence = evidence;
        this.minEigenvalue = minEigenvalue;
        this.witness = witness;
    }

    /** Returns a bound, which must be finite, under the name of the certificate that proved it. */
    public static Bound of(String certificate, double value, Evidence evidence) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the certificate \"" + certificate + "\" gave the bound " + value);
        }
        return new Bound(certificate, value, evidence, OptionalDouble.empty(), null, null, 0);
    }

    /** Returns this bound with the smallest eigenvalue of the certificate's matrix. */
    public Bound withMinEigenvalue(double eigenvalue) {
        return new Bound(certificate, value, evidence, OptionalDouble.of(eigenvalue), witness, covering, allowance);
    }

    /** Returns this bound with the witness from which it can be recomputed. */
    public Bound withWitness(Witness proof) {
        return new Bound(certificate, value, evidence, minEigenvalue, proof, covering, allowance);
    }

    /**
     * Returns this bound with the covering from which it can be recomputed.
     *
     * @since 0.2.0
     */
    public Bound withCovering(Covering proof) {
        return new Bound(certificate, value, evidence, minEigenvalue, witness, proof, allowance);
    }

    /**
     * Returns this bound with the part of its value that only allows for rounding, and so would remain at the exact
     * optimum. No verdict asks for a gap much below it.
     *
     * @since 0.2.0
     */
    public Bound withAllowance(double rounding) {
        return new Bound(certificate, value, evidence, minEigenvalue, witness, covering, rounding);
    }

    /**
     * Returns the part of the value that only allows for rounding; 0 if the certificate did not say.
     *
     * @since 0.2.0
     */
    public double allowance() {
        return allowance;
    }

    /** Returns the name of the certificate that proved the bound. */
    public String certificate() {
        return certificate;
    }

    /** Returns the value that no feasible point exceeds. */
    public double value() {
        return value;
    }

    /** Returns how the bound was established. */
    public Evidence evidence() {
        return evidence;
    }

    /** Returns the smallest eigenvalue of the certificate's matrix, if computed. It may be an iterative estimate. */
    public OptionalDouble minEigenvalue() {
        return minEigenvalue;
    }

    /** Returns the witness. There is none if the bound follows from a covering, or from S and the point alone. */
    public Optional<Witness> witness() {
        return Optional.ofNullable(witness);
    }

    /**
     * Returns the covering, if the bound rests on one.
     *
     * @since 0.2.0
     */
    public Optional<Covering> covering() {
        return Optional.ofNullable(covering);
    }
}
