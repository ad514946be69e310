package org.otsm.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;
import org.otsm.core.Otsm;
import org.otsm.io.FileInputs;
import org.otsm.sync.PoseGraph;
import org.otsm.sync.Rotation;
import org.otsm.sync.SyncResult;
import org.otsm.sync.Synchronization;
import org.otsm.sync.format.GraphReader;

/** Rotation averaging in a warm process, from the edges to the proof: beside SciPy on g2o files, and on ever longer chains. */
final class GraphStudy {
    private static final List<Integer> CHAINS = List.of(100_000, 1_000_000);

    private GraphStudy() {}

    static void run(List<Path> files) {
        try (Otsm otsm = Otsm.builder().build()) {
            Markdown.header("Graph", "Nodes", "Edges", "SciPy", "OTSM", "×", "Factor, over SciPy's");
            files.forEach(file -> compare(otsm, file.toAbsolutePath()));
            Markdown.header("Chain in", "100,000 nodes", "1,000,000 nodes", "Growth");
            for (int dimensions : List.of(2, 3)) {
                List<Double> seconds = CHAINS.stream()
                        .map(nodes -> time(otsm, chain(dimensions, nodes)).seconds())
                        .toList();
                Markdown.row(
                        dimensions + "D",
                        Timing.format(seconds.get(0)),
                        Timing.format(seconds.get(1)),
                        Markdown.digits(seconds.get(1) / seconds.get(0), 3));
            }
        }
    }

    private static Timing<SyncResult> time(Otsm otsm, PoseGraph graph) {
        Timing<SyncResult> timing = Timing.warm(() -> otsm.solve(Synchronization.of(graph)));
        if (!timing.value().isGlobalOptimum()) {
            throw new IllegalStateException(
                    "not certified: " + timing.value().solution().explanation());
        }
        return timing;
    }

    private static void compare(Otsm otsm, Path file) {
        PoseGraph graph;
        try (FileInputs inputs = Workload.inputs()) {
            graph = new GraphReader(inputs, System.err::println).read(List.of(file));
        }
        Timing<SyncResult> ours = time(otsm, graph);
        Shell.Finished peer = Shell.python("graphs.py", file, "--repeat", 5);
        if (!(Math.abs(peer.number("cost") / ours.value().cost() - 1) < 1e-6)) {
            throw new IllegalStateException(
                    file + ": the cost is " + ours.value().cost() + ", but SciPy gives " + peer.out());
        }
        Markdown.row(
                file.getFileName().toString().replaceFirst("\\.g2o.*", ""),
                graph.ids().size(),
                graph.edges(),
                Timing.format(peer.number("seconds")),
                Timing.format(ours.seconds()),
                Timing.ratio(peer.number("seconds"), ours.seconds()),
                Markdown.digits(factorEntries(otsm, graph) / peer.number("factorEntries"), 3));
    }

    private static long factorEntries(Otsm otsm, PoseGraph graph) {
        int d = graph.dimensions();
        SparseBlocks.Builder links =
                SparseBlocks.builder(Blocks.uniform(graph.ids().size(), d));
        IntStream.range(0, graph.edges())
                .forEach(edge -> links.add(graph.from(edge), graph.to(edge), Matrix.identity(d, d)));
        return otsm.solve(
                session -> session.sparseCholesky(links.build()).orElseThrow().entries());
    }

    /** Three nodes in ten close a loop to one of the ten before. */
    private static PoseGraph chain(int dimensions, int nodes) {
        Random random = new Random(1);
        List<Matrix> truth =
                Stream.generate(() -> turn(dimensions, 10, random)).limit(nodes).toList();
        PoseGraph.Builder graph = PoseGraph.builder(dimensions);
        for (int to = 1; to < nodes; to++) {
            boolean closes = to > 10 && random.nextDouble() < 0.3;
            for (int from : closes ? List.of(to - 1, to - 2 - random.nextInt(9)) : List.of(to - 1)) {
                graph.edge(
                        Integer.toString(from),
                        Integer.toString(to),
                        truth.get(from).transposeTimes(truth.get(to)).times(turn(dimensions, 0.02, random)),
                        1);
            }
        }
        return graph.build();
    }

    /** Returns a random rotation by about so many radians around each axis. */
    private static Matrix turn(int dimensions, double radians, Random random) {
        return dimensions == 2
                ? Rotation.ofAngle(radians * random.nextGaussian())
                : Rotation.ofQuaternion(
                        random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), 2 / radians);
    }
}
