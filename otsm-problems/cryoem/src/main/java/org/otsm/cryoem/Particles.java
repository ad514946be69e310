package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;

/** The images of an MRC stack, or those that a STAR file lists, with their names and RELION's columns. Immutable. */
public final class Particles implements Images {
    /** An image whose pixels span less than this share of what its stack's do in the median holds only rounding. */
    private static final double BLANK = 1e-6;

    private final Path file;
    private final List<Particle> listed;
    private final ParticleStar star;
    private final List<Particle> kept;
    private final Map<Integer, Flaw> flaws;
    private final double finest;

    Particles(Path file, List<Particle> listed, ParticleStar star) {
        this(file, listed, star, listed, Map.of());
    }

    private Particles(
            Path file, List<Particle> listed, ParticleStar star, List<Particle> kept, Map<Integer, Flaw> flaws) {
        this.file = file;
        this.listed = listed;
        this.star = star;
        this.kept = kept;
        this.flaws = flaws;
        finest = kept.stream()
                .mapToDouble(image -> image.pixelSize().orElse(1))
                .min()
                .orElseThrow();
    }

    /**
     * Opens an MRC stack, or a STAR file of RELION 3.0 or later; or returns nothing if the file is neither. A stack that
     * a STAR file names is looked for from that file's folder upwards, and then in the working directory. It has every
     * image that is listed, {@link #usable} or not.
     *
     * @throws InputException if a stack is missing, truncated or unlike the others
     */
    public static Optional<Particles> open(Inputs inputs, Path file, Consumer<String> warnings) {
        ParticleReader reader = new ParticleReader(inputs, file, warnings);
        if (MrcFile.isMrc(inputs, file)) {
            return Optional.of(reader.stack());
        }
        return StarReader.isStar(inputs, file) ? Optional.of(reader.listed()) : Optional.empty();
    }

    /**
     * Returns these particles without empty classes, blank images, and images with a pixel that is not finite. It reads
     * every image, and warns of those that it sets aside.
     *
     * @throws InputException if fewer than three are left
     * @since 0.2.0
     */
    public Particles usable(Context context) {
        double[] spreads = new double[listed.size()];
        AtomicInteger done = new AtomicInteger();
        context.parallel(spreads.length, row -> {
            context.step("checking images", done.getAndIncrement(), spreads.length);
            spreads[row] = listed.get(row).stack().spread(listed.get(row).index());
        });
        Map<MrcFile, Double> usual = listed.stream()
                .filter(image -> spreads[image.row()] > 0)
                .collect(Collectors.groupingBy(
                        Particle::stack,
                        Collectors.collectingAndThen(
                                Collectors.mapping(image -> spreads[image.row()], Collectors.toList()),
                                all -> all.stream().sorted().toList().get(all.size() / 2))));
        List<Particle> sound = new ArrayList<>();
        Map<Integer, Flaw> flawed = new TreeMap<>();
        for (Particle image : listed) {
            flaw(image, spreads[image.row()], usual.getOrDefault(image.stack(), 0.0))
                    .ifPresentOrElse(flaw -> flawed.put(image.row(), flaw), () -> sound.add(image));
        }
        byFlaw(flawed).forEach((flaw, names) -> context.warn(file + ": set aside " + flaw.describe(names)));
        if (sound.size() < CommonLines.FEWEST_IMAGES) {
            throw new InputException(file + ": common lines orient three images or more, but " + sound.size() + " of "
                    + listed.size() + " can be used; give more");
        }
        return new Particles(file, listed, star, sound, flawed);
    }

    private Optional<Flaw> flaw(Particle image, double spread, double usualSpread) {
        if (star.isEmptyClass(image.row())) {
            return Optional.of(Flaw.EMPTY);
        }
        if (Double.isNaN(spread)) {
            return Optional.of(Flaw.NOT_FINITE);
        }
        return spread <= BLANK * usualSpread ? Optional.of(Flaw.BLANK) : Optional.empty();
    }

    /**
     * Warns of all that would make RELION refuse or misread a STAR file of these particles, each with its cure.
     *
     * @since 0.2.0
     */
    public void checkForRelion(Consumer<String> warnings) {
        RelionCheck.run(file, kept, star, warnings);
    }

    @Override
    public int count() {
        return kept.size();
    }

    @Override
    public int size() {
        return kept.get(0).stack().size();
    }

    @Override
    public Matrix pixels(int image) {
        return kept.get(image).stack().section(kept.get(image).index());
    }

    /** RELION's origin is the shift that would bring the particle to the middle. */
    @Override
    public double centre(int image, int axis) {
        return Images.super.centre(image, axis)
                - (axis == 0 ? kept.get(image).originX() : kept.get(image).originY());
    }

    @Override
    public double scale(int image) {
        return kept.get(image).pixelSize().orElse(1) / finest;
    }

    Path file() {
        return file;
    }

    /** Returns all images of the file, those set aside included. */
    List<Particle> listed() {
        return listed;
    }

    List<Particle> kept() {
        return kept;
    }

    Map<Flaw, List<String>> setAside() {
        return byFlaw(flaws);
    }

    /** Returns why each row that is set aside is. */
    Map<Integer, Flaw> flaws() {
        return flaws;
    }

    private Map<Flaw, List<String>> byFlaw(Map<Integer, Flaw> ofRows) {
        Map<Flaw, List<String>> names = new EnumMap<>(Flaw.class);
        ofRows.forEach((row, flaw) ->
                names.computeIfAbsent(flaw, unused -> new ArrayList<>()).add(star.name(row)));
        return names;
    }

    /** Returns the finest pixel size in ångström, if the files give any. */
    OptionalDouble pixelSize() {
        return kept.get(0).pixelSize().isPresent() ? OptionalDouble.of(finest) : OptionalDouble.empty();
    }

    List<String> names() {
        return kept.stream().map(image -> star.name(image.row())).toList();
    }

    /** Returns the rows of all images, as the file has them. */
    ParticleStar listedStar() {
        return star;
    }

    /** Returns the rows of the images that are kept, as RELION 3.1 needs them. */
    ParticleStar star() {
        return star.only(kept.stream().map(Particle::row).toList())
                .withOptics(size(), i -> kept.get(i).pixelSize().orElse(1));
    }
}
