package org.otsm.core;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.linalg.Svd;

/**
 * Lets a run walk away from a long call of a backend. A decomposition cannot be interrupted, so it runs on a thread of
 * its own while the caller watches the {@link Stop}. An abandoned call runs to its end there, and its result is dropped.
 */
record StoppableBackend(Backend backend, Stop stop) implements Backend {
    /** Calls of fewer operations end within about a second, even in Java. */
    static final double LONG_CALL = 1e9;

    private static final long WATCH_NANOS = 20_000_000;

    @Override
    public String name() {
        return backend.name();
    }

    @Override
    public String description() {
        return backend.description();
    }

    @Override
    public double breakEvenOperations() {
        return backend.breakEvenOperations();
    }

    @Override
    public Matrix multiply(MatrixView left, MatrixView right) {
        return call(2.0 * left.rows() * left.columns() * right.columns(), () -> backend.multiply(left, right));
    }

    @Override
    public void multiply(MatrixView left, MatrixView right, MatrixBuffer target) {
        backend.multiply(left, right, target);
    }

    @Override
    public Matrix gram(MatrixView matrix) {
        return call((double) matrix.rows() * matrix.columns() * matrix.columns(), () -> backend.gram(matrix));
    }

    @Override
    public Eigen eigen(MatrixView symmetric) {
        return call(decomposing(symmetric), () -> backend.eigen(symmetric));
    }

    @Override
    public Svd svd(MatrixView matrix) {
        return call(decomposing(matrix), () -> backend.svd(matrix));
    }

    @Override
    public Matrix orthonormalBasis(MatrixView matrix) {
        return call(decomposing(matrix), () -> backend.orthonormalBasis(matrix));
    }

    @Override
    public Optional<Factor> cholesky(int order, Columns matrix) {
        return call(
                Math.pow(order, 3) / 3,
                () -> backend.cholesky(order, matrix),
                factor -> factor.ifPresent(Factor::close));
    }

    @Override
    public Optional<Factor> singleCholesky(int order, Columns matrix) {
        return call(
                Math.pow(order, 3) / 6,
                () -> backend.singleCholesky(order, matrix),
                factor -> factor.ifPresent(Factor::close));
    }

    private static double decomposing(MatrixView matrix) {
        return 10.0 * matrix.rows() * matrix.columns() * Math.min(matrix.rows(), matrix.columns());
    }

    private <T> T call(double operations, Supplier<T> work) {
        return call(operations, work, unused -> {});
    }

    private <T> T call(double operations, Supplier<T> work, Consumer<T> discard) {
        if (operations < LONG_CALL || stop.holdsAnswer()) {
            return work.get();
        }
        stop.abandonIfDue();
        Thread caller = Thread.currentThread();
        CompletableFuture<T> result = CompletableFuture.supplyAsync(work, task -> {
            Thread thread = new Thread(
                    () -> {
                        task.run();
                        LockSupport.unpark(caller);
                    },
                    "otsm-backend");
            thread.setDaemon(true);
            thread.start();
        });
        try {
            while (!result.isDone()) {
                stop.abandonIfDue();
                LockSupport.parkNanos(WATCH_NANOS);
            }
            return result.join();
        } catch (CancellationException e) {
            CompletableFuture<Void> unused = result.thenAccept(discard);
            throw e;
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
