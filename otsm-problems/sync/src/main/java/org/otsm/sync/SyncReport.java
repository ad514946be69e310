package org.otsm.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;

/** Lays out a {@link SyncResult} as a summary, details, tables, a g2o file and figures. */
final class SyncReport {
    /** Up to this many values of one kind stand in the result document too; all are in the tables. */
    private static final int MOST_IN_DETAILS = 50_000;

    private static final int WORST = 20;
    private static final int PRINTED = 5;
    private static final int MOST_DRAWN = 10_000;

    private final SyncResult result;
    private final PoseGraph graph;
    private final double[] residuals;

    /** The edges with the largest residuals, the worst first. */
    private final List<Integer> worst;

    private final BitSet isFalse = new BitSet();
    private final double[] pieceCosts;
    private final Report.Builder report = Report.builder();

    SyncReport(SyncResult result) {
        this.result = result;
        graph = result.graph();
        residuals = edges().mapToDouble(result::residual).toArray();
        result.falseEdges().forEach(isFalse::set);
        double[] sorted =
                Arrays.stream(residuals).filter(Double::isFinite).sorted().toArray();
        double least = sorted.length == 0 ? 0 : sorted[Math.max(0, sorted.length - WORST)];
        worst = edges().filter(edge -> residuals[edge] >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(edge -> -residuals[edge]))
                .limit(WORST)
                .toList();
        pieceCosts = new double[result.pieces.count()];
        edges().forEach(edge -> pieceCosts[result.piece(graph.from(edge))] += result.share(edge));
        summarize(sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2]);
    }

    private IntStream edges() {
        return IntStream.range(0, graph.edges());
    }

    private IntStream nodes() {
        return IntStream.range(0, graph.ids().size());
    }

    private void summarize(double median) {
        report.line("Rotation averaging of " + graph.ids().size() + " nodes and " + graph.edges() + " edges, in "
                + graph.dimensions() + " dimensions");
        graph.notes().forEach(report::line);
        if (pieceCosts.length > 1) {
            List<List<?>> rows = new ArrayList<>(List.of(List.of("piece", "held node", "nodes", "cost")));
            IntStream.range(0, Math.min(pieceCosts.length, WORST))
                    .forEach(k -> rows.add(List.of(
                            k + 1,
                            graph.ids().get(result.pieces.held(k)),
                            result.pieces.size(k),
                            String.format(Locale.ROOT, "%.7g", pieceCosts[k]))));
            report.line("")
                    .line(pieceCosts.length + " pieces" + (pieceCosts.length > WORST ? ", of which the first are" : ""))
                    .grid(rows)
                    .line("");
        }
        result.sorting.ifPresent(sorting -> report.line(String.format(
                Locale.ROOT,
                "False edges, with residuals above %.3g degrees (%d): %s",
                sorting.limit(),
                sorting.falseEdges().size(),
                sorting.falseEdges().isEmpty()
                        ? "none"
                        : Report.some(sorting.falseEdges().stream()
                                .map(graph::describe)
                                .toList()))));
        report.line(String.format(
                Locale.ROOT,
                "Cost %.10g%s; the median residual is %.3g degrees",
                result.cost(),
                isFalse.isEmpty() ? "" : " without them",
                median));
        List<List<?>> rows = new ArrayList<>(List.of(List.of("from", "to", "residual (degrees)")));
        worst.stream().limit(PRINTED).forEach(edge -> rows.add(List.of(from(edge), to(edge), residuals[edge])));
        report.line("").line("Worst edges").grid(rows);
    }

    private String from(int edge) {
        return graph.ids().get(graph.from(edge));
    }

    private String to(int edge) {
        return graph.ids().get(graph.to(edge));
    }

    Report build() {
        report.detail("cost", result.cost())
                .detail("costLowerBound", result.costLowerBound().orElse(Double.NaN))
                .detail("dimensions", graph.dimensions())
                .detail("nodes", graph.ids().size())
                .detail("edges", graph.edges())
                .detail("robust", result.sorting.isPresent());
        return report.deferred(this::addDetails)
                .deferred(this::addFiles)
                .deferred(this::addFigures)
                .build();
    }

    private void addDetails(Report.Builder full) {
        full.detail(
                        "pieces",
                        IntStream.range(0, pieceCosts.length)
                                .mapToObj(k -> new TreeMap<>(Map.of(
                                        "heldNode",
                                        graph.ids().get(result.pieces.held(k)),
                                        "nodes",
                                        result.pieces.size(k),
                                        "cost",
                                        pieceCosts[k])))
                                .toList())
                .detail("worstEdges", worst.stream().map(this::detail).toList());
        result.sorting.ifPresent(sorting -> full.detail("maxResidual", sorting.limit())
                .detail(
                        "falseEdges",
                        sorting.falseEdges().stream().map(this::detail).toList()));
        if (graph.edges() <= MOST_IN_DETAILS) {
            full.detail("residuals", residuals);
        }
    }

    private Map<String, Object> detail(int edge) {
        return new TreeMap<>(Map.of("edge", edge + 1, "from", from(edge), "to", to(edge), "residual", residuals[edge]));
    }

    private void addFiles(Report.Builder full) {
        Vertices vertices = new Vertices(result);
        full.sheet("rotations", vertices.header(), sink -> nodes().forEach(node -> sink.accept(vertices.row(node))))
                .sheet(
                        "edges",
                        List.of("from", "to", "weight", "residual_degrees"),
                        sink -> edges().forEach(edge -> sink.accept(
                                List.of(from(edge), to(edge), result.weighted.weight(edge), residuals[edge]))))
                .file("vertices.g2o", vertices::write);
        result.sorting.ifPresent(sorting -> full.sheet(
                "false-edges",
                List.of("from", "to", "edge", "residual_degrees"),
                sink -> sorting.falseEdges()
                        .forEach(edge -> sink.accept(List.of(from(edge), to(edge), edge + 1, residuals[edge])))));
    }

    private void addFigures(Report.Builder full) {
        full.figure(() -> Figure.of("Worst edges", "edge", "residual, in degrees")
                        .withCaption("The edges whose measurements lie furthest from the answer.")
                        .withBars(
                                "residual", worst.stream().map(graph::describe).toList(), k -> residuals[worst.get(k)]))
                .figure(this::allResiduals);
        if (nodes().allMatch(node -> graph.guess(node).isPresent())) {
            full.figure(this::map);
        }
    }

    /** Returns the worst edges, and of the others an even sample. */
    private List<Integer> drawn(boolean falseOnes) {
        int stride = (falseOnes ? isFalse.cardinality() : graph.edges()) / MOST_DRAWN + 1;
        return edges().filter(edge -> isFalse.get(edge) == falseOnes && (edge % stride == 0 || worst.contains(edge)))
                .boxed()
                .toList();
    }

    private Figure allResiduals() {
        Figure figure = Figure.of("Residuals", "edge, in the input's order", "residual, in degrees")
                .withCaption("A false loop closure stands far above the rest"
                        + (result.sorting.isPresent() ? "." : ", or raises its whole loop; --robust seeks those.")
                        + (graph.edges() >= MOST_DRAWN
                                ? " The worst edges are drawn, and a sample of the others."
                                : ""));
        for (boolean falseOnes : isFalse.isEmpty() ? List.of(false) : List.of(false, true)) {
            List<Integer> edges = drawn(falseOnes);
            figure = figure.withPoints(
                    falseOnes ? "false edges" : "edges",
                    Matrix.of(edges.size(), 2, (k, j) -> j == 0 ? edges.get(k) + 1 : residuals[edges.get(k)]),
                    edges.stream().map(graph::describe).toList());
        }
        return figure;
    }

    private Figure map() {
        int stride = graph.ids().size() / MOST_DRAWN + 1;
        List<Integer> nodes = nodes().filter(node -> node % stride == 0).boxed().toList();
        Matrix ends = Matrix.of(
                2 * worst.size(),
                2,
                (k, j) -> position(k % 2 == 0 ? graph.from(worst.get(k / 2)) : graph.to(worst.get(k / 2)), j));
        return Figure.of("Where the worst edges lie", "x", "y")
                .withScales(Figure.Scales.EQUAL)
                .withCaption("The positions are the input's guesses, which are not solved for.")
                .withPoints(
                        "nodes",
                        Matrix.of(nodes.size(), 2, (k, j) -> position(nodes.get(k), j)),
                        nodes.stream().map(graph.ids()::get).toList())
                .withPoints(
                        "ends of the worst edges",
                        ends,
                        IntStream.range(0, ends.rows())
                                .mapToObj(k -> graph.describe(worst.get(k / 2)))
                                .toList());
    }

    private double position(int node, int axis) {
        return graph.guess(node).orElseThrow().position().get(0, axis);
    }
}
