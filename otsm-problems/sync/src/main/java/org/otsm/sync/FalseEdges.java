package org.otsm.sync;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the edges that the others contradict, by graduated non-convexity (Yang, Antonante, Tzoumas and Carlone 2020): least
 * squares is solved again and again under Geman and McClure's weights (c²/(c² + r²))², with an ever smaller c. It proves nothing.
 */
final class FalseEdges {
    /** Each round divides c² by this. */
    private static final double SHRINKING = 2;

    /** Rounds of keeping just the edges within the limit, which end sooner once those stay the same. */
    private static final int MOST_SORTINGS = 8;

    /** An edge that is set aside keeps this share of its weight meanwhile, so that the graph stays connected. */
    private static final double FAINT = 1e-7;

    private FalseEdges() {}

    /** Where the graph has {@link Odometry}, what follows from trusting that is preferred unless the other fits plainly better. */
    static Finding find(Refits refits) {
        Finding plain = graduate(refits);
        return Odometry.of(refits)
                .filter(unused -> refits.mayContinue())
                .map(Odometry::grow)
                .filter(trusting -> {
                    double limit = Math.min(plain.limit, trusting.limit);
                    return trusting.truncatedCost(limit) < plain.truncatedCost(limit) + limit / 2;
                })
                .orElse(plain);
    }

    private static Finding graduate(Refits refits) {
        int edges = refits.graph.edges();
        Finding found = refits.fit(edge -> 1, Optional.empty());
        for (double scale = IntStream.range(0, edges)
                        .mapToDouble(found::square)
                        .max()
                        .orElseThrow();
                scale > found.limit / 8 && refits.mayContinue();
                scale /= SHRINKING) {
            Finding before = found;
            double c = scale;
            found = refits.fit(
                    edge -> Math.max(FAINT, Math.pow(c / (c + before.square(edge)), 2)), Optional.of(before));
        }
        for (int round = 0; round < MOST_SORTINGS && refits.mayContinue(); round++) {
            Finding before = found;
            Finding after = refits.fit(edge -> before.isFalse(edge) ? FAINT : 1, Optional.of(before));
            found = after;
            if (IntStream.range(0, edges).allMatch(edge -> before.isFalse(edge) == after.isFalse(edge))) {
                break;
            }
        }
        return found;
    }
}
