package org.otsm.cryoem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;

/** Lays out an {@link OrientationResult} as a summary, details, tables, a STAR file and figures. */
final class OrientationReport {
    private final OrientationResult.Facts facts;
    private final List<Matrix> rotations;
    private final Matrix residuals;
    private final List<String> names;
    private final Report.Builder report = Report.builder();

    OrientationReport(OrientationResult result) {
        facts = result.facts;
        rotations = result.rotations();
        Table table = result.residuals();
        residuals = table.values();
        names = table.ids();
    }

    Report build() {
        double lines = images().mapToDouble(i -> residuals.get(i, 2)).sum();
        double agreement = images().filter(i -> residuals.get(i, 2) > 0)
                        .mapToDouble(i -> residuals.get(i, 1) * residuals.get(i, 2))
                        .sum()
                / lines;
        String hand = facts.accuracy().isPresent()
                ? "The hand and the common rotation were taken from the truth."
                : "The hand cannot be known from common lines: a map from these orientations may be the mirror image of the true one.";
        facts.doubt()
                .ifPresent(
                        doubt -> report.line("Warning: " + doubt)
                                .line(
                                        "A certificate says only that no others fit these lines better, not that the lines are true."));
        facts.particles().ifPresent(particles -> addInput(particles, report));
        report.line("Orientations of " + names.size() + " images from " + Math.round(lines / 2) + " common lines on "
                        + facts.lines().rays() + " rays, by " + (facts.robust() ? "reweighted " : "") + "least squares")
                .line(String.format(
                        Locale.ROOT,
                        "%.1f%% of the lines agree with the orientations within 10 degrees",
                        100 * agreement))
                .detail("images", names.size())
                .detail("rays", facts.lines().rays())
                .detail("robust", facts.robust())
                .detail("agreement", agreement)
                .detail("doubtful", facts.doubt().isPresent())
                .detail("concentration", facts.concentration())
                .detail("disconnected", facts.disconnected())
                .detail("handedness", hand);
        if (facts.doubt().isEmpty()) {
            addMisfits();
        }
        facts.origins()
                .ifPresent(origins -> report.line(String.format(
                                Locale.ROOT,
                                "Origins from the shifts along the lines: the particles lie %.1f pixels off centre, in the root mean square",
                                origins.norm() / Math.sqrt(names.size())))
                        .detail("origins", origins));
        facts.accuracy().ifPresent(this::addAccuracy);
        report.line(hand)
                .detail("rotations", rotations)
                .detail(
                        "residuals",
                        images().mapToDouble(i -> residuals.get(i, 0)).toArray())
                .sheet(
                        "rotations",
                        RotationFiles.HEADER,
                        sink -> images().forEach(i -> sink.accept(RotationFiles.row(names.get(i), rotations.get(i)))))
                .sheet(
                        "images",
                        Stream.of(
                                        Stream.of("id", "rot", "tilt", "psi", "residual", "agreement", "lines"),
                                        facts.accuracy().stream().map(unused -> "error"),
                                        facts.origins().stream().flatMap(unused -> Stream.of("originX", "originY")))
                                .flatMap(columns -> columns)
                                .toList(),
                        this::imageRows)
                .file("orientations.star", out -> star().write(out))
                .figure(() -> views(rotations, names))
                .figure(this::residualFigure);
        facts.particles()
                .ifPresent(unused -> report.file("common-lines.csv", byPair(names.size(), facts.lines()::ray)));
        facts.weights()
                .ifPresent(weights -> report.file("line-weights.csv", byPair(names.size(), weights::weightOfLine)));
        return report.build();
    }

    private ParticleStar star() {
        ParticleStar star = facts.particles()
                .map(Particles::star)
                .orElseGet(() -> ParticleStar.ofCount(names.size()))
                .withRotations(rotations);
        return facts.origins().map(star::withOrigins).orElse(star);
    }

    private IntStream images() {
        return IntStream.range(0, names.size());
    }

