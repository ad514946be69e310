package org.otsm.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop: the shutdown waits while the run writes what it has. */
final class Interruption {
    /** How long a run gets to finish. Only a step that cannot be interrupted, such as a blocked pipe, takes so long. */
    private static final long GRACE_SECONDS = 20;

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
            Runtime.getRuntime()
                    .halt(status.completeOnTimeout(Cli.FAILURE, GRACE_SECONDS, TimeUnit.SECONDS)
                            .join());
        }
    }
}
