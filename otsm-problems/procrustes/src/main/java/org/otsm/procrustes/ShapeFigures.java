package org.otsm.procrustes;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.procrustes.pairing.AtomName;
import org.otsm.procrustes.pairing.ResidueChoice;
import org.otsm.procrustes.picture.ShapePictures;

/** Chooses the figures of a {@link ProcrustesResult}: the specimens' scores, and pictures of the mean, the groups and the components. */
record ShapeFigures(ProcrustesResult result) {
    private static final int MOST_GROUPS = 8;
    private static final int LEADING = 3;
    private static final int MOST_NAMED = 200;

    static String label(ShapeComponents components, int component) {
        return String.format(Locale.ROOT, "PC%d %.1f%%", component + 1, 100 * components.share(component));
    }

    void addTo(Report.Builder report) {
        ShapeComponents components = result.components();
        Alignment alignment = result.alignment();
        Landmarks input = alignment.input();
        if (components.count() > 1) {
            report.figure(() -> specimens(
                    Figure.of("Shape components", label(components, 0), label(components, 1))
                            .withScales(Figure.Scales.EQUAL),
                    "Each specimen on the two directions in which the aligned shapes vary most.",
                    components.scores(2)));
        }
        DoubleSummaryStatistics sizes = IntStream.range(0, input.count())
                .mapToDouble(alignment::centroidSize)
                .summaryStatistics();
        if (components.count() > 1
                && input.residues().isEmpty()
                && sizes.getMin() > 0
                && sizes.getMax() > 1.001 * sizes.getMin()) {
            report.figure(this::allometry);
        }
        if ((input.dimensions() == 2 || input.dimensions() == 3)
                && alignment.centredMean().norm() > 0) {
            addPictures(report, new ShapePictures(alignment.mean(), input.names(), links(input), result.context));
        }
    }

    /** Without a wireframe the curves are drawn, and the alpha carbons of a chain are joined where their numbers follow each other. */
    private static List<List<Integer>> links(Landmarks input) {
        if (!input.links().isEmpty()) {
            return input.links().stream()
                    .map(link -> List.of(link.from(), link.to()))
                    .toList();
        }
        if (input.residues().isEmpty()) {
            return input.sliders().guides.curves().stream()
                    .flatMap(three -> Stream.of(three.subList(0, 2), three.subList(1, 3)))
                    .distinct()
                    .toList();
        }
        List<AtomName> atoms = input.names().stream().map(AtomName::parse).toList();
        int[] trace = IntStream.range(0, atoms.size())
                .filter(k -> atoms.get(k).atom().equals("CA"))
                .boxed()
                .sorted(Comparator.comparing((Integer k) -> atoms.get(k).chain())
                        .thenComparingDouble(
                                k -> ResidueChoice.numberOf(atoms.get(k).number())))
                .mapToInt(k -> k)
                .toArray();
        return IntStream.range(1, trace.length)
                .filter(k -> atoms.get(trace[k])
                                .chain()
                                .equals(atoms.get(trace[k - 1]).chain())
                        && ResidueChoice.numberOf(atoms.get(trace[k]).number())
                                        - ResidueChoice.numberOf(
                                                atoms.get(trace[k - 1]).number())
                                <= 1)
                .mapToObj(k -> List.of(trace[k - 1], trace[k]))
                .toList();
    }

    private void addPictures(Report.Builder report, ShapePictures pictures) {
        Landmarks input = result.alignment().input();
        Set<Integer> sliding = input.sliders()
                .points()
                .filter(unused -> result.template().slides())
                .collect(Collectors.toSet());
        report.figure(() -> pictures.meanShape(IntStream.range(0, input.names().size())
                .mapToObj(k -> sliding.contains(k) ? "semilandmarks" : "landmarks")
                .toList()));
        Map<String, Matrix> means = result.groupMeans();
        means.entrySet().stream()
                .limit(MOST_GROUPS)
                .forEach(group -> report.figure(() -> pictures.change(
                        "Mean of " + group.getKey(),
                        (means.size() > MOST_GROUPS ? "Only the first " + MOST_GROUPS + " groups are drawn. " : "")
                                + "How this group's mean differs from the whole mean",
                        group.getValue().plus(-1, pictures.mean()))));
        ShapeComponents components = result.components();
        for (int k = 0; k < Math.min(LEADING, components.count()); k++) {
            int component = k;
            // Lines read backwards show the other end; a grid does not.
            for (int sign : input.dimensions() == 2 ? List.of(-1, 1) : List.of(1)) {
                report.figure(() -> pictures.change(
                        label(components, component) + (sign < 0 ? ", low" : ", high"),
                        "Two standard deviations " + (sign < 0 ? "below" : "above") + " the mean on this component",
                        components.direction(component).times(2 * sign * Math.sqrt(components.variance(component)))));
            }
        }
    }

    private Figure specimens(Figure figure, String caption, Matrix points) {
        Landmarks input = result.alignment().input();
        int[] outliers = result.alignment().outliers().stream()
                .mapToInt(i -> i)
                .limit(MOST_NAMED)
                .toArray();
        Figure drawn = figure.withCaption(caption + (outliers.length == 0 ? "" : " Outliers are ringed and named."))
                .withGroups(
                        points,
                        IntStream.range(0, input.count()).mapToObj(input::label).toList(),
                        result.groups.isEmpty() ? Collections.nCopies(input.count(), "specimens") : result.groups,
                        Figure.Mark.POINTS);
        return outliers.length == 0
                ? drawn
                : drawn.withLabelledPoints(
                        "",
                        Landmarks.rows(points, outliers),
                        Arrays.stream(outliers).mapToObj(input::label).toList());
    }

    /** The regression score of Drake and Klingenberg (2008). */
    private Figure allometry() {
        Alignment alignment = result.alignment();
        double[] logs = IntStream.range(0, alignment.input().count())
                .mapToDouble(i -> Math.log(alignment.centroidSize(i)))
                .toArray();
        double middle = Arrays.stream(logs).average().orElseThrow();
        MatrixBuffer slope = alignment.centredMean().times(0).toBuffer();
        IntStream.range(0, logs.length).forEach(i -> slope.addScaled(logs[i] - middle, alignment.centred(i)));
        slope.scale(1 / slope.norm());
        double offset = slope.dot(alignment.centredMean());
        return specimens(
                Figure.of("Shape against size", "log centroid size", "regression score"),
                "Each specimen along the direction in which the aligned coordinates change with size. That direction is fitted, so even noise shows some slope.",
                Matrix.of(logs.length, 2, (i, j) -> j == 0 ? logs[i] : slope.dot(alignment.centred(i)) - offset));
    }
}