    static void addInput(Particles particles, Report.Builder report) {
        OptionalDouble pixel = particles.pixelSize();
        boolean mixed = IntStream.range(0, particles.count()).anyMatch(i -> !PixelSize.alike(particles.scale(i), 1));
        report.line("Read " + particles.listed().size() + " images of " + particles.size() + " x " + particles.size()
                + " pixels from " + particles.file() + ", "
                + (pixel.isEmpty()
                        ? "without a pixel size"
                        : (mixed ? "rescaled to " : "at ") + PixelSize.text(pixel.getAsDouble())
                                + " angstrom a pixel"));
        pixel.ifPresent(size -> report.detail("pixelSize", size));
        Map<String, List<String>> setAside = new LinkedHashMap<>();
        particles.setAside().forEach((flaw, flawed) -> {
            report.line("Set aside " + flaw.describe(flawed));
            setAside.put(flaw.key, flawed);
        });
        report.detail("setAside", setAside);
    }

    /** Among orientations that can be trusted, those of junk images still cannot. */
    private void addMisfits() {
        double[] shares = images().mapToDouble(i -> residuals.get(i, 1))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<String> poor = images().filter(i -> residuals.get(i, 1) < shares[shares.length / 2] / 2)
                .mapToObj(names::get)
                .toList();
        if (!poor.isEmpty()) {
            report.line("These images agree less than half as well as the median, and may be junk (" + poor.size()
                    + "): " + Report.some(poor));
        }
    }

    private void addAccuracy(Accuracy accuracy) {
        double rate = accuracy.detectionRate();
        report.line(String.format(
                        Locale.ROOT,
                        "Against the truth: mean squared error %.4g, detection rate %.4f",
                        accuracy.meanSquaredError(),
                        rate))
                .detail("mse", accuracy.meanSquaredError())
                .detail("detectionRate", rate)
                .detail("mirroredToTruth", accuracy.isMirrored());
    }

    private void imageRows(Consumer<List<?>> sink) {
        images().forEach(i -> {
            EulerAngles angles = EulerAngles.of(rotations.get(i));
            List<Object> row = new ArrayList<>(List.of(
                    names.get(i),
                    angles.rot(),
                    angles.tilt(),
                    angles.psi(),
                    residuals.get(i, 0),
                    residuals.get(i, 1),
                    (int) residuals.get(i, 2)));
            facts.accuracy().ifPresent(accuracy -> row.add(accuracy.error(i)));
            facts.origins().ifPresent(origins -> row.addAll(Report.row(origins, i)));
            sink.accept(row);
        });
    }

    /** Returns a square table with a number for each pair of images. */
    static Report.Content byPair(int images, BiFunction<Integer, Integer, Number> entry) {
        return out -> {
            for (int i = 0; i < images; i++) {
                int image = i;
                out.write(IntStream.range(0, images)
                        .mapToObj(j -> entry.apply(image, j).toString())
                        .collect(Collectors.joining(",", "", "\n"))
                        .getBytes(UTF_8));
            }
        };
    }

    /** Lambert's projection of the upper hemisphere, where a view from below counts as its opposite. */
    static Figure views(List<Matrix> rotations, List<String> names) {
        Matrix points = Matrix.of(names.size(), 2, (i, j) -> {
            double z = rotations.get(i).get(2, 2);
            return Math.copySign(1, z) * rotations.get(i).get(j, 2) / Math.sqrt(1 + Math.abs(z));
        });
        return Figure.of("Viewing directions", "x", "y")
                .withScales(Figure.Scales.EQUAL)
                .withCaption(
                        "An equal-area map of the hemisphere, so uniform views fill the disc evenly. Opposite views share a place.")
                .withCircle("equator", 1)
                .withPoints("images", points, names);
    }

    private Figure residualFigure() {
        return Figure.of("Residuals", "root mean square residual, in degrees", "% of its lines within 10 degrees")
                .withCaption(
                        "How well each image's common lines fit the orientations. Those at the lower right fit worst.")
                .withPoints(
                        "images",
                        Matrix.of(names.size(), 2, (i, j) -> j == 0 ? residuals.get(i, 0) : 100 * residuals.get(i, 1)),
                        names);
    }
}
