package org.otsm.sync;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Report;
import org.otsm.api.Solution;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/**
 * Rotation averaging: the rotations Rᵢ that minimize the cost Σ wᵢⱼ‖Rⱼ − RᵢRᵢⱼ‖² over a graph's edges. Immutable: each setting
 * returns a changed copy.
 *
 * @since 0.2.0
 */
public final class Synchronization implements Problem<SyncResult> {
    private final PoseGraph graph;
    private final boolean robust;
    private final OptionalDouble limit;

    private Synchronization(PoseGraph graph, boolean robust, OptionalDouble limit) {
        this.graph = graph;
        this.robust = robust;
        this.limit = limit;
    }

    /** Returns the least-squares problem of a graph. */
    public static Synchronization of(PoseGraph graph) {
        return new Synchronization(graph, false, OptionalDouble.empty());
    }

    /** Sets whether false edges are sought and left out. The proof then covers only the problem without them. */
    public Synchronization robust(boolean seek) {
        return new Synchronization(graph, seek, limit);
    }

    /**
     * Seeks false edges, and takes those for false whose residual is above an angle. By default that follows from the median residual.
     *
     * @throws InputException unless the angle lies between 0 and 180
     */
    public Synchronization maxResidual(double degrees) {
        if (!(degrees >= 1e-6 && degrees < 180)) {
            throw new InputException("the largest residual must lie between 1e-6 and 180 degrees, but is " + degrees);
        }
        return new Synchronization(graph, true, OptionalDouble.of(degrees));
    }

    @Override
    public SyncResult solve(Session session) {
        double perNode = graph.dimensions() == 2 ? 600 : 1200;
        InputException.requireMemory(
                "averaging the rotations of " + graph.ids().size() + " nodes",
                perNode * (graph.ids().size() + graph.edges() / 4.0),
                () -> 2 * perNode * (graph.ids().size() + graph.edges() / 4.0));
        Optional<Finding> found =
                robust ? Optional.of(FalseEdges.find(new Refits(graph, limit, session))) : Optional.empty();
        if (robust && session.shouldStop()) {
            session.warn("the run ended before the search for false edges did, so some may be misjudged");
        }
        IntPredicate isFalse = edge ->
                found.isPresent() && graph.weight(edge) > 0 && found.get().isFalse(edge);
        Weighted weighted = new Weighted(graph, edge -> isFalse.test(edge) ? 0 : graph.weight(edge), session);
        Pieces pieces = new Pieces(weighted);
        warnOf(pieces, session);
        if (robust) {
            warnOfDoubts(weighted, isFalse, session);
        }
        TraceSum sum = weighted.posed();
        Solution solution =
                session.solve(found.map(finding -> sum.withStart(finding.point)).orElse(sum));
        return new SyncResult(
                robust
                        ? solution.qualified(
                                "The proof covers only the last weighted problem, in which the false edges have the weight 0; it does not prove them false.")
                        : solution,
                weighted,
                pieces,
                found.map(finding -> new SyncResult.Sorting(
                        IntStream.range(0, graph.edges())
                                .filter(isFalse)
                                .boxed()
                                .toList(),
                        Weighted.degrees(finding.limit))));
    }

    /** Of two edges that contradict each other, nothing tells which is the false one. */
    private void warnOfDoubts(Weighted weighted, IntPredicate isFalse, Session session) {
        int[] kept = new int[graph.ids().size()];
        boolean[] contradicted = new boolean[kept.length];
        for (int edge = 0; edge < graph.edges(); edge++) {
            for (int node : new int[] {graph.from(edge), graph.to(edge)}) {
                kept[node] += weighted.weight(edge) > 0 ? 1 : 0;
                contradicted[node] |= isFalse.test(edge);
            }
        }
        List<String> doubtful = IntStream.range(0, kept.length)
                .filter(node -> contradicted[node] && kept[node] <= 1)
                .mapToObj(graph.ids()::get)
                .toList();
        if (!doubtful.isEmpty()) {
            session.warn("no two edges agree on these nodes, so the wrong one may have been taken for false ("
                    + doubtful.size() + "): " + Report.some(doubtful));
        }
    }

    private void warnOf(Pieces pieces, Session session) {
        if (pieces.count() > 1) {
            session.warn("the graph is in " + pieces.count() + " disconnected pieces"
                    + (robust ? " once its false edges are left out" : "")
                    + ", each with a frame of its own; they hold the nodes "
                    + Report.some(IntStream.range(0, pieces.count())
                            .mapToObj(k -> graph.ids().get(pieces.held(k)))
                            .toList()));
        }
        List<String> freed = graph.fixed().stream()
                .filter(node -> pieces.held(pieces.of(node)) != node)
                .map(graph.ids()::get)
                .toList();
        if (!freed.isEmpty()) {
            session.warn(
                    "only the first fixed node of a piece is held, so these were free to turn: " + Report.some(freed));
        }
    }
}
