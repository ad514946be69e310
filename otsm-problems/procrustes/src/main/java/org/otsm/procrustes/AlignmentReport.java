package org.otsm.procrustes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;

/** Lays out an {@link Alignment} as details, tables, a TPS file and figures. */
final class AlignmentReport {
    /** Up to this many values of one kind stand in the result document too; all are in the tables. */
    static final long MOST_IN_DETAILS = 50_000;

    private static final int MOST_PRINTED = 20;
    private static final int MOST_DRAWN = 10_000;

    private final Alignment alignment;
    private final List<String> ids;
    private final List<String> names;
    private final Map<String, List<String>> metadata;
    private final List<String> axes;
    private final List<Integer> outliers;

    AlignmentReport(Alignment alignment) {
        this.alignment = alignment;
        ids = alignment.input().ids();
        names = alignment.input().names();
        metadata = alignment.input().metadata();
        int dimensions = alignment.input().dimensions();
        axes = IntStream.range(0, dimensions)
                .mapToObj(j -> dimensions <= 3 ? "xyz".substring(j, j + 1) : "dim" + (j + 1))
                .toList();
        outliers = alignment.outliers();
    }

    private IntStream specimens() {
        return IntStream.range(0, ids.size());
    }

    List<Integer> outliers() {
        return outliers;
    }

    List<String> header(String... labels) {
        return Stream.concat(Stream.of(labels), axes.stream()).toList();
    }

    void addGrid(Report.Builder report) {
        List<List<?>> rows =
                new ArrayList<>(List.of(List.of("specimen", "centroid size", "scale", "distance (radians)")));
        specimens()
                .limit(MOST_PRINTED)
                .forEach(i -> rows.add(List.of(
                        alignment.input().label(i),
                        alignment.centroidSize(i),
                        alignment.scale(i),
                        alignment.distance(i))));
        report.line("").grid(rows);
        if (ids.size() > MOST_PRINTED) {
            report.line("  and " + (ids.size() - MOST_PRINTED) + " more; --out writes all");
        }
    }

    void addTo(Report.Builder report) {
        report.detail("ids", ids)
                .detail("landmarks", names)
                .detail("mean", alignment.mean())
                .detail(
                        "centroidSizes",
                        specimens().mapToDouble(alignment::centroidSize).toArray())
                .detail("scales", specimens().mapToDouble(alignment::scale).toArray())
                .detail(
                        "distances",
                        specimens().mapToDouble(alignment::distance).toArray())
                .detail(
                        "reflected",
                        specimens()
                                .filter(alignment::isReflected)
                                .mapToObj(ids::get)
                                .toList())
                .detail("outliers", outliers.stream().map(ids::get).toList());
        if (!metadata.isEmpty()) {
            report.detail("metadata", metadata);
        }
        if ((long) ids.size() * names.size() * axes.size() <= MOST_IN_DETAILS) {
            report.detail("aligned", specimens().mapToObj(alignment::aligned).toList())
                    .detail(
                            "rotations",
                            specimens().mapToObj(alignment::rotation).toList())
                    .detail(
                            "translations",
                            specimens()
                                    .mapToObj(i -> alignment.translation(i).toRows()[0])
                                    .toList());
        }
        report.sheet(
                        "aligned",
                        header("specimen", "landmark"),
                        sink -> specimens().forEach(i -> byLandmark(alignment.aligned(i), sink, ids.get(i))))
                .sheet("mean", header("landmark"), sink -> byLandmark(alignment.mean(), sink))
                .sheet("specimens", specimenHeader(), this::specimenRows);
        if (axes.size() == 2 || axes.size() == 3) {
            report.file("aligned.tps", this::writeTps);
        }
        IntStream.range(1, Math.min(3, axes.size())).forEach(axis -> report.figure(() -> landmarks(axis)));
        report.figure(this::distances);
    }

    void byLandmark(Matrix shape, Consumer<List<?>> sink, String... labels) {
        for (int k = 0; k < names.size(); k++) {
            sink.accept(Report.row(
                    shape,
                    k,
                    Stream.concat(Stream.of(labels), Stream.of(names.get(k))).toArray()));
        }
    }

