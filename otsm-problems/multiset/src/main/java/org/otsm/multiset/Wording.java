package org.otsm.multiset;

import java.util.List;
import java.util.stream.IntStream;

/** The names that results share. */
final class Wording {
    private Wording() {}

    static List<String> components(int rank) {
        return IntStream.rangeClosed(1, rank).mapToObj(k -> "comp" + k).toList();
    }
}
