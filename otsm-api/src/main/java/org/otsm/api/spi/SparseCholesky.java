package org.otsm.api.spi;

import java.util.Optional;
import org.otsm.api.linalg.MatrixBuffer;

/**
 * The Cholesky factorization of the matrices A that have −Sᵢⱼ off the diagonal, for one sparse S, in an order that keeps the
 * factor small. Thread-safe. The framework implements it, and may add methods.
 *
 * @since 0.2.0
 */
public interface SparseCholesky {
    /** The blocks on the diagonal of A. */
    @FunctionalInterface
    interface Diagonal {
        /** Overwrites the target with a block, of which the lower triangle counts. Threads call it at once. */
        void write(int block, MatrixBuffer target);
    }

    /** Returns the number of entries that the factor stores. */
    long entries();

    /** Returns about how many multiplications one factorization takes. */
    double operations();

    /**
     * Factors A in double precision, and returns nothing if a pivot is not positive and finite. Otherwise it returns for each
     * block an εᵢ that allows for all rounding but underflow: A plus εᵢI on each diagonal block is positive semidefinite.
     */
    Optional<double[]> allowances(Diagonal diagonal);
}
