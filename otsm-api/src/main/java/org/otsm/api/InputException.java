package org.otsm.api;

import java.util.Locale;
import java.util.function.DoubleSupplier;

/**
 * The user's data or options are at fault. The message says where, what, and what to do; the command line prints it as
 * it is, and exits with status 2.
 */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private static final double MEGABYTE = 1 << 20;

    /** The rest of the heap is left to the collector and to small objects. */
    private static final double USABLE_HEAP = 0.9;

    /** What lives long must fit in the collector's old generation, which is two thirds of the heap. */
    private static final double ROOM = 1.5;

    /** Megabytes for all that no estimate counts. */
    private static final int SMALL_OBJECTS = 64;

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
        requireMemory(what, bytes, () -> bytes);
    }

    /**
     * As {@link #requireMemory(String, double)}, for one step of a larger job. The message names a heap that is enough for
     * all of it, so that following its advice does not lead to the next refusal.
     *
     * @param bytes what this step takes
     * @param bytesInAll what the whole job takes, which is asked only for a refusal
     * @since 0.2.0
     */
    public static void requireMemory(String what, double bytes, DoubleSupplier bytesInAll) {
        if (!fitsInMemory(bytes)) {
            double enough = Math.ceil(ROOM * Math.max(bytes, bytesInAll.getAsDouble()) / MEGABYTE) + SMALL_OBJECTS;
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s needs more memory than the heap of %.0f MB; %.0f MB is enough, so run with JAVA_OPTS=-Xmx%.0fm",
                    what,
                    (double) Runtime.getRuntime().maxMemory() / MEGABYTE,
                    enough,
                    enough));
        }
    }

    /**
     * Returns whether {@link #requireMemory(String, double)} would let so many bytes pass.
     *
     * @since 0.2.0
     */
    public static boolean fitsInMemory(double bytes) {
        return !(bytes > USABLE_HEAP * (double) Runtime.getRuntime().maxMemory());
    }
}
