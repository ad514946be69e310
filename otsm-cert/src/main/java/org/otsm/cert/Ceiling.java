package org.otsm.cert;

import java.util.OptionalDouble;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;

/** A symmetric matrix M, of which one can try to prove that M ⪯ ηI + WW′. */
interface Ceiling {
    /** Returns M. */
    LinearMap matrix();

    /** Returns so many columns from which to estimate the leading eigenvectors of M; zeros if nothing is known. */
    default Matrix guess(int count) {
        return Matrix.zeros(order(), count);
    }

    /** Returns the order of M. */
    int order();

    /** Returns about how many operations one {@link #prove} takes. */
    double cost();

    /** Returns whether W may have columns. */
    boolean deflates();

    /**
     * Returns an ε for which M ⪯ (η + ε)I + WW′ is proved, rounding included; or nothing. It may return a generous ε
     * where that is below {@code enough}.
     */
    OptionalDouble prove(double level, Matrix deflation, double enough);
}
