package org.otsm.api.spi;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;

/** One call of a {@link Solver}. Confined to its thread. The framework implements it, and may add methods. */
public interface Search {
    /** Returns the problem. A large constant of f may have been taken out of it. */
    TraceSum sum();

    /** Returns the services and options of the run. */
    Context context();

    /** Returns the feasible point to set out from. It is computed when first asked for. */
    Matrix start();

    /** Returns whether another pass over S is allowed. If not, the limit that was met becomes the stop reason. */
    boolean mayContinue();

    /** Counts one pass over S, and reports the objective of the point that the solver now holds. */
    void countPass(double objective);

    /**
     * Returns false if a quick test fails to prove the point optimal; true if it does, or no proof was asked for. The
     * test may use the witness that was last {@link #offer offered}.
     */
    boolean isSettled(Matrix point);

    /** Hands the certificate a witness to try. It is checked there, so a poor one can only weaken the bound. */
    void offer(Witness witness);

    /**
     * Returns how near the optimum f must come to be certified, judged at a feasible point. It may take a pass.
     *
     * @since 0.2.0
     */
    default double margin(Matrix point) {
        return sum().margin(sum().objective(point), context().options().tolerance());
    }

    /**
     * Returns G = S·O at a feasible point. It may take a pass, which the proof of that point then need not repeat.
     *
     * @since 0.2.0
     */
    default Matrix gradient(Matrix point) {
        return sum().gradient(point);
    }

    /**
     * Returns the feasible point with which the certificate would show this one not to be the optimum, if it finds one.
     *
     * @since 0.2.0
     */
    default Optional<Matrix> betterPoint(Matrix point) {
        return Optional.empty();
    }

    /**
     * Spends a bounded number of passes on a {@link Covering}, if the certificate takes one and it is likely to prove this
     * stationary point or a better one optimal. {@link #isSettled} then tries it. If that may now succeed, it returns the best feasible point that was met.
     *
     * @since 0.2.0
     */
    default Optional<Matrix> searchForProof(Matrix point) {
        return Optional.empty();
    }
}
