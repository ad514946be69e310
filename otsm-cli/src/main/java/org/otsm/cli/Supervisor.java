package org.otsm.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.otsm.api.Progress;

/**
 * Runs a command on a thread of its own, so that no step can keep it from ending when it is told to: not a blocked pipe,
 * a long parse, or a plugin that never asks. The library stops what it can by itself; this is for the rest.
 */
final class Supervisor implements Progress {
    /** How far a command has come, and how long it may then go on after Ctrl-C. */
    private enum Phase {
        /** There is no point yet, so nothing is lost by ending. */
        PREPARING(Duration.ofSeconds(1)),
        /** The best point so far is worth waiting for, and so is writing it. */
        SOLVING(Duration.ofSeconds(20)),
        /** Whoever interrupts now does not want the files. */
        WRITING(Duration.ofSeconds(2));

        @SuppressWarnings("ImmutableEnumChecker") // A duration is immutable.
        final Duration patience;

        Phase(Duration patience) {
            this.patience = patience;
        }
    }

    /** By so much a command without a point may overrun its time limit: a little more than the library allows it. */
    private static final Duration OVERRUN = Duration.ofSeconds(3);

    /** A command that takes longer than this to end after Ctrl-C says why. */
    private static final Duration SILENCE = Duration.ofSeconds(1);

    private static final long WATCH_MILLIS = 50;

    private final Terminal terminal;
    private final BooleanSupplier cancelled;
    private final Optional<Duration> timeLimit;
    private final long began = System.nanoTime();
    private volatile Phase phase = Phase.PREPARING;
    private volatile String task = "reading the input";

    Supervisor(Terminal terminal, BooleanSupplier cancelled, Optional<Duration> timeLimit) {
        this.terminal = terminal;
        this.cancelled = cancelled;
        this.timeLimit = timeLimit;
    }

    @Override
    public void pass(long passes, double objective) {
        phase = Phase.SOLVING;
        task = "solving";
        terminal.pass(passes, objective);
    }

    @Override
    public void step(String doing, long done, long total) {
        task = doing;
        terminal.step(doing, done, total);
    }

    @Override
    public void warning(String message) {
        terminal.warning(message);
    }

    /** Records that the answer is complete. */
    void writing() {
        phase = cancelled.getAsBoolean() ? Phase.SOLVING : Phase.WRITING;
        task = "writing the result";
    }

    /**
     * Returns a command's exit status.
     *
     * @throws CancellationException if it did not end when it had to; its thread is then left to the end of the process
     */
    int run(IntSupplier command) {
        FutureTask<Integer> work = new FutureTask<>(command::getAsInt);
        Thread thread = new Thread(work, "otsm-command");
        thread.setDaemon(true);
        thread.start();
        while (!cancelled.getAsBoolean()) {
            if (endsWithin(work, Duration.ofMillis(WATCH_MILLIS))) {
                return status(work);
            }
            if (phase == Phase.PREPARING && isOverdue()) {
                throw new CancellationException(
                        "the time limit ran out while " + task + ", before there was any answer; raise --time-limit");
            }
        }
        Phase interrupted = phase;
        if (interrupted == Phase.SOLVING && !endsWithin(work, SILENCE)) {
            terminal.error("interrupted; finishing with the best point so far");
        }
        if (!endsWithin(work, interrupted.patience)) {
            throw new CancellationException("interrupted while " + task);
        }
        return status(work);
    }

    private boolean isOverdue() {
        return timeLimit
                .filter(limit -> Duration.ofNanos(System.nanoTime() - began).compareTo(limit.plus(OVERRUN)) > 0)
                .isPresent();
    }

    private boolean endsWithin(FutureTask<Integer> work, Duration time) {
        try {
            work.get(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return work.isDone();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while " + task);
        }
        return true;
    }

    private static int status(FutureTask<Integer> finished) {
        try {
            return finished.get();
        } catch (ExecutionException | InterruptedException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }
}
