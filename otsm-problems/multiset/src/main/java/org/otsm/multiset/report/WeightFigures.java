package org.otsm.multiset.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.Figure;
import org.otsm.api.linalg.Matrix;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.inference.Bootstrap;
import org.otsm.multiset.inference.Spread;

/** The figures of the variables: their correlation circle, and their largest weights. */
record WeightFigures(Findings findings) {
    private static final int MOST_BARS = 25;

    /** Returns the places of a component's largest weights that are not 0, the largest first. */
    static List<Integer> largest(Matrix weights, int component, int most) {
        return IntStream.range(0, weights.rows())
                .filter(j -> weights.get(j, component) != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Math.abs(weights.get(j, component))))
                .limit(most)
                .toList();
    }

    Figure weights(int block, int component) {
        Model.Part part = findings.model().parts().get(block);
        List<Integer> drawn = largest(part.weights, component, MOST_BARS).stream()
                .sorted(Comparator.comparingDouble(j -> -part.weights.get(j, component)))
                .toList();
        int start = findings.variables().blocks().start(block);
        Optional<Spread> spread = findings.inference().bootstrap().map(Bootstrap::weights);
        Figure figure = Figure.of(
                        "Weights of " + part.name + ", "
                                + findings.model().components().get(component),
                        "variable",
                        "weight")
                .withCaption((drawn.size() < part.variables.size()
                                ? "The " + drawn.size() + " largest of " + part.variables.size() + " weights"
                                : "The weights")
                        + (spread.isPresent() ? ", with their 95% bootstrap intervals." : "."))
                .withBars(
                        "weight",
                        drawn.stream().map(part.variables::get).toList(),
                        k -> part.weights.get(drawn.get(k), component));
        return spread.map(own -> figure.withIntervals(
                        k -> own.lower().get(start + drawn.get(k), component),
                        k -> own.upper().get(start + drawn.get(k), component)))
                .orElse(figure);
    }

    /** Draws so many of the first blocks. Of a sparse block, it draws the variables that were selected. */
    Figure loadings(int blocks, String remark) {
        boolean circle = findings.recipe().rank() > 1;
        String caption = "The correlation of each " + (findings.recipe().isSparse() ? "selected " : "")
                + "variable with its block's scores." + remark;
        Figure figure = circle
                ? Figure.of("Correlation circle", "comp1", "comp2")
                        .withScales(Figure.Scales.EQUAL)
                        .withCircle("unit circle", 1)
                        .withCaption(
                                caption
                                        + (findings.recipe().sequential()
                                                ? ""
                                                : " A block's two scores may be correlated, so a point can lie outside the circle."))
                : Figure.of("Loadings", "variable", "comp1").withCaption(caption);
        for (int i = 0; i < blocks; i++) {
            Model.Part part = findings.model().parts().get(i);
            Matrix loadings = findings.components().loadings(i);
            int start = findings.variables().blocks().start(i);
            int[] shown = IntStream.range(0, loadings.rows())
                    .filter(j -> !findings.recipe().isSparse()
                            || part.weights.rowRange(j, j + 1).largestEntry() > 0)
                    .toArray();
            figure = figure.withLabelledPoints(
                    part.name,
                    Matrix.of(
                            shown.length,
                            2,
                            (k, j) -> circle
                                    ? loadings.get(shown[k], j)
                                    : j == 0 ? start + shown[k] + 1 : loadings.get(shown[k], 0)),
                    Arrays.stream(shown).mapToObj(part.variables::get).toList());
        }
        return figure;
    }
}
