package org.otsm.core;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.otsm.api.SolveOptions;
import org.otsm.api.StopReason;

/**
 * Says when a run must end. Work that holds a usable point asks for the {@link #reason}, and returns what it has. Work
 * that holds none is abandoned with a {@link CancellationException}.
 */
final class Stop {
    /** Work that has no partial answer may overrun the time limit by this much, so that a short limit still gives a point. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final SolveOptions options;
    private final Thread caller = Thread.currentThread();
    private final long began = System.nanoTime();
    private volatile String task = "preparing the problem";
    private volatile boolean holdsAnswer;

    Stop(SolveOptions options) {
        this.options = options;
    }

    /** Returns why the run must end now, if it must. */
    Optional<StopReason> reason() {
        if (isCancelled()) {
            return Optional.of(StopReason.INTERRUPTED);
        }
        return isLateBy(Duration.ZERO) ? Optional.of(StopReason.TIME_LIMIT) : Optional.empty();
    }

    private boolean isCancelled() {
        return caller.isInterrupted() || options.isCancelled();
    }

    private boolean isLateBy(Duration delay) {
        Optional<Duration> limit = options.timeLimit();
        return limit.isPresent()
                && Duration.ofNanos(System.nanoTime() - began).minus(delay).compareTo(limit.get()) >= 0;
    }

    /** Records whether the work under way holds the answer, as a pass or a report does. It is then never abandoned. */
    void holdAnswer(boolean held) {
        holdsAnswer = held;
    }

    boolean holdsAnswer() {
        return holdsAnswer;
    }

    /** Records what the run is doing, and abandons it if it must. */
    void reach(String doing) {
        task = doing;
        abandonIfDue();
    }

    void abandonIfDue() {
        if (isCancelled()) {
            throw new CancellationException("interrupted while " + task);
        }
        if (!holdsAnswer && isLateBy(GRACE)) {
            throw new CancellationException(
                    "the time limit ran out while " + task + ", before there was any answer; raise --time-limit");
        }
    }

    /** Returns what some work gives, or nothing if it was abandoned. */
    <T> Optional<T> unlessAbandoned(Supplier<Optional<T>> work) {
        try {
            return work.get();
        } catch (CancellationException e) {
            if (reason().isEmpty()) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
