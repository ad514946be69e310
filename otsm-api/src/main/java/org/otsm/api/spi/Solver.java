package org.otsm.api.spi;

import org.otsm.api.linalg.Matrix;

/**
 * A method of raising f, chosen with {@code --solver}. It claims nothing: the framework recomputes the objective of the
 * point it returns, and the verdict comes from the certificate.
 *
 * <pre>{@code
 * public Matrix solve(Search search) {
 *     Matrix point = search.start();
 *     while (!converged(point) && search.mayContinue()) {
 *         point = improve(point);
 *         search.countPass(objective);
 *     }
 *     return point;
 * }
 * }</pre>
 */
public interface Solver extends Plugin {
    /** Returns the best feasible point found, promptly once {@link Search#mayContinue} is false. */
    Matrix solve(Search search);
}
