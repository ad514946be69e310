package org.otsm.cryoem;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Density;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Pose;
import org.otsm.cryoem.fourier.Slices;

/** The pictures by which a reader judges an {@link AbInitioResult}. */
final class MapFigures {
    /** Pairs of an image and its reprojection, in a row and in a figure. */
    private static final int ACROSS = 4;

    private static final int MOST_IN_FIGURE = 24;

    /** More pairs would make the page too large to open. */
    private static final int MOST_SHOWN = 240;

    private static final int SLICES = 5;

    private final AbInitioResult result;
    private final List<String> names;
    private final List<Integer> rejected;
    private @Nullable Slices slices;

    MapFigures(AbInitioResult result, List<Integer> rejected) {
        this.result = result;
        this.rejected = rejected;
        names = result.averages.names;
    }

    void addTo(Report.Builder report) {
        if (result.refined.rounds() > 0) {
            report.figure(this::fits);
        }
        report.figure(this::halves).figure(this::sections).figure(this::views);
        List<Integer> kept = worstFirst(result.kept());
        List<Integer> junk = worstFirst(rejected);
        int ofJunk = Math.min(junk.size(), Math.max(MOST_SHOWN / 4, MOST_SHOWN - kept.size()));
        addGalleries("Kept images", kept, Math.min(kept.size(), MOST_SHOWN - ofJunk), report);
        addGalleries("Rejected images", junk, ofJunk, report);
    }

    private List<Integer> worstFirst(List<Integer> images) {
        return images.stream()
                .sorted(Comparator.comparingDouble(this::correlation))
                .toList();
    }

    private double correlation(int image) {
        return result.refined.matches().get(image).correlation();
    }

    private Figure fits() {
        Figure figure = Figure.of(
                        "How each image fits", "correlation with its reprojection", "% of its lines within 10 degrees")
                .withCaption(
                        "The reprojection is of a map that leaves the image out. Junk lies to the lower left, and two separate clouds suggest two molecules.");
        Figure ofKept = withImages(figure, "kept", result.kept());
        return rejected.isEmpty() ? ofKept : withImages(ofKept, "rejected", rejected);
    }

    private Figure withImages(Figure figure, String series, List<Integer> images) {
        return figure.withPoints(
                series,
                Matrix.of(
                        images.size(),
                        2,
                        (k, j) -> j == 0
                                ? correlation(images.get(k))
                                : 100 * result.lines.agreement().get(images.get(k))),
                images.stream().map(names::get).toList());
    }

    private Figure halves() {
        List<Double> shells = result.halvesCorrelation();
        double width = result.prepared.size() * result.voxelSize();
        return Figure.of(
                        "Fourier shell correlation of two halves",
                        result.averages.pixelSize().isPresent() ? "1/angstrom" : "1/pixel",
                        "correlation")
                .withCaption(
                        "Each half of the images gives a map. They were oriented together, so the curve flatters the map, and is no measure of its final resolution.")
                .withLine(
                        "halves",
                        Matrix.of(shells.size() - 1, 2, (k, j) -> j == 0 ? (k + 1) / width : shells.get(k + 1)))
                .withSegments(
                        "", Matrix.ofRows(new double[] {0, 0.5}), Matrix.ofRows(new double[] {shells.size() / width, 0.5
                        }));
    }

    private Figure sections() {
        Density map = result.maps.whole();
        double step = result.prepared.footprint().radius() / (SLICES / 2.0 + 0.5);
        List<Matrix> rows = IntStream.range(0, 3)
                .mapToObj(axis -> Matrix.beside(IntStream.rangeClosed(-SLICES / 2, SLICES / 2)
                        .mapToObj(k -> section(map, axis, (int) Math.round(k * step)))
                        .toList()))
                .toList();
        return Figure.of("Slices of the map", "", "")
                .withCaption(String.format(
                        Locale.ROOT,
                        "Across z, y and x from the top row down, %.1f voxels apart, on one scale of grey. The map may be mirrored.",
                        step))
                .withImage(new Figure.Image("", Matrix.stacked(rows), 0, 0));
    }

    private static Matrix section(Density map, int axis, int place) {
        return Picture.of(
                        map.size(),
                        (u, v) ->
                                axis == 0 ? map.at(u, v, place) : axis == 1 ? map.at(u, place, v) : map.at(place, u, v))
                .matrix();
    }

    private Figure views() {
        return OrientationReport.views(
                result.kept().stream()
                        .map(i -> result.refined.pose(i).rotation())
                        .toList(),
                result.kept().stream().map(names::get).toList());
    }

    private void addGalleries(String title, List<Integer> images, int shown, Report.Builder report) {
        for (int first = 0; first < shown; first += MOST_IN_FIGURE) {
            List<Integer> part = images.subList(first, Math.min(shown, first + MOST_IN_FIGURE));
            String numbered = title + ", " + (first + 1) + " to " + (first + part.size()) + " of " + images.size();
            report.figure(() -> gallery(numbered, part));
        }
    }

    private Figure gallery(String title, List<Integer> images) {
        Figure figure = Figure.of(title, "", "")
                .withCaption(
                        "Each image, centred, with the map's reprojection to its right, above its number and their correlation. The worst fits come first.");
        for (int k = 0; k < images.size(); k++) {
            int i = images.get(k);
            Pose pose = result.refined.pose(i);
            Matrix pair = Matrix.beside(List.of(
                    pose.centred(result.prepared.images().get(i)).matrix(),
                    slices().projection(pose.rotation()).matrix()));
            String label = String.format(
                    Locale.ROOT, "%s: %.2f", names.get(i).replaceFirst("^0*(\\d+)@.*", "$1"), correlation(i));
            figure = figure.withImage(
                    new Figure.Image(label, pair, 1.05 * (k % ACROSS), -0.72 * Math.floorDiv(k, ACROSS)));
        }
        return figure;
    }

    private synchronized Slices slices() {
        if (slices == null) {
            slices = result.maps.whole().slices();
        }
        return slices;
    }
}
