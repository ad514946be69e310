package org.otsm.cli;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.time.Duration;

/**
 * Ends a process in which work was abandoned. Every way out of Java runs the destructors of native libraries, and that of
 * OpenBLAS deadlocks while a call of it is under way. C's {@code _exit} runs none.
 */
final class AbruptExit {
    private AbruptExit() {}

    /** Ends the process at once if any other thread of OTSM's still runs, and else returns. */
    static void ifWorkWasAbandoned(int status) {
        Thread[] threads = new Thread[Thread.activeCount() + 8];
        for (int k = Thread.enumerate(threads) - 1; k >= 0; k--) {
            if (threads[k].isDaemon() && threads[k].getName().startsWith("otsm-")) {
                exit(status, threads[k]);
            }
        }
    }

    private static void exit(int status, Thread working) {
        try {
            // A thread that has delivered its result is about to end by itself.
            working.join(20);
            try {
                if (working.isAlive()) {
                    Function.getFunction(Platform.C_LIBRARY_NAME, "_exit").invokeVoid(new Object[] {status});
                }
            } catch (LinkageError withoutNativeAccess) {
                working.join(Duration.ofMinutes(1).toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
