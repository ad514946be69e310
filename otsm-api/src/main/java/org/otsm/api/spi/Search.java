package org.otsm.api.spi;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;

/** One call of a {@link Solver}. Confined to its thread. The framework implements it, and may add methods. */
public interface Search {
    /** Returns the problem. */
    TraceSum sum();

    /** Returns the services and options of the run. */
    Context context();

    /** Returns the feasible point to set out from. It is computed when first asked for. */
    Matrix start();

    /** Returns whether another pass over S is allowed. If not, the limit that was met becomes the stop reason. */
    boolean mayContinue();

    /** Counts one pass over S, and reports the objective of the point that the solver now holds. */
    void countPass(double objective);

    /** Returns false if a quick test fails to prove the point optimal; true if it does, or no proof was asked for. */
    boolean isSettled(Matrix point);

    /** Hands the certificate a witness to try. It is checked there, so a poor one can only weaken the bound. */
    void offer(Witness witness);
}
