package org.otsm.cryoem;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Picture;

/** The files of an {@link AbInitioResult} that other programs read. Their STAR files find the images from the output folder. */
final class MapFiles {
    private static final String COPY = "images.mrcs";
    private static final String REASON = "otsmReason";

    private final AbInitioResult result;
    private final Images images;
    private final Optional<Particles> particles;

    /** Why each row of the input is not in the map. */
    private final SortedMap<Integer, String> reasons = new TreeMap<>();

    /** Each usable image's row in the input. */
    private final List<Integer> rows;

    /** Whether the STAR files name a copy of the images. */
    private final boolean copied;

    MapFiles(AbInitioResult result, List<Integer> rejected) {
        this.result = result;
        images = result.averages.images;
        particles = result.averages.particles;
        copied = particles
                .map(files ->
                        files.listed().stream().map(Particle::stack).distinct().anyMatch(MapFiles::needsCopy))
                .orElse(true);
        rows = particles
                .map(files -> files.kept().stream().map(Particle::row))
                .orElseGet(() -> IntStream.range(0, images.count()).boxed())
                .toList();
        particles.ifPresent(files -> files.flaws().forEach((row, flaw) -> reasons.put(row, flaw.key)));
        rejected.forEach(i -> reasons.put(rows.get(i), reason(i)));
    }

    /** A reason has no blanks, since many scripts split a STAR file's rows at them. */
    private String reason(int image) {
        return result.refined.rounds() == 0
                ? String.format(
                        Locale.ROOT,
                        "only-%.0f%%-of-lines-agree",
                        100 * result.lines.agreement().get(image))
                : String.format(
                        Locale.ROOT,
                        "correlation-%.3f-is-below-%.3f",
                        result.refined.matches().get(image).correlation(),
                        result.refined.least());
    }

    void addTo(Report.Builder report) {
        report.file("map.mrc", out -> MrcWriter.map(result.map(), out))
                .file("orientations.star", out -> oriented().write(out))
                .file("rejected.star", out -> rejected().write(out));
        if (copied) {
            report.file(COPY, this::writeCopy);
        }
    }

    private ParticleStar oriented() {
        List<Integer> kept = result.kept();
        List<Matrix> rotations = result.rotations();
        Matrix origins = result.origins().times((double) width() / images.size());
        return all().only(kept.stream().map(rows::get).toList())
                .without(REASON)
                .withRotations(kept.stream().map(rotations::get).toList())
                .withOrigins(Matrix.of(kept.size(), 2, (k, axis) -> origins.get(kept.get(k), axis)));
    }

    private ParticleStar rejected() {
        List<String> texts = List.copyOf(reasons.values());
        return all().only(List.copyOf(reasons.keySet())).with(REASON, texts::get);
    }

    /** Returns every row of the input, with the name under which RELION finds its image. */
    private ParticleStar all() {
        double coarser = (double) images.size() / width();
        if (particles.isEmpty()) {
            return ParticleStar.ofStack(COPY, images.count())
                    .withOptics(
                            width(), i -> coarser * result.averages.pixelSize().orElse(1) * images.scale(i));
        }
        List<Particle> listed = particles.get().listed();
        ParticleStar star = particles
                .get()
                .listedStar()
                .withOptics(
                        width(), row -> coarser * listed.get(row).pixelSize().orElse(1));
        Map<MrcFile, String> paths = new HashMap<>();
        return copied
                ? star.with("rlnImageOriginalName", star::name)
                        .with(ParticleStar.IMAGE, row -> ImageName.text(row + 1, COPY))
                : star.with(
                        ParticleStar.IMAGE,
                        row -> ImageName.text(
                                listed.get(row).index() + 1,
                                paths.computeIfAbsent(listed.get(row).stack(), MapFiles::absoluteName)));
    }

    private static String absoluteName(MrcFile stack) {
        String path = stack.absolutePath().toString();
        return path.endsWith(".mrcs") ? path : path + ":mrcs";
    }

    /** RELION takes some characters of a path for its own syntax, and cannot read every stack. */
    private static boolean needsCopy(MrcFile stack) {
        Path path = stack.absolutePath();
        return !RelionCheck.isReadable(stack)
                || !Files.isRegularFile(path)
                || !path.toString().matches("[^\\s:@#%\"']*");
    }

    /** RELION needs an even box. */
    private int width() {
        return images.size() - images.size() % 2;
    }

    /** An image that was set aside is blank, so that each keeps the number of its row. */
    private void writeCopy(OutputStream out) throws IOException {
        MrcWriter.stack(
                width(),
                particles.map(files -> files.listed().size()).orElse(images.count()),
                row -> {
                    int image = Collections.binarySearch(rows, row);
                    if (image < 0) {
                        return Matrix.zeros(width(), width());
                    }
                    Matrix pixels = images.pixels(image);
                    return width() == images.size()
                            ? pixels
                            : Picture.of(pixels)
                                    .transform()
                                    .resized(width())
                                    .inverse()
                                    .matrix();
                },
                result.averages.pixelSize().orElse(1) * images.size() / width(),
                out);
    }
}
