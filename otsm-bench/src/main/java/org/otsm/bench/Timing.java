package org.otsm.bench;

import java.util.function.Supplier;

/** The best time of repeated calls, with the last call's value. */
record Timing<T>(T value, double seconds) {
    /** Long enough for the compiler to finish with the hot loops. */
    private static final double WARM_SECONDS = 4;

    private static final int FEWEST_CALLS = 5;

    static <T> Timing<T> warm(Supplier<T> work) {
        long began = System.nanoTime();
        Timing<T> best = once(work);
        for (int calls = 1; calls < FEWEST_CALLS || System.nanoTime() - began < WARM_SECONDS * 1e9; calls++) {
            Timing<T> next = once(work);
            best = new Timing<>(next.value(), Math.min(best.seconds(), next.seconds()));
        }
        return best;
    }

    static <T> Timing<T> once(Supplier<T> work) {
        long began = System.nanoTime();
        T value = work.get();
        return new Timing<>(value, (System.nanoTime() - began) / 1e9);
    }

    static String format(double seconds) {
        return Double.isNaN(seconds)
                ? ""
                : seconds < 1 ? Markdown.digits(1e3 * seconds, 3) + " ms" : Markdown.digits(seconds, 3) + " s";
    }

    /** Returns how many times faster ours is. */
    static String ratio(double peer, double ours) {
        return Double.isNaN(peer) ? "" : Markdown.digits(peer / ours, 2);
    }
}
