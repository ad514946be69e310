package org.otsm.example.rotations;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.otsm.api.Figure;
import org.otsm.api.Problem;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;

/** The rotations Rᵢ that minimize Σ ‖Rᵢ′Rⱼ − measured‖², which is the trace sum of the measurements with Oᵢ = Rᵢ′. */
record RotationAveraging(List<String> nodes, List<Measurement> measurements) implements Problem<Result> {
    private record Answer(Solution solution, Report report) implements Result {}

    @Override
    public Result solve(Session session) {
        GraphOperator graph = new GraphOperator(Blocks.uniform(nodes.size(), 3).named(nodes), measurements);
        Solution solution =
                session.solve(TraceSum.of(graph, 3, session.manifold("so")).withStart(start(graph, session)));
        return new Answer(solution, report(solution));
    }

    /** The lowest eigenvectors of degree − S. The top ones of S itself crowd onto the best-connected nodes of a sparse graph. */
    private static Matrix start(GraphOperator graph, Context context) {
        LinearMap shifted = (x, target) -> {
            graph.multiply(x, target);
            target.addScaled(-1, Matrix.of(x.rows(), x.columns(), (i, j) -> graph.degree(i / 3) * x.get(i, j)));
        };
        Blocks blocks = graph.blocks();
        Matrix lowest = context.largestEigen(shifted, Matrix.zeros(blocks.dimension(), 3), 1e-6)
                .vectors();
        // Eigenvectors have arbitrary signs, so half the time every block comes out reflected.
        double hand = IntStream.range(0, blocks.count())
                .mapToDouble(i -> blocks.rowsOf(lowest, i).determinant())
                .sum();
        return hand < 0 ? lowest.times(-1) : lowest;
    }

    private Report report(Solution solution) {
        double[] degrees = measurements.stream()
                .mapToDouble(edge -> {
                    double chord = solution.block(edge.from())
                            .times(solution.block(edge.to()).transpose())
                            .plus(-1, edge.rotation())
                            .norm();
                    return Math.toDegrees(2 * Math.asin(Math.min(1, chord / Math.sqrt(8))));
                })
                .toArray();
        double mean = Arrays.stream(degrees).average().orElseThrow();
        return Report.builder()
                .line("Rotations of " + nodes.size() + " nodes from " + measurements.size() + " measurements")
                .line(String.format(Locale.ROOT, "Mean residual %.3g degrees", mean))
                .detail("meanResidual", mean)
                .sheet(
                        "rotations",
                        List.of("node", "r11", "r12", "r13", "r21", "r22", "r23", "r31", "r32", "r33"),
                        sink -> {
                            for (int i = 0; i < nodes.size(); i++) {
                                Matrix block = solution.block(i);
                                sink.accept(Report.row(
                                        Matrix.of(1, 9, (unused, k) -> block.get(k % 3, k / 3)), 0, nodes.get(i)));
                            }
                        })
                .figure(() -> Figure.of("Residuals", "measurement", "degrees")
                        .withPoints(
                                "measurements",
                                Matrix.of(degrees.length, 2, (k, j) -> j == 0 ? k + 1 : degrees[k]),
                                measurements.stream()
                                        .map(edge -> nodes.get(edge.from()) + " to " + nodes.get(edge.to()))
                                        .toList()))
                .build();
    }
}
