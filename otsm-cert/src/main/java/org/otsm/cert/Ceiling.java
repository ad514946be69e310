package org.otsm.cert;

import java.util.OptionalDouble;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;

/** A symmetric matrix M, of which one can try to prove that M ⪯ ηI + WW′. */
interface Ceiling {
    /** Returns M. */
    LinearMap matrix();

    /** Returns M for an estimate of three digits. */
    default LinearMap roughMatrix() {
        return matrix();
    }

    /** Returns so many columns from which to estimate the leading eigenvectors of M; zeros if nothing is known. */
    default Matrix guess(int count) {
        return Matrix.zeros(order(), count);
    }

    /** Returns the order of M. */
    int order();

    /** Returns about how many operations one {@link #prove} takes. */
    double cost();

    /** Returns whether a W with columns is worth its cost in the bound of a witness. */
    boolean deflates();

    /**
     * Returns the allowance ε for rounding with which M ⪯ (η + ε)I + WW′ is proved, apart from what lies {@link #beyond};
     * or nothing. It may return a generous ε where that is below {@code enough}.
     */
    OptionalDouble prove(double level, Matrix deflation, double enough);

    /** Returns what a proof at a level leaves above it that is no rounding: M ⪯ (η + ε + this)I + WW′. */
    default double beyond(double level) {
        return 0;
    }
}