    private List<String> specimenHeader() {
        List<String> header = new ArrayList<>(
                List.of("specimen", "centroidSize", "distance", "sumOfSquares", "outlier", "reflected", "scale"));
        axes.forEach(axis -> header.add("translation." + axis));
        axes.forEach(row -> axes.forEach(column -> header.add("rotation." + row + "." + column)));
        header.addAll(metadata.keySet());
        return header;
    }

    private void specimenRows(Consumer<List<?>> sink) {
        Set<Integer> outlying = Set.copyOf(outliers);
        for (int i = 0; i < ids.size(); i++) {
            List<Object> row = Report.row(
                    alignment.translation(i),
                    0,
                    ids.get(i),
                    alignment.centroidSize(i),
                    alignment.distance(i),
                    alignment.sumOfSquares(i),
                    outlying.contains(i) ? "TRUE" : "FALSE",
                    alignment.isReflected(i) ? "TRUE" : "FALSE",
                    alignment.scale(i));
            for (int j = 0; j < axes.size(); j++) {
                row.addAll(Report.row(alignment.rotation(i), j));
            }
            for (List<String> texts : metadata.values()) {
                row.add(texts.get(i));
            }
            sink.accept(row);
        }
    }

    private void writeTps(OutputStream bytes) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
        for (int i = 0; i < ids.size(); i++) {
            out.write((axes.size() == 3 ? "LM3=" : "LM=") + names.size() + "\n");
            for (double[] landmark : alignment.aligned(i).toRows()) {
                for (int j = 0; j < landmark.length; j++) {
                    out.write(Double.toString(landmark[j]));
                    out.write(j + 1 < landmark.length ? ' ' : '\n');
                }
            }
            List<String> images = metadata.get(Landmarks.IMAGE);
            if (images != null && !images.get(i).isEmpty()) {
                out.write(keyword("IMAGE", images.get(i)));
            }
            out.write(keyword("ID", ids.get(i)));
        }
        out.flush();
    }

    private static String keyword(String key, String value) {
        return key + "=" + value.replace('\n', ' ').replace('\r', ' ') + "\n";
    }

    private Figure landmarks(int axis) {
        int step = (int) Math.ceil((double) ids.size() * names.size() / MOST_DRAWN);
        int[] drawn = specimens().filter(i -> i % step == 0).toArray();
        UnaryOperator<Matrix> view = shape -> Matrix.of(shape.rows(), 2, (k, j) -> shape.get(k, j * axis));
        return Figure.of(
                        "Aligned landmarks" + (axes.size() > 2 ? ", " + axes.get(0) + " and " + axes.get(axis) : ""),
                        axes.get(0),
                        axes.get(axis))
                .withScales(Figure.Scales.EQUAL)
                .withCaption(
                        step == 1
                                ? "Every specimen, with the mean shape."
                                : drawn.length + " of the " + ids.size() + " specimens, with the mean shape of all.")
                .withPoints(
                        "specimens",
                        Matrix.stacked(Arrays.stream(drawn)
                                .mapToObj(alignment::aligned)
                                .map(view)
                                .toList()),
                        Arrays.stream(drawn)
                                .boxed()
                                .flatMap(i -> names.stream().map(name -> ids.get(i) + ", landmark " + name))
                                .toList())
                .withPoints(
                        "mean",
                        view.apply(alignment.mean()),
                        names.stream().map(name -> "landmark " + name).toList());
    }

    private Figure distances() {
        return split(
                Figure.of("Outliers", "specimen, in the input's order", "Procrustes distance from the mean, in radians")
                        .withCaption("An outlier lies more than 1.5 interquartile ranges above the upper quartile."),
                Matrix.of(ids.size(), 2, (i, j) -> j == 0 ? i + 1 : alignment.distance(i)));
    }

    /** Adds a point for each specimen, with the outliers as a series of their own. */
    private Figure split(Figure figure, Matrix points) {
        Set<Integer> outlying = Set.copyOf(outliers);
        Figure drawn = figure;
        for (boolean out : new boolean[] {false, true}) {
            int[] part = specimens().filter(i -> outlying.contains(i) == out).toArray();
            drawn = part.length == 0
                    ? drawn
                    : out
                            ? drawn.withLabelledPoints("outliers", Landmarks.rows(points, part), labels(part))
                            : drawn.withPoints("specimens", Landmarks.rows(points, part), labels(part));
        }
        return drawn;
    }

    private List<String> labels(int[] specimens) {
        return Arrays.stream(specimens).mapToObj(alignment.input()::label).toList();
    }
}
