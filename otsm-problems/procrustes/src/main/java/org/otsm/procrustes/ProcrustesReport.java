package org.otsm.procrustes;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;

/** Lays out a {@link ProcrustesResult}: what only a whole analysis has, beside its {@link AlignmentReport}. */
final class ProcrustesReport {
    /** Beyond this many scores, only those on the leading components are written. */
    private static final long MOST_SCORES = 2_000_000;

    private static final int LEADING = 20;

    /** Beyond this many specimens, the components take too long to compute for one line of a summary. */
    private static final int MOST_SUMMARIZED = 20_000;

    private final ProcrustesResult result;
    private final Alignment alignment;
    private final Landmarks input;
    private final AlignmentReport tables;

    private final Report.Builder report = Report.builder();

    ProcrustesReport(ProcrustesResult result) {
        this.result = result;
        alignment = result.alignment();
        input = alignment.input();
        tables = new AlignmentReport(alignment);
    }

    Report build() {
        double total = IntStream.range(0, input.count())
                .mapToDouble(i -> Math.pow(alignment.scale(i) * alignment.centroidSize(i), 2))
                .sum();
        double percent = 100 * result.squaresAboutMean() / total;
        summarize(percent);
        report.detail("sumOfSquares", result.sumOfSquares())
                .detail("rmsRho", result.rmsRho())
                .detail("totalSumOfSquares", total)
                .detail("residualPercent", percent)
                .detail(
                        "mirrored",
                        result.mirrored().stream().map(input.ids()::get).toList());
        if (result.isPair()) {
            report.detail("target", input.ids().get(0))
                    .detail("moved", input.ids().get(1))
                    .detail("distance", pairDistance());
        }
        new ComparisonReport(result, tables).addTo(report);
        return report.detail("template", result.template().details())
                .deferred(full ->
                        new StructureReport(alignment).addTo(full, result.template().scale == Procrustes.Scale.NONE))
                .deferred(new ShapeFigures(result)::addTo)
                .deferred(tables::addTo)
                .deferred(this::addComponents)
                .build();
    }

    /** The mean lies in the plane of the two, and between them. */
    private double pairDistance() {
        return alignment.scale(1) == 0 ? Math.PI / 2 : alignment.distance(0) + alignment.distance(1);
    }

    private void summarize(double percent) {
        report.line((result.isPair() ? "Ordinary" : "Generalized") + " Procrustes analysis of " + input.count()
                + " specimens, " + input.names().size() + " landmarks in " + input.dimensions() + " dimensions; "
                + (result.template().reflect ? "rotations and reflections" : "rotations only") + ", scale "
                + Template.name(result.template().scale));
        input.notes().forEach(report::line);
        if (result.isPair()) {
            report.line(input.ids().get(1) + " was moved onto " + input.ids().get(0) + ".")
                    .line(String.format(
                            Locale.ROOT,
                            "Sum of squares between the two %.10g; Procrustes distance %.6g radians",
                            result.sumOfSquares(),
                            pairDistance()));
        } else {
            report.line(String.format(
                    Locale.ROOT,
                    "Sum of squares about the mean %.10g (%.4g%% of the total); root mean square Procrustes distance %.6g radians",
                    result.sumOfSquares(),
                    percent,
                    result.rmsRho()));
        }
        if (!input.residues().isEmpty()) {
            addRmsd();
        }
        if (result.template().reflect) {
            report.line("Reflected: " + listed(IntStream.range(0, input.count()).filter(alignment::isReflected)));
        }
        if (input.count() < 8) {
            tables.addGrid(report);
        } else {
            report.line("Outliers: " + listed(tables.outliers().stream().mapToInt(i -> i)));
        }
        if (input.count() > MOST_SUMMARIZED) {
            report.line("Shape components: in the tables and the report of --out");
        } else if (result.components().count() > 1) {
            report.line("Shape components: "
                    + IntStream.range(0, Math.min(5, result.components().count()))
                            .mapToObj(this::label)
                            .collect(Collectors.joining(", ")));
        }
    }

    private void addRmsd() {
        if (result.template().scale != Procrustes.Scale.NONE) {
            report.line("The Procrustes distance is an angle, and no RMSD; --scale none gives that in Å");
            return;
        }
        double rmsd = result.rmsd();
        report.line(String.format(
                        Locale.ROOT,
                        "RMSD %s %.6g Å; the Procrustes distance is an angle",
                        result.isPair() ? "between the two" : "from the mean",
                        rmsd))
                .detail("rmsd", rmsd);
        if (!result.isPair()) {
            report.line(new StructureReport(alignment).extremes());
        }
    }

    private String listed(IntStream specimens) {
        String list = input.describe(specimens);
        return list.isEmpty() ? "none" : list;
    }

    private String label(int component) {
        return ShapeFigures.label(result.components(), component);
    }

    private void addComponents(Report.Builder full) {
        ShapeComponents components = result.components();
        int count = components.count();
        List<String> names =
                IntStream.rangeClosed(1, count).mapToObj(k -> "PC" + k).toList();
        int scored = (long) count * input.count() <= MOST_SCORES ? count : Math.min(count, LEADING);
        full.detail(
                "explainedVariance",
                IntStream.range(0, count).mapToDouble(components::share).toArray());
        if ((long) count * input.count() <= AlignmentReport.MOST_IN_DETAILS) {
            full.detail("scores", components.scores(count));
        }
        full.sheet(
                        "components",
                        List.of("component", "variance", "share"),
                        sink -> IntStream.range(0, count)
                                .forEach(k -> sink.accept(
                                        List.of(names.get(k), components.variance(k), components.share(k)))))
                .sheet(
                        "directions",
                        tables.header("component", "landmark"),
                        sink -> IntStream.range(0, count)
                                .forEach(k -> tables.byLandmark(components.direction(k), sink, names.get(k))))
                .sheet(
                        "scores",
                        Stream.concat(Stream.of("specimen"), names.stream().limit(scored))
                                .toList(),
                        sink -> {
                            Matrix scores = components.scores(scored);
                            IntStream.range(0, input.count())
                                    .forEach(i -> sink.accept(
                                            Report.row(scores, i, input.ids().get(i))));
                        });
        if (count > 1) {
            full.figure(() -> Figure.of("Variance of the shape components", "component", "% of the variance")
                    .withBars("variance", names.subList(0, Math.min(count, LEADING)), k -> 100 * components.share(k)));
        }
    }
}
