package org.otsm.sync;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The search for false loop closures in a graph whose ids count the poses along a path. Least squares spreads a false closure's
 * error thinly over its whole loop. So this starts from the path, and lets in the closures that agree with it, those between
 * near ids first: each lessens the drift by which the longer ones are judged.
 */
final class Odometry {
    /** Each stage looks at edges between ids this many times as far apart. */
    private static final double GROWTH = 4;

    /** A stage first lets in what lies within this multiple of the median of its new edges, but within so many degrees at most. */
    private static final double OF_MEDIAN = 4;

    private static final double WIDEST = 30;

    private final Refits refits;

    /** For each edge, the distance of its two ids. */
    private final double[] spans;

    /** The edges of the least spans that connect the graph, which are trusted. */
    private final BitSet path;

    private Odometry(Refits refits, double[] spans) {
        this.refits = refits;
        this.spans = spans;
        path = Pieces.forest(
                refits.graph,
                IntStream.range(0, spans.length)
                        .filter(edge -> refits.graph.weight(edge) > 0)
                        .boxed()
                        .sorted(Comparator.comparingDouble(edge -> spans[edge]))
                        .mapToInt(edge -> edge));
    }

    /** Returns the search if there are edges between consecutive ids for half of the nodes, and some others. */
    static Optional<Odometry> of(Refits refits) {
        PoseGraph graph = refits.graph;
        if (!graph.ids().stream().allMatch(Ids::isWhole)) {
            return Optional.empty();
        }
        List<BigInteger> ids = graph.ids().stream().map(BigInteger::new).toList();
        double[] spans = IntStream.range(0, graph.edges())
                .mapToDouble(edge -> ids.get(graph.from(edge))
                        .subtract(ids.get(graph.to(edge)))
                        .abs()
                        .doubleValue())
                .toArray();
        long steps = Arrays.stream(spans).filter(span -> span == 1).count();
        return 2 * steps >= ids.size() && steps < spans.length
                ? Optional.of(new Odometry(refits, spans))
                : Optional.empty();
    }

    Finding grow() {
        double longest = Arrays.stream(spans).max().orElseThrow();
        Finding found = refits.fit(edge -> path.get(edge) ? 1 : 0, Optional.empty());
        for (double reached = 0, reach = GROWTH;
                reached < longest && refits.mayContinue();
                reached = reach, reach *= GROWTH) {
            found = admit(found, reached, reach);
        }
        return admit(found, 0, longest);
    }

    private Finding admit(Finding last, double reached, double reach) {
        double[] added = IntStream.range(0, spans.length)
                .filter(edge -> !path.get(edge) && spans[edge] > reached && spans[edge] <= reach)
                .mapToDouble(last::square)
                .sorted()
                .toArray();
        if (added.length == 0) {
            return last;
        }
        Finding found = last;
        double gate = Weighted.square(Math.min(WIDEST, OF_MEDIAN * Weighted.degrees(added[added.length / 2])));
        for (boolean narrowest = false; !narrowest && refits.mayContinue(); gate /= 4) {
            Finding before = found;
            narrowest = gate <= before.limit;
            double within = Math.max(gate, before.limit);
            // What an earlier stage has turned away needs more than the wide gate to come back.
            found = refits.fit(
                    edge -> path.get(edge)
                                    || (spans[edge] <= reach
                                            && before.square(edge) <= (spans[edge] > reached ? within : before.limit))
                            ? 1
                            : 0,
                    Optional.of(before));
        }
        return found;
    }
}
