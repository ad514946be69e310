package org.otsm.multiset.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.inference.Bootstrap;

/** The tables that are written as CSV. */
record Sheets(Findings findings, Report.Builder report) {
    void write() {
        Model model = findings.model();
        Blocks blocks = findings.variables().blocks();
        report.sheet("weights", findings.header("block", "variable"), sink -> byVariable(model.weights(), sink))
                .sheet(
                        "loadings",
                        findings.header("block", "variable"),
                        sink -> byVariable(findings.components().loadings(), sink))
                .sheet(
                        "explained-variance",
                        findings.header("block"),
                        sink -> IntStream.range(0, blocks.count())
                                .forEach(i -> sink.accept(
                                        Report.row(findings.components().explained(), i, blocks.name(i)))))
                .sheet(
                        "correlations",
                        findings.header("block", "with"),
                        sink -> findings.byPair(findings.components()::correlations)
                                .forEach(sink));
        findings.input()
                .rows()
                .ifPresent(samples -> report.sheet(
                        "scores",
                        Stream.concat(Stream.of("id"), model.columns().stream()).toList(),
                        sink -> model.forEachScored(samples, (id, scores) -> sink.accept(row(id, scores)))));
        findings.inference()
                .validation()
                .ifPresent(found -> report.sheet(
                        "held-out-correlations",
                        findings.header("block", "with"),
                        sink -> findings.byPair(found.correlations()::get).forEach(sink)));
        findings.inference()
                .bootstrap()
                .ifPresent(found -> report.sheet(
                        "intervals",
                        List.of(
                                "block",
                                "variable",
                                "component",
                                "weight",
                                "weight_lower",
                                "weight_upper",
                                "weight_sd",
                                "loading",
                                "loading_lower",
                                "loading_upper"),
                        sink -> intervals(found, sink)));
    }

    private void intervals(Bootstrap found, Consumer<List<?>> sink) {
        List<Matrix> columns = List.of(
                findings.model().weights(),
                found.weights().lower(),
                found.weights().upper(),
                found.weights().deviation(),
                findings.components().loadings(),
                found.loadings().lower(),
                found.loadings().upper());
        List<String> components = findings.model().components();
        IntStream.range(0, components.size())
                .forEach(k -> byVariable(
                        Matrix.beside(columns.stream()
                                .map(values -> values.columnRange(k, k + 1))
                                .toList()),
                        row -> {
                            List<Object> cells = new ArrayList<>(row);
                            cells.add(2, components.get(k));
                            sink.accept(cells);
                        }));
    }

    private static List<Object> row(String id, double[] scores) {
        Object[] cells = new Object[1 + scores.length];
        cells[0] = id;
        for (int k = 0; k < scores.length; k++) {
            cells[1 + k] = scores[k];
        }
        return Arrays.asList(cells);
    }

    private void byVariable(Matrix stacked, Consumer<List<?>> sink) {
        Blocks blocks = findings.variables().blocks();
        for (int j = 0; j < blocks.dimension(); j++) {
            sink.accept(Report.row(
                    stacked,
                    j,
                    blocks.name(blocks.containing(j)),
                    findings.variables().names().get(j)));
        }
    }
}
