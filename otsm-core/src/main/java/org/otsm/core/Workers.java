package org.otsm.core;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * The threads that help callers with parallel loops. A caller takes tasks itself and waits only for those already
 * running, so nested loops and busy helpers cannot deadlock it.
 */
final class Workers implements AutoCloseable {
    private final int threads;
    private final List<Thread> started = new CopyOnWriteArrayList<>();
    private final ExecutorService helpers;

    Workers(int threads) {
        this.threads = threads;
        helpers = Executors.newFixedThreadPool(Math.max(1, threads - 1), work -> {
            Thread thread = new Thread(work, "otsm-worker");
            thread.setDaemon(true);
            started.add(thread);
            return thread;
        });
    }

    int threads() {
        return threads;
    }

    void forEach(int count, IntConsumer task) {
        Loop loop = new Loop(count, task);
        try {
            for (int k = 1; k < Math.min(threads, count); k++) {
                helpers.execute(loop);
            }
        } catch (RejectedExecutionException closed) {
            // The caller does all the work.
        }
        loop.run();
        loop.await();
    }

    boolean isClosed() {
        return helpers.isShutdown();
    }

    @Override
    public void close() {
        helpers.shutdown();
        try {
            for (Thread thread : started) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static final class Loop implements Runnable {
        /** A helper's last task is usually about to end, and sleeping would take longer than that. */
        private static final int SPINS = 2000;

        private final int count;
        private final IntConsumer task;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger done = new AtomicInteger();
        private final AtomicReference<Throwable> failure = new AtomicReference<>();

        Loop(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        @Override
        public void run() {
            for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        task.accept(k);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    if (done.incrementAndGet() == count) {
                        LockSupport.unpark(caller);
                    }
                }
            }
        }

        void await() {
            for (int spins = 0; done.get() < count; spins = Math.min(SPINS, spins + 1)) {
                if (spins < SPINS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park(this);
                }
            }
            if (failure.get() instanceof RuntimeException e) {
                throw e;
            }
            if (failure.get() instanceof Error e) {
                throw e;
            }
        }
    }
}
