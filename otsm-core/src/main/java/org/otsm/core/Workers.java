package org.otsm.core;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.otsm.api.linalg.Backend;

/**
 * The threads that help callers with parallel loops. A caller takes tasks itself and waits only for those already
 * running, so nested loops and busy helpers cannot deadlock it.
 */
final class Workers implements Backend.Threads, AutoCloseable {
    /** A solver's loops follow each other within microseconds, and waking a thread takes tens of them. */
    private static final long AWAKE_NANOS = 100_000;

    private final int threads;
    private final Queue<Loop> waiting = new ConcurrentLinkedQueue<>();
    private final List<Thread> helpers = new CopyOnWriteArrayList<>();
    private volatile boolean closed;

    Workers(int threads) {
        this.threads = threads;
    }

    @Override
    public int count() {
        return threads;
    }

    @Override
    public void parallel(int count, IntConsumer task) {
        Loop loop = new Loop(count, task);
        boolean shared = count > 1 && threads > 1;
        if (shared) {
            if (helpers.isEmpty()) {
                start();
            }
            waiting.add(loop);
            helpers.forEach(LockSupport::unpark);
        }
        loop.work(() -> true);
        if (shared) {
            waiting.remove(loop);
        }
        loop.await();
    }

    private synchronized void start() {
        while (!closed && helpers.size() < threads - 1) {
            Thread helper = new Thread(this::help, "otsm-worker");
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
    }

    private void help() {
        long idleSince = System.nanoTime();
        while (!closed) {
            Loop loop = waiting.peek();
            if (loop != null) {
                loop.work(() -> !closed);
                waiting.remove(loop);
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < AWAKE_NANOS) {
                Thread.onSpinWait();
            } else {
                // An interrupt that a task left behind would end every later sleep at once.
                Thread.interrupted();
                LockSupport.park(this);
            }
        }
    }

    boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        try {
            for (Thread helper : helpers) {
                LockSupport.unpark(helper);
                helper.join();
            }
        } catch (InterruptedException e) {
            helpers.forEach(LockSupport::unpark);
            Thread.currentThread().interrupt();
        }
    }

    private static final class Loop {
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

        /** Takes tasks while it is wanted. The caller always is, so a helper may leave the rest to it. */
        void work(BooleanSupplier wanted) {
            for (int k = next.getAndIncrement();
                    k < count;
                    k = wanted.getAsBoolean() ? next.getAndIncrement() : count) {
                try {
                    if (failure.get() == null) {
                        task.accept(k);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    if (done.incrementAndGet() == count && Thread.currentThread() != caller) {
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
