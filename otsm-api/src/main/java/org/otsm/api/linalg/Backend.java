package org.otsm.api.linalg;

import java.util.Optional;
import java.util.function.IntConsumer;
import org.otsm.api.spi.Plugin;

/**
 * Dense linear algebra: everything cubic that OTSM does. {@code BackendContract} in otsm-testkit tests all that is
 * promised here.
 *
 * <p>A backend is called from many threads at once, and never keeps or changes an argument. Its accuracy is relative
 * to the argument's norm, whatever that norm is. A decomposition of a matrix with a non-finite entry throws {@link
 * IllegalArgumentException}. Creating a backend must be cheap: slow set-up belongs in {@link #load}.
 */
public interface Backend extends Plugin {
    /** A symmetric matrix that is produced column by column, so that it need not be stored twice. */
    @FunctionalInterface
    interface Columns {
        /**
         * Writes a column to {@code target}, which is as long as the matrix is high. Only the entries on and below the
         * diagonal count. Columns are asked for once each, in ascending order, by the calling thread.
         */
        void write(int column, double[] target);
    }

    /** The lower triangular factor C of A = CC′. It may hold native memory until it is closed. */
    interface Factor extends AutoCloseable {
        /** Writes a column of C, on and below the diagonal, to the same places of {@code target}. */
        void copyColumn(int column, double[] target);

        @Override
        default void close() {}
    }

    /** Returns A·B. */
    Matrix multiply(MatrixView left, MatrixView right);

    /** Overwrites a buffer, which is neither factor, with A·B. Callers of many small products spare the allocation so. */
    default void multiply(MatrixView left, MatrixView right, MatrixBuffer target) {
        target.copyFrom(multiply(left, right));
    }

    /**
     * As {@link MatrixBuffer#addProduct(MatrixView, MatrixView, int, int, int, int)}, on which sweeps of a large rank spend
     * their time. The default copies the parts, and multiplies those.
     *
     * @since 0.2.0
     */
    default void addProduct(
            MatrixBuffer sum, MatrixView left, MatrixView right, int fromRow, int toRow, int from, int to) {
        MatrixBuffer part = sum.rowRange(fromRow, toRow).toBuffer();
        part.addScaled(1, multiply(left.slice(fromRow, toRow, from, to), right.rowRange(from, to)));
        sum.copyRows(fromRow, part, 0, part.rows());
    }

    /** Returns A′A, exactly symmetric. */
    Matrix gram(MatrixView matrix);

    /** Returns all eigenpairs of a symmetric matrix. */
    Eigen eigen(MatrixView symmetric);

    /** Returns the thin singular value decomposition. */
    Svd svd(MatrixView matrix);

    /**
     * Returns the Q of a QR decomposition of a matrix that is at least as high as wide: as many orthonormal columns as it
     * has, of which the first k span its first k, also if those are dependent.
     */
    Matrix orthonormalBasis(MatrixView matrix);

    /**
     * Factors a symmetric matrix, or returns nothing if a pivot is not positive and finite.
     *
     * <p><b>Certificates rest on this method.</b> It must be Cholesky's algorithm in double precision, in any order of
     * summation and with no tolerance of its own, so that |CC′ − A| ≤ (n + 4)·2⁻⁵³·|C||C′| entry by entry.
     */
    Optional<Factor> cholesky(int order, Columns matrix);

    /**
     * As {@link #cholesky}, in single precision, on the entries rounded to {@code float}. A backend that is no quicker so
     * returns nothing without reading a column, as this default does.
     *
     * <p><b>Certificates rest on this method too.</b> Apart from underflow, which callers allow for,
     * |CC′ − A| ≤ (n + 6)·2⁻²⁴·|C||C′| entry by entry.
     *
     * @since 0.2.0
     */
    default Optional<Factor> singleCholesky(int order, Columns matrix) {
        return Optional.empty();
    }

    /**
     * Prepares the backend. Called before its first use, and possibly again.
     *
     * @throws IllegalStateException if it cannot run here; the message says why in one line
     */
    default void load() {}

    /**
     * Returns the number of floating-point operations from which a job repays {@link #load}. The automatic choice is
     * the backend with the highest threshold that the job reaches.
     */
    default double breakEvenOperations() {
        return 0;
    }

    /** Frees what the backend keeps between calls. It may be used again afterwards. */
    default void release() {}

    /** The threads of the entry point that uses a backend. */
    interface Threads {
        /** Returns how many may work at once, the caller's included. */
        int count();

        /** Runs the tasks 0 to {@code tasks} − 1 in any order, and returns when all are done. */
        void parallel(int tasks, IntConsumer task);
    }

    /** Offers the backend threads, before {@link #load}. One with its own should use no more than their count. */
    default void useThreads(Threads threads) {}
}
