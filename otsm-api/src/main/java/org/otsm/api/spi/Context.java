package org.otsm.api.spi;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.SparseBlocks;

/** The services of one run. Thread-safe. The framework implements it, and may add methods. */
public interface Context {
    /** Returns the options of the run. */
    SolveOptions options();

    /**
     * Returns the backend for a job of about this many floating-point operations. The choice depends only on that,
     * and on the size of a problem of large rank that the run has posed.
     * Until the run has a solution, a long call of it ends with {@link CancellationException} soon after the run
     * {@link #shouldStop should stop}.
     */
    Backend backend(double operations);

    /** Returns all eigenpairs of a symmetric matrix, by the way that is quickest for its size. */
    Eigen eigen(MatrixView symmetric);

    /**
     * Returns estimates of the largest eigenpairs, as many as {@code guess} has columns. It iterates from those columns,
     * which may be zero, until each residual is at most {@code tolerance} times the map's norm, progress is too slow, or
     * the run {@link #shouldStop should stop}.
     *
     * <p>The estimates lie <b>below</b> the true eigenvalues, so they prove no upper bound.
     */
    Eigen largestEigen(LinearMap map, MatrixView guess, double tolerance);

    /**
     * Returns the factorization for a sparse S, unless its factor would not fit in memory or would take more than some seconds.
     * A run finds the order only once while it asks about the same links.
     *
     * @since 0.2.0
     */
    default Optional<SparseCholesky> sparseCholesky(SparseBlocks matrix) {
        return Optional.empty();
    }

    /** Returns a new stream of random numbers that depends only on the run's seed and on {@code purpose}. */
    RandomGenerator random(String purpose);

    /** Returns how many threads {@link #parallel} uses at most. */
    int threads();

    /** Runs the tasks 0 to {@code count} − 1 in any order, and returns when all are done. Calls may be nested. */
    void parallel(int count, IntConsumer task);

    /** Work on the indices from {@code from} up to {@code to}. */
    @FunctionalInterface
    interface RangeTask {
        /** Does the work. */
        void run(int from, int to);
    }

    /** As {@link #parallel}, for consecutive ranges of {@code grain} indices, which do not depend on the threads. */
    default void parallelRanges(int count, int grain, RangeTask task) {
        parallel((count - 1) / grain + 1, k -> task.run(k * grain, (int) Math.min(count, (k + 1L) * grain)));
    }

    /** Returns whether the time is up or the run was cancelled. Work that holds a usable answer should return it. */
    boolean shouldStop();

    /**
     * Reports progress of work that has no partial answer, such as reading; a total of 0 is unknown.
     *
     * @throws CancellationException if the run was cancelled, or its time ran out before it had a solution
     */
    void step(String task, long done, long total);

    /** Adds a warning to the result. Repeats are dropped. */
    void warn(String message);
}
