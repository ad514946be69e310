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
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;

/** The blocks of a STAR file of particles, and what RELION's labels in them mean. Immutable. */
final class ParticleStar {
    static final String IMAGE = "rlnImageName";

    private static final String CLASS_AVERAGE = "rlnReferenceImage";
    static final String CLASS = "rlnClassNumber";
    private static final String SHARE = "rlnClassDistribution";
    private static final String PARTICLES = "particles";
    private static final List<String> ANGLES = List.of("rlnAngleRot", "rlnAngleTilt", "rlnAnglePsi");
    private static final List<String> ORIGINS = List.of("rlnOriginX", "rlnOriginY");

    private final List<StarBlock> others;
    private final Optics optics;
    final StarBlock particles;

    private ParticleStar(List<StarBlock> others, StarBlock particles) {
        this.others = others;
        this.particles = particles;
        optics = new Optics(particles, others);
    }

    static ParticleStar read(Inputs inputs, Path file) {
        List<StarBlock> blocks = new ArrayList<>(StarReader.read(inputs, file));
        blocks.removeIf(block -> block.rows().isEmpty());
        blocks.replaceAll(block -> block.has(CLASS_AVERAGE) && !block.has(IMAGE)
                ? block.with(IMAGE, i -> block.text(i, CLASS_AVERAGE))
                : block);
        List<StarBlock> listing =
                blocks.stream().filter(block -> block.has(IMAGE)).toList();
        if (listing.size() > 1) {
            throw new InputException(listing.get(1).places().get(0)
                    + ": a second block lists images; join them in one, as relion_star_handler --combine does");
        }
        StarBlock particles = Stream.concat(
                        blocks.stream().filter(block -> block.name().equals(PARTICLES)),
                        Stream.concat(listing.stream(), blocks.stream().filter(block -> block.has(ANGLES.get(0)))))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        file + ": no block lists particles; give a STAR file with rows under _" + IMAGE));
        blocks.remove(particles);
        if (blocks.stream().filter(block -> block.name().equals(Optics.BLOCK)).count() > 1) {
            throw new InputException(file
                    + ": there are two blocks data_optics; join them in one, as relion_star_handler --combine does");
        }
        return new ParticleStar(blocks, particles);
    }

    /** Returns particles of which nothing is known. */
    static ParticleStar ofCount(int count) {
        return new ParticleStar(List.of(), StarBlock.empty(PARTICLES, count)).withOptics(0, i -> 1);
    }

    static ParticleStar ofStack(String stack, int count) {
        return new ParticleStar(
                List.of(), StarBlock.empty(PARTICLES, count).with(IMAGE, i -> ImageName.text(i + 1, stack)));
    }

    int count() {
        return particles.rows().size();
    }

    String name(int row) {
        return particles.text(row, IMAGE);
    }

    String place(int row) {
        return particles.places().get(row);
    }

    /** Returns whether a row is a class without particles. Its average is blank, or left over from an earlier round. */
    boolean isEmptyClass(int row) {
        return particles.has(SHARE)
                && (particles.text(row, SHARE).matches("(?i)-?nan")
                        || particles.number(row, SHARE).orElseThrow() == 0);
    }

    ParticleStar only(List<Integer> rows) {
        return new ParticleStar(others, particles.only(rows));
    }

    List<Matrix> rotations() {
        return IntStream.range(0, count())
                .mapToObj(i -> new EulerAngles(angle(i, 0), angle(i, 1), angle(i, 2)).rotation())
                .toList();
    }

    private double angle(int row, int which) {
        return particles
                .number(row, ANGLES.get(which))
                .orElseThrow(() -> new InputException(place(row) + ": there is no column _" + ANGLES.get(which)
                        + "; give a file with all three angles"));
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

    /** Sets the origins, given in each image's pixels, in the optics groups' ångström and in any columns of pixels that the file has. */
    ParticleStar withOrigins(Matrix origins) {
        StarBlock block = particles;
        for (int k = 0; k < ORIGINS.size(); k++) {
            int axis = k;
            block = block.with(
                    ORIGINS.get(axis) + "Angst",
                    i -> origins.get(i, axis) * pixelSize(i).orElse(1));
            if (block.has(ORIGINS.get(axis))) {
                block = block.with(ORIGINS.get(axis), i -> origins.get(i, axis));
            }
        }
        return new ParticleStar(others, block);
    }

    ParticleStar with(String label, IntFunction<Object> values) {
        return new ParticleStar(others, particles.with(label, values));
    }

    ParticleStar without(String label) {
        return new ParticleStar(others, particles.without(label));
    }

    /** Returns whether the images are said to be cut from micrographs, as no class average is. */
    boolean listsRawParticles() {
        return particles.has("rlnMicrographName") || particles.has("rlnCoordinateX");
    }

    Optics optics() {
        return optics;
    }

    OptionalDouble pixelSize(int row) {
        return optics.pixelSize(row);
    }

    OptionalDouble imageSize(int row) {
        return optics.setting(row, Optics.SIZE);
    }

    /** Returns the settings that a CTF needs and the file lacks, if it gives a defocus. */
    List<String> assumedSettings() {
        return particles.has(Optics.DEFOCUS) ? optics.unknown() : List.of();
    }

    boolean isShiftedInAngstrom(int row) {
        return ORIGINS.stream()
                .anyMatch(origin -> particles.number(row, origin + "Angst").orElse(0) != 0);
    }

    /** Returns the shift in pixels that centres a particle. */
    double origin(int row, int axis, OptionalDouble pixelSize) {
        OptionalDouble inAngstrom = particles.number(row, ORIGINS.get(axis) + "Angst");
        if (inAngstrom.isEmpty()) {
            return particles.number(row, ORIGINS.get(axis)).orElse(0);
        }
        if (pixelSize.isEmpty() && inAngstrom.getAsDouble() != 0) {
            throw new InputException(place(row)
                    + ": the origin is in angstrom, but neither this file nor the stack gives a pixel size; add a column _"
                    + Optics.PIXEL);
        }
        return inAngstrom.getAsDouble() / pixelSize.orElse(1);
    }

    /** Adds what RELION 3.1 needs and the file lacks: complete optics groups, and origins in ångström. */
    ParticleStar withOptics(int size, IntToDoubleFunction pixelSizes) {
        Optics.Grouping groups = optics.completed(size, pixelSizes);
        StarBlock grouped = particles.named(PARTICLES).with(Optics.GROUP, groups.numbers()::get);
        for (String origin : ORIGINS) {
            if (particles.has(origin)) {
                grouped = grouped.withDefault(
                        origin + "Angst", i -> particles.number(i, origin).orElseThrow() * pixelSizes.applyAsDouble(i));
            }
        }
        return new ParticleStar(
                Stream.concat(
                                Stream.of(groups.block()),
                                others.stream().filter(block -> !block.name().equals(Optics.BLOCK)))
                        .toList(),
                grouped);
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
