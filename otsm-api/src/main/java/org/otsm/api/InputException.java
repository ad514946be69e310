package org.otsm.api;

import java.util.Locale;

/**
 * The user's data or options are at fault. The message says where, what, and what to do; the command line prints it as
 * it is, and exits with status 2.
 */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final double MEGABYTE = 1 << 20;

    /** The rest of the heap is left to the collector and to small objects. */
    private static final double USABLE_HEAP = 0.9;

    /** Takes a message that names the place and the cure. */
    public InputException(String message) {
        super(message);
    }

    /** Takes a message that names the place and the cure, and the failure behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Refuses, before it is tried, something that takes more bytes than the heap has. */
    public static void requireMemory(String what, double bytes) {
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (bytes > USABLE_HEAP * heap) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s needs %.0f MB of memory, but the heap has %.0f MB; raise it, as in JAVA_OPTS=-Xmx%.0fm",
                    what,
                    Math.ceil(bytes / MEGABYTE),
                    heap / MEGABYTE,
                    Math.ceil(1.5 * bytes / MEGABYTE)));
        }
    }
}
