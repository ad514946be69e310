package org.otsm.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop: the shutdown waits while the run writes what it has. */
final class Interruption {
    /** The {@link Supervisor} ends a run sooner than this, unless even its message is blocked. */
    private static final long GRACE_SECONDS = 25;

    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private volatile boolean requested;

    private Interruption() {}

    static Interruption install() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption::awaitRun, "otsm-interruption"));
        return interruption;
    }

    boolean isRequested() {
        return requested;
    }

    void finished(int exitStatus) {
        status.complete(exitStatus);
    }

    private void awaitRun() {
        if (!status.isDone()) {
            requested = true;
            int last = status.completeOnTimeout(Cli.FAILURE, GRACE_SECONDS, TimeUnit.SECONDS)
                    .join();
            AbruptExit.ifWorkWasAbandoned(last);
            Runtime.getRuntime().halt(last);
        }
    }
}
