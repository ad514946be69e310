package org.otsm.linalg.openblas;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.linalg.Svd;

/**
 * Linear algebra on OpenBLAS. This class names no native type, so that finding it loads nothing. Calls take turns: the
 * library has one pool of threads for the whole process, and each call uses all of it.
 */
public final class OpenBlasBackend implements Backend {
    private static final Object LIBRARY = new Object();
    private static final AtomicBoolean HOLDS_EXIT = new AtomicBoolean();

    /** Loading takes about 0.2 s, in which the portable backend does this much of an eigendecomposition. */
    private static final double BREAK_EVEN = 1e9;

    /** Up to this order, which takes 512 MB, the first touch of fresh pages can cost as much as factoring them. */
    private static final int LARGEST_SPARE = 8192;

    /** The memory of the last factorization, for the next of that order. */
    private final AtomicReference<@Nullable NativeMatrix> spare = new AtomicReference<>();

    private volatile boolean used;
    private volatile int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public String name() {
        return "openblas";
    }

    @Override
    public String description() {
        return "Native, on OpenBLAS";
    }

    @Override
    public void load() {
        try {
            call(() -> true);
        } catch (LinkageError e) {
            String reason = String.valueOf(e.getCause() == null ? e : e.getCause());
            throw new IllegalStateException(reason.lines().findFirst().orElse(reason), e);
        }
    }

    @Override
    public double breakEvenOperations() {
        return BREAK_EVEN;
    }

    @Override
    public void useThreads(Threads offered) {
        threads = offered.count();
    }

    @Override
    public Matrix multiply(MatrixView left, MatrixView right) {
        if (left.columns() != right.rows()) {
            throw new IllegalArgumentException(left.columns() + " columns cannot multiply " + right.rows() + " rows");
        }
        return call(() -> Routines.multiply(left, right));
    }

    @Override
    public void addProduct(
            MatrixBuffer sum, MatrixView left, MatrixView right, int fromRow, int toRow, int from, int to) {
        Objects.checkFromToIndex(fromRow, toRow, Math.min(sum.rows(), left.rows()));
        Objects.checkFromToIndex(from, to, Math.min(left.columns(), right.rows()));
        if (sum.columns() != right.columns()) {
            throw new IllegalArgumentException(right.columns() + " columns cannot be added to " + sum.columns());
        }
        call(() -> Routines.addProduct(sum, left, right, fromRow, toRow, from, to));
    }

    @Override
    public Matrix gram(MatrixView matrix) {
        return call(() -> Routines.gram(matrix));
    }

    @Override
    public Eigen eigen(MatrixView symmetric) {
        return call(() -> Routines.eigen(finite(symmetric)));
    }

    @Override
    public Svd svd(MatrixView matrix) {
        return call(() -> Routines.svd(finite(matrix)));
    }

    @Override
    public Matrix orthonormalBasis(MatrixView matrix) {
        return call(() -> Routines.orthonormalBasis(finite(matrix)));
    }

    @Override
    public Optional<Factor> cholesky(int order, Columns matrix) {
        NativeMatrix lower = memory(order, order);
        boolean factored = false;
        try {
            // The columns come from the caller's code, which must not run under the lock.
            lower.fillLower(matrix);
            factored = call(() -> Routines.cholesky(lower));
        } finally {
            if (!factored) {
                keep(lower);
            }
        }
        return factored ? Optional.of(new Lent(lower)) : Optional.empty();
    }

    @Override
    public Optional<Factor> singleCholesky(int order, Columns matrix) {
        NativeMatrix memory = memory(order, SingleFactor.doubles(order));
        SingleFactor lower = new SingleFactor(order, memory, () -> keep(memory));
        boolean factored = false;
        try {
            lower.fill(matrix);
            factored = call(() -> Routines.cholesky(lower, order));
        } finally {
            if (!factored) {
                lower.close();
            }
        }
        return factored ? Optional.of(lower) : Optional.empty();
    }

    private NativeMatrix memory(int rows, int columns) {
        NativeMatrix kept = spare.getAndSet(null);
        if (kept != null && kept.holds(rows, columns)) {
            return kept;
        }
        if (kept != null) {
            kept.close();
        }
        return call(() -> new NativeMatrix(rows, columns));
    }

    /** A factor whose memory comes back to the backend, once. */
    private final class Lent implements Factor {
        private final NativeMatrix lower;
        private boolean closed;

        Lent(NativeMatrix lower) {
            this.lower = lower;
        }

        @Override
        public void copyColumn(int column, double[] target) {
            if (closed) {
                throw new IllegalStateException("this factor is closed");
            }
            lower.copyColumn(column, target);
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                keep(lower);
            }
        }
    }

    private void keep(NativeMatrix lower) {
        NativeMatrix unwanted = lower.stride() <= LARGEST_SPARE ? spare.getAndSet(lower) : lower;
        if (unwanted != null) {
            unwanted.close();
        }
    }

    @Override
    public void release() {
        Optional.ofNullable(spare.getAndSet(null)).ifPresent(NativeMatrix::close);
        if (used) {
            NativeMatrix.freeScratch();
        }
    }

    private <T> T call(Supplier<T> routine) {
        synchronized (LIBRARY) {
            // Loading takes a file lock, which fails on an interrupted thread and would disable the library for good.
            boolean interrupted = Thread.interrupted();
            try {
                Routines.useThreads(threads);
                holdExitForCalls();
                used = true;
                return routine.get();
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    /** The library's destructor deadlocks if the process ends during a call, as it can once a run has abandoned one. */
    private static void holdExitForCalls() {
        if (HOLDS_EXIT.compareAndSet(false, true)) {
            try {
                Runtime.getRuntime().addShutdownHook(new Thread(OpenBlasBackend::awaitCall, "openblas-exit"));
            } catch (IllegalStateException alreadyEnding) {
                // Then this call comes from another hook, for which the process waits.
            }
        }
    }

    private static void awaitCall() {
        synchronized (LIBRARY) {
            HOLDS_EXIT.set(false);
        }
    }

    private static MatrixView finite(MatrixView matrix) {
        if (!Double.isFinite(matrix.largestEntry())) {
            throw new IllegalArgumentException("cannot decompose a matrix with a non-finite entry");
        }
        return matrix;
    }
}
