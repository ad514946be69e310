package org.otsm.multiset.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.table.Table;
import org.otsm.multiset.inference.TauCurve;

/** Chooses the figures, and draws those of the samples and of the blocks. */
final class MultisetFigures {
    private static final int MOST_SAMPLES = 2000;
    private static final int MOST_LABELLED = 60;

    /** More blocks than this cannot be told apart by colour. */
    private static final int MOST_BLOCKS = 8;

    private static final int MOST_BARS = 40;

    private final Findings findings;
    private final Blocks blocks;
    private final int rank;

    /** The blocks that get figures of their own: the first few, without the response. */
    private final int panels;

    MultisetFigures(Findings findings) {
        this.findings = findings;
        blocks = findings.variables().blocks();
        rank = findings.recipe().rank();
        panels = Math.min(MOST_BLOCKS, findings.recipe().response().orElse(blocks.count()));
    }

    void addTo(Report.Builder report) {
        findings.input().rows().filter(unused -> rank > 1 || blocks.count() > 1).ifPresent(samples -> {
            Table scores = findings.model().table((unused, sink) -> samples.forFirst(MOST_SAMPLES, sink));
            // At rank 1 a panel shows a block against the next, so two blocks need only one.
            IntStream.range(0, rank == 1 && panels == 2 ? 1 : panels)
                    .forEach(block -> report.figure(() -> scores(scores, block)));
        });
        findings.inference().curve().ifPresent(curve -> report.figure(() -> curve(curve)));
        if (findings.recipe().connectsBlocks()) {
            report.figure(this::correlations);
        }
        WeightFigures variables = new WeightFigures(findings);
        report.figure(() -> variables.loadings(Math.min(MOST_BLOCKS, blocks.count()), firstBlocks(MOST_BLOCKS)));
        IntStream.range(0, panels * Math.min(rank, 2))
                .forEach(k -> report.figure(() -> variables.weights(k % panels, k / panels)));
        report.figure(this::explained);
    }

    private String firstBlocks(int most) {
        return blocks.count() > most ? " Only the first " + most + " blocks are drawn." : "";
    }

    private Figure scores(Table table, int block) {
        Matrix scores = table.values();
        int other = panels == 1 ? 1 : (block + 1) % panels;
        Matrix points = rank > 1
                ? scores.columnRange(block * rank, block * rank + 2)
                : Matrix.of(scores.rows(), 2, (i, j) -> scores.get(i, j == 0 ? block : other));
        Figure figure = (rank > 1
                        ? Figure.of("Scores of " + blocks.name(block), share(block, 0), share(block, 1))
                        : Figure.of(
                                "Scores of " + blocks.name(block) + " and " + blocks.name(other),
                                blocks.name(block),
                                blocks.name(other)))
                .withCaption((rank > 1
                                ? "Each sample by this block's first two components, with the share of its variance that each explains."
                                : "Each sample's score in two blocks.")
                        + (scores.rows() < findings.input().samples()
                                ? " Only the first " + scores.rows() + " samples are drawn."
                                : "")
                        + firstBlocks(MOST_BLOCKS));
        List<String> groups = findings.input().groups();
        return figure.withGroups(
                points,
                table.ids(),
                groups.isEmpty() ? Collections.nCopies(scores.rows(), "samples") : groups.subList(0, scores.rows()),
                scores.rows() <= MOST_LABELLED ? Figure.Mark.LABELLED : Figure.Mark.POINTS);
    }

    private String share(int block, int component) {
        return String.format(
                Locale.ROOT,
                "comp%d (%.1f%%)",
                component + 1,
                100 * findings.components().explained().get(block, component));
    }

    private static Figure curve(TauCurve curve) {
        return Figure.of("Cross-validation of τ", "log₁₀ τ", "held-out correlation")
                .withCaption(
                        "The mean over the connected blocks, the components and the folds, with one standard error. The highest is at τ = "
                                + curve.best() + ".")
                .withLine(
                        "mean",
                        Matrix.of(
                                curve.taus().size(),
                                2,
                                (k, j) -> j == 0
                                        ? Math.log10(curve.taus().get(k))
                                        : curve.means().get(k)))
                .withIntervals(
                        k -> curve.means().get(k) - curve.errors().get(k),
                        k -> curve.means().get(k) + curve.errors().get(k));
    }

    private Figure correlations() {
        int components = Math.min(rank, 3);
        List<List<Integer>> connected = findings.pairs().stream()
                .filter(pair -> findings.recipe().design().get(pair.get(0), pair.get(1)) > 0)
                .toList();
        List<List<Integer>> pairs =
                connected.stream().limit(MOST_BARS / components).toList();
        List<String> names = pairs.stream()
                .map(pair -> blocks.name(pair.get(0)) + " – " + blocks.name(pair.get(1)))
                .toList();
        Map<String, Matrix> series = new LinkedHashMap<>();
        IntStream.range(0, components).forEach(k -> {
            series.put("comp" + (k + 1), findings.components().correlations(k));
            findings.inference()
                    .validation()
                    .ifPresent(found -> series.put(
                            "comp" + (k + 1) + ", held out",
                            found.correlations().get(k)));
        });
        Figure figure = Figure.of("Correlations between the blocks", "blocks", "correlation of the scores")
                .withCaption("For the pairs that the design connects."
                        + (pairs.size() < connected.size() ? " Only the first " + pairs.size() + " are drawn." : ""));
        for (Map.Entry<String, Matrix> own : series.entrySet()) {
            figure = figure.withBars(
                    own.getKey(),
                    names,
                    k -> own.getValue().get(pairs.get(k).get(0), pairs.get(k).get(1)));
        }
        return figure;
    }

    private Figure explained() {
        List<String> names =
                findings.variables().blockNames().stream().limit(MOST_BARS).toList();
        Figure figure = Figure.of("Explained variance", "block", "% of the block's variance")
                .withCaption("What each of a block's scores explains of its variables." + firstBlocks(MOST_BARS));
        for (int k = 0; k < Math.min(rank, MOST_BLOCKS); k++) {
            int component = k;
            figure = figure.withBars(
                    findings.model().components().get(k),
                    names,
                    i -> 100 * findings.components().explained().get(i, component));
        }
        return figure;
    }
}
