package org.otsm.multiset.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.table.Table;
import org.otsm.multiset.fit.BlockScaling;
import org.otsm.multiset.fit.Components;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Scaling;

/** Lays out a {@link Findings} as a summary, details and tables. */
public final class MultisetReport {
    /** Up to this many scores stand in the result document too; all are in the table. */
    private static final long MOST_SCORES_IN_DETAILS = 50_000;

    private static final int MOST_PRINTED_BLOCKS = 12;
    private static final int LEADING_VARIABLES = 3;

    private final Findings result;
    private final Blocks blocks;
    private final List<Model.Part> parts;
    private final Components components;
    private final int rank;
    private final Report.Builder report = Report.builder();

    public MultisetReport(Findings result) {
        this.result = result;
        blocks = result.variables().blocks();
        parts = result.model().parts();
        components = result.components();
        rank = result.model().rank();
    }

    public Report build() {
        summary();
        details();
        sheets();
        new MultisetFigures(result).addTo(report);
        return report.build();
    }

    private void summary() {
        Scaling scaling = result.recipe().scaling();
        report.line(result.criterion() + " of " + blocks.count() + (blocks.count() == 1 ? " block" : " blocks") + " on "
                + result.samples()
                + " samples, rank " + rank + ", " + (scaling.center() ? "centred" : "not centred")
                + (scaling.scale() ? ", scaled" : "")
                + (scaling.blocks() == BlockScaling.NONE ? "" : ", blocks scaled by " + lower(scaling.blocks())));
        result.notes().forEach(report::line);
        int printed = Math.min(blocks.count(), MOST_PRINTED_BLOCKS);
        List<List<?>> explained = new ArrayList<>(List.of(header("block", "variables")));
        for (int i = 0; i < printed; i++) {
            List<Object> row = Report.row(components.explained(), i, blocks.name(i), blocks.size(i));
            row.add(leadingVariables(i));
            explained.add(row);
        }
        explained.set(
                0,
                Stream.concat(explained.get(0).stream(), Stream.of("largest weights in comp1"))
                        .toList());
        report.line("")
                .line("Share of each block's variance explained"
                        + (printed < blocks.count() ? " (the first " + printed + " blocks)" : ""))
                .grid(explained);
        if (blocks.count() > 1 && blocks.count() * (blocks.count() - 1) / 2 <= MOST_PRINTED_BLOCKS) {
            List<List<?>> pairs = new ArrayList<>(List.of(header("", "")));
            correlations(pairs::add);
            report.line("").line("Correlations between the blocks' scores").grid(pairs);
        }
        result.test()
                .ifPresent(test -> report.line("")
                        .line(String.format(
                                Locale.ROOT,
                                "Permutation test: p = %.4g (%d of %d permutations reached the objective)",
                                test.pValue(),
                                test.reached(),
                                test.permutations())));
    }

    private String leadingVariables(int block) {
        Model.Part part = parts.get(block);
        return IntStream.range(0, blocks.size(block))
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Math.abs(part.weights.get(j, 0))))
                .limit(LEADING_VARIABLES)
                .map(j -> (part.weights.get(j, 0) < 0 ? "-" : "+") + part.variables.get(j))
                .collect(Collectors.joining(" "));
    }

    private void details() {
        Scaling scaling = result.recipe().scaling();
        Optional<Table> scores = result.rows()
                .filter(unused -> result.samples() * blocks.count() * rank <= MOST_SCORES_IN_DETAILS)
                .map(result.model()::table);
        List<Map<String, Object>> perBlock = new ArrayList<>();
        for (int i = 0; i < blocks.count(); i++) {
            Map<String, Object> block = parts.get(i).details();
            block.put("tau", result.recipe().taus().get(i));
            block.put("loadings", components.loadings(i));
            block.put("explainedVariance", Report.row(components.explained(), i));
            if (scores.isPresent()) {
                block.put("scores", scores.get().values().columnRange(i * rank, (i + 1) * rank));
            }
            perBlock.add(block);
        }
        report.detail("samples", result.samples())
                .detail("missingValues", result.missing())
                .detail("divisor", scaling.unbiased() ? result.samples() - 1 : result.samples())
                .detail("blocks", perBlock)
                .detail(
                        "correlations",
                        IntStream.range(0, rank)
                                .mapToObj(components::correlations)
                                .toList())
                .detail(
                        "outerExplainedVariance",
                        IntStream.range(0, rank).mapToDouble(components::outer).toArray())
                .detail(
                        "innerExplainedVariance",
                        IntStream.range(0, rank).mapToDouble(components::inner).toArray());
        scores.ifPresent(table -> report.detail("ids", table.ids()));
        result.test()
                .ifPresent(test -> report.detail(
                        "permutationTest",
                        new TreeMap<>(Map.of(
                                "pValue",
                                test.pValue(),
                                "permutations",
                                test.permutations(),
                                "reached",
                                test.reached(),
                                "statistic",
                                test.statistic()))));
    }

    private void sheets() {
        report.sheet("weights", header("block", "variable"), sink -> byVariable(i -> parts.get(i).weights, sink))
                .sheet("loadings", header("block", "variable"), sink -> byVariable(components::loadings, sink))
                .sheet(
                        "explained-variance",
                        header("block"),
                        sink -> IntStream.range(0, blocks.count())
                                .forEach(i -> sink.accept(Report.row(components.explained(), i, blocks.name(i)))))
                .sheet("correlations", header("block", "with"), this::correlations);
        result.rows()
                .ifPresent(samples -> report.sheet(
                        "scores",
                        Stream.concat(Stream.of("id"), result.model().columns().stream())
                                .toList(),
                        sink -> result.model().forEachScored(samples, (id, scores) -> sink.accept(row(id, scores)))));
    }

    private static List<Object> row(String id, double[] scores) {
        Object[] cells = new Object[1 + scores.length];
        cells[0] = id;
        for (int k = 0; k < scores.length; k++) {
            cells[1 + k] = scores[k];
        }
        return Arrays.asList(cells);
    }

    private void byVariable(IntFunction<Matrix> values, Consumer<List<?>> sink) {
        for (int i = 0; i < blocks.count(); i++) {
            for (int j = 0; j < blocks.size(i); j++) {
                sink.accept(Report.row(
                        values.apply(i),
                        j,
                        blocks.name(i),
                        parts.get(i).variables.get(j)));
            }
        }
    }

    private void correlations(Consumer<List<?>> sink) {
        for (int i = 0; i < blocks.count(); i++) {
            for (int j = i + 1; j < blocks.count(); j++) {
                List<Object> row = new ArrayList<>(List.of(blocks.name(i), blocks.name(j)));
                for (int k = 0; k < rank; k++) {
                    row.add(components.correlations(k).get(i, j));
                }
                sink.accept(row);
            }
        }
    }

    private List<String> header(String... labels) {
        return Stream.concat(Stream.of(labels), result.model().components().stream())
                .toList();
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
