package org.otsm.cryoem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;

/** The blocks of a STAR file of particles, and what RELION's labels in them mean. Immutable. */
final class ParticleStar {
    static final String IMAGE = "rlnImageName";

    private static final String CLASS_AVERAGE = "rlnReferenceImage";
    private static final String GROUP = "rlnOpticsGroup";
    private static final String PIXEL = "rlnImagePixelSize";
    private static final List<String> ANGLES = List.of("rlnAngleRot", "rlnAngleTilt", "rlnAnglePsi");
    private static final List<String> ORIGINS = List.of("rlnOriginX", "rlnOriginY");

    /** RELION 3.1 needs these in its optics block. Where the input lacks them, the usual values stand in. */
    private static final List<String> MICROSCOPE =
            List.of("rlnVoltage", "rlnSphericalAberration", "rlnAmplitudeContrast");

    private static final List<Double> USUAL = List.of(300.0, 2.7, 0.1);

    private final List<StarBlock> others;
    final StarBlock particles;

    private ParticleStar(List<StarBlock> others, StarBlock particles) {
        this.others = others;
        this.particles = particles;
    }

    static ParticleStar read(Inputs inputs, Path file) {
        List<StarBlock> blocks = new ArrayList<>(StarReader.read(inputs, file));
        blocks.replaceAll(block -> block.has(CLASS_AVERAGE) && !block.has(IMAGE)
                ? block.with(IMAGE, i -> block.text(i, CLASS_AVERAGE))
                : block);
        List<StarBlock> listing = blocks.stream()
                .filter(block -> block.has(IMAGE) && !block.rows().isEmpty())
                .toList();
        if (listing.size() > 1) {
            throw new InputException(listing.get(1).places().get(0)
                    + ": a second block lists images; join them in one, as relion_star_handler --combine does");
        }
        StarBlock particles = Stream.concat(
                        blocks.stream().filter(block -> block.name().equals("particles")),
                        Stream.concat(listing.stream(), blocks.stream().filter(block -> block.has(ANGLES.get(0)))))
                .filter(block -> !block.rows().isEmpty())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        file + ": no block lists particles; give a STAR file with rows under _" + IMAGE));
        blocks.remove(particles);
        return new ParticleStar(blocks, particles);
    }

    /** Returns particles of which nothing is known. */
    static ParticleStar ofCount(int count) {
        return new ParticleStar(List.of(), StarBlock.empty("particles", count)).withOptics(0, 1);
    }

    static ParticleStar ofStack(String stack, int count) {
        return new ParticleStar(
                List.of(),
                StarBlock.empty("particles", count)
                        .with(IMAGE, i -> String.format(Locale.ROOT, "%06d@%s", i + 1, stack)));
    }

    List<Matrix> rotations() {
        return IntStream.range(0, particles.rows().size())
                .mapToObj(i -> new EulerAngles(angle(i, 0), angle(i, 1), angle(i, 2)).rotation())
                .toList();
    }

    private double angle(int row, int which) {
        return particles
                .number(row, ANGLES.get(which))
                .orElseThrow(() -> new InputException(particles.places().get(row) + ": there is no column _"
                        + ANGLES.get(which) + "; give a file with all three angles"));
    }

    ParticleStar withRotations(List<Matrix> rotations) {
        List<EulerAngles> angles = rotations.stream().map(EulerAngles::of).toList();
        return new ParticleStar(
                others,
                particles
                        .with(ANGLES.get(0), i -> angles.get(i).rot())
                        .with(ANGLES.get(1), i -> angles.get(i).tilt())
                        .with(ANGLES.get(2), i -> angles.get(i).psi()));
    }

    private Optional<StarBlock> optics() {
        return others.stream().filter(block -> block.name().equals("optics")).findFirst();
    }

    private double pixelSize(int row, double otherwise) {
        for (StarBlock optics : optics().filter(block -> block.has(GROUP) && block.has(PIXEL)).stream()
                .toList()) {
            for (int group = 0; group < optics.rows().size(); group++) {
                if (!particles.has(GROUP) || optics.number(group, GROUP).equals(particles.number(row, GROUP))) {
                    return optics.number(group, PIXEL).orElseThrow();
                }
            }
            throw new InputException(particles.places().get(row) + ": the optics group " + particles.text(row, GROUP)
                    + " is not in data_optics; add it there");
        }
        double size = 1e4
                * particles.number(row, "rlnDetectorPixelSize").orElse(0)
                / particles.number(row, "rlnMagnification").orElse(0);
        return size > 0 && Double.isFinite(size) ? size : otherwise;
    }

    /** Returns the shift in pixels that centres a particle, given the pixel size to assume if the file has none. */
    double origin(int row, int axis, double pixelSize) {
        OptionalDouble inAngstrom = particles.number(row, ORIGINS.get(axis) + "Angst");
        return inAngstrom.isPresent()
                ? inAngstrom.getAsDouble() / pixelSize(row, pixelSize)
                : particles.number(row, ORIGINS.get(axis)).orElse(0);
    }

    /** Adds what RELION 3.1 needs and an older file lacks: an optics group for each setting, and origins in ångström. */
    ParticleStar withOptics(int size, double pixelSize) {
        if (optics().isPresent()) {
            return this;
        }
        List<List<Double>> settings = IntStream.range(0, particles.rows().size())
                .mapToObj(i -> Stream.concat(
                                IntStream.range(0, USUAL.size())
                                        .mapToObj(k -> particles
                                                .number(i, MICROSCOPE.get(k))
                                                .orElse(USUAL.get(k))),
                                Stream.of(pixelSize(i, pixelSize)))
                        .toList())
                .toList();
        List<List<Double>> groups = settings.stream().distinct().toList();
        StarBlock optics = StarBlock.empty("optics", groups.size())
                .with(GROUP, g -> g + 1)
                .with("rlnOpticsGroupName", g -> "opticsGroup" + (g + 1));
        for (int k = 0; k <= MICROSCOPE.size(); k++) {
            int column = k;
            optics = optics.with(
                    k < MICROSCOPE.size() ? MICROSCOPE.get(k) : PIXEL,
                    g -> groups.get(g).get(column));
        }
        optics = (size > 0 ? optics.with("rlnImageSize", g -> size) : optics).with("rlnImageDimensionality", g -> 2);
        StarBlock grouped = particles.named("particles").with(GROUP, i -> groups.indexOf(settings.get(i)) + 1);
        for (String origin : ORIGINS) {
            if (particles.has(origin) && !particles.has(origin + "Angst")) {
                grouped = grouped.with(
                        origin + "Angst", i -> particles.number(i, origin).orElseThrow() * pixelSize(i, pixelSize));
            }
        }
        return new ParticleStar(
                Stream.concat(Stream.of(optics), others.stream()).toList(), grouped);
    }

    void write(OutputStream bytes) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
        for (StarBlock block : others) {
            block.write(out);
        }
        particles.write(out);
        out.flush();
    }
}
