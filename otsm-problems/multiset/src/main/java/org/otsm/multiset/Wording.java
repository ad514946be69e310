package org.otsm.multiset;

import java.util.List;
import java.util.stream.IntStream;

/** Lists for messages. */
final class Wording {
    private static final int MOST_LISTED = 8;

    private Wording() {}

    /** Lists the first few items, and counts the rest. */
    static String some(List<String> items) {
        return some(items, items.size());
    }

    static String some(List<String> first, long total) {
        int listed = Math.min(first.size(), MOST_LISTED);
        return String.join(", ", first.subList(0, listed))
                + (total > listed ? " and " + (total - listed) + " more" : "");
    }

    static List<String> components(int rank) {
        return IntStream.rangeClosed(1, rank).mapToObj(k -> "comp" + k).toList();
    }
}
