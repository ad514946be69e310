package org.otsm.multiset.report;

import java.util.List;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.table.Table;
import org.otsm.multiset.read.Samples;

/** The figures of a {@link Findings}. */
final class MultisetFigures {
    private static final int MOST_SAMPLES = 2000;

    /** More blocks than this cannot be told apart by colour. */
    private static final int MOST_BLOCKS = 8;

    private static final int MOST_BARS = 40;

    private final Findings result;
    private final Blocks blocks;
    private final int rank;

    MultisetFigures(Findings result) {
        this.result = result;
        blocks = result.variables().blocks();
        rank = result.model().rank();
    }

    void addTo(Report.Builder report) {
        result.rows()
                .filter(unused -> rank > 1 || blocks.count() > 1)
                .ifPresent(samples -> report.figure(() -> scores(samples)));
        report.figure(this::loadings).figure(this::explained);
    }

    private String firstBlocks(int most) {
        return blocks.count() > most ? " Only the first " + most + " blocks are drawn." : "";
    }

    private Figure scores(Samples samples) {
        Table table = result.model().table((unused, sink) -> samples.forFirst(MOST_SAMPLES, sink));
        Matrix scores = table.values();
        String some =
                scores.rows() < result.samples() ? " Only the first " + scores.rows() + " samples are drawn." : "";
        if (rank == 1) {
            return Figure.of("Sample scores", blocks.name(0), blocks.name(1))
                    .withCaption("Each sample's score in the first two blocks." + some)
                    .withPoints("samples", scores.columnRange(0, 2), table.ids());
        }
        Figure figure = Figure.of("Sample scores", "comp1", "comp2")
                .withCaption(
                        "Each sample, once for each block. Where the blocks agree, its points lie in the same direction."
                                + some + firstBlocks(MOST_BLOCKS));
        for (int i = 0; i < Math.min(MOST_BLOCKS, blocks.count()); i++) {
            figure = figure.withPoints(blocks.name(i), scores.columnRange(i * rank, i * rank + 2), table.ids());
        }
        return figure;
    }

    private Figure loadings() {
        String caption = "The correlation of each variable with its block's scores." + firstBlocks(MOST_BLOCKS);
        Figure figure = rank == 1
                ? Figure.of("Loadings", "variable", "comp1").withCaption(caption)
                : Figure.of("Correlation circle", "comp1", "comp2")
                        .withScales(Figure.Scales.EQUAL)
                        .withCircle("unit circle", 1)
                        .withCaption(caption
                                + " A block's two scores may be correlated, so a point can lie outside the circle.");
        for (int i = 0; i < Math.min(MOST_BLOCKS, blocks.count()); i++) {
            Matrix loadings = result.components().loadings(i);
            int start = blocks.start(i);
            Matrix points = rank > 1
                    ? loadings.columnRange(0, 2)
                    : Matrix.of(loadings.rows(), 2, (k, j) -> j == 0 ? start + k + 1 : loadings.get(k, 0));
            figure =
                    figure.withPoints(blocks.name(i), points, result.variables().of(i));
        }
        return figure;
    }

    private Figure explained() {
        List<String> names =
                result.variables().blockNames().stream().limit(MOST_BARS).toList();
        Figure figure = Figure.of("Explained variance", "block", "% of the block's variance")
                .withCaption("What each of a block's scores explains of its variables." + firstBlocks(MOST_BARS));
        for (int k = 0; k < Math.min(rank, MOST_BLOCKS); k++) {
            int component = k;
            figure = figure.withBars(
                    result.model().components().get(k),
                    names,
                    i -> 100 * result.components().explained().get(i, component));
        }
        return figure;
    }
}
