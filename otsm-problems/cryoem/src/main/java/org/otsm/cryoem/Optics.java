package org.otsm.cryoem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.cryoem.prepare.Ctf;

/**
 * The settings of a STAR file's images. RELION 3.1 keeps them in the optics group, 3.0 in the image's row, and a model
 * file in a block for all. They are looked for in that order. Immutable.
 */
final class Optics {
    static final String BLOCK = "optics";
    static final String GROUP = "rlnOpticsGroup";
    static final String PIXEL = "rlnImagePixelSize";
    static final String DEFOCUS = "rlnDefocusU";
    static final String SIZE = "rlnImageSize";

    /** A micrograph's pixel size is not among them, as images are binned when they are extracted. */
    private static final List<String> PIXELS = List.of(PIXEL, "rlnPixelSize", "rlnSamplingRate", "rlnSamplingRateX");

    /** RELION 3.1 needs these in its optics block. Where the input lacks them, the usual values stand in. */
    private static final List<String> MICROSCOPE =
            List.of("rlnVoltage", "rlnSphericalAberration", "rlnAmplitudeContrast");

    private static final List<Double> USUAL = List.of(300.0, 2.7, 0.1);

    /** Pixel sizes beyond these, in ångström, are in some other unit, or damaged. */
    private static final double FINEST = 1e-3;

    private static final double COARSEST = 1e5;

    private static final double LEAST_DEFOCUS = 20;
    private static final double MOST_KILOVOLTS = 5000;

    /** A row of a block. */
    private record Row(StarBlock block, int index) {}

    private final StarBlock particles;
    private final Optional<StarBlock> groups;
    private final Map<Double, Integer> rowsByGroup = new HashMap<>();
    private final List<Row> general;

    Optics(StarBlock particles, List<StarBlock> others) {
        this.particles = particles;
        groups = others.stream().filter(block -> block.name().equals(BLOCK)).findFirst();
        general = others.stream()
                .filter(block -> !block.name().equals(BLOCK) && block.rows().size() == 1)
                .map(block -> new Row(block, 0))
                .toList();
        groups.ifPresent(block -> {
            for (int g = 0; g < block.rows().size(); g++) {
                if (rowsByGroup.put(block.number(g, GROUP).orElse(g + 1), g) != null) {
                    throw new InputException(block.places().get(g) + ": the optics group " + block.text(g, GROUP)
                            + " occurs twice; give each its own number");
                }
            }
        });
    }

    /** Returns an image's row of the optics block, which is 0 where there is no such block. */
    private int group(int image) {
        if (groups.isEmpty() || (rowsByGroup.size() == 1 && !particles.has(GROUP))) {
            return 0;
        }
        String where = particles.places().get(image);
        Integer row = rowsByGroup.get(particles
                .number(image, GROUP)
                .orElseThrow(() -> new InputException(where + ": there are " + rowsByGroup.size()
                        + " optics groups, but no column _" + GROUP + " says which is this image's; add it")));
        if (row == null) {
            throw new InputException(where + ": the optics group " + particles.text(image, GROUP)
                    + " is not in data_optics; add it there");
        }
        return row;
    }

    private List<Row> sources(int image) {
        List<Row> sources = new ArrayList<>();
        groups.ifPresent(block -> sources.add(new Row(block, group(image))));
        sources.add(new Row(particles, image));
        sources.addAll(general);
        return sources;
    }

    OptionalDouble setting(int image, String label) {
        return sources(image).stream()
                .flatMapToDouble(row -> row.block().number(row.index(), label).stream())
                .findFirst();
    }

    /** Returns an image's pixel size in ångström. Programs write 0 for one that they do not know. */
    OptionalDouble pixelSize(int image) {
        for (Row row : sources(image)) {
            ToDoubleFunction<String> value =
                    label -> row.block().number(row.index(), label).orElse(0);
            double magnification = value.applyAsDouble("rlnMagnification");
            double size = PIXELS.stream()
                    .mapToDouble(value)
                    .filter(stated -> stated != 0)
                    .findFirst()
                    .orElse(magnification == 0 ? 0 : 1e4 * value.applyAsDouble("rlnDetectorPixelSize") / magnification);
            if (size >= FINEST && size <= COARSEST) {
                return OptionalDouble.of(size);
            }
            if (size != 0) {
                throw new InputException(row.block().places().get(row.index()) + ": " + size
                        + " angstrom is no possible pixel size; correct it");
            }
        }
        return OptionalDouble.empty();
    }

    /** Returns the settings of the microscope that the file does not give. */
    List<String> unknown() {
        return MICROSCOPE.stream().filter(label -> setting(0, label).isEmpty()).toList();
    }

    /** Returns an image's CTF, if it has a defocus and its phases are not flipped yet. */
    Optional<Ctf> ctf(int image, double pixelSize) {
        double defocus = setting(image, DEFOCUS).orElse(0);
        if (defocus == 0
                || Stream.of("rlnCtfDataArePhaseFlipped", "rlnCtfDataAreCtfPremultiplied")
                        .anyMatch(done -> setting(image, done).orElse(0) != 0)) {
            return Optional.empty();
        }
        List<Double> microscope = microscope(image);
        String where = particles.places().get(image);
        if (Math.abs(defocus) < LEAST_DEFOCUS) {
            throw new InputException(where + ": a _" + DEFOCUS + " of " + defocus
                    + " seems to be in micrometres; give it in angstrom, or 0 for images that are corrected already");
        }
        if (microscope.get(0) < 1 || microscope.get(0) > MOST_KILOVOLTS) {
            throw new InputException(
                    where + ": its _rlnVoltage is " + microscope.get(0) + "; give it in kilovolts, such as 300");
        }
        if (microscope.get(2) < 0 || microscope.get(2) > 1) {
            throw new InputException(where + ": its _rlnAmplitudeContrast is " + microscope.get(2)
                    + "; give a share from 0 to 1, such as 0.1");
        }
        return Optional.of(new Ctf(
                defocus,
                setting(image, "rlnDefocusV").orElse(defocus),
                setting(image, "rlnDefocusAngle").orElse(0),
                microscope.get(0),
                microscope.get(1),
                microscope.get(2),
                setting(image, "rlnPhaseShift").orElse(0),
                pixelSize));
    }

    /** An optics block, and the number of each image's group. */
    record Grouping(StarBlock block, List<Integer> numbers) {}

    /**
     * Returns an optics block with all that RELION 3.1 needs, and a group for each setting that an image has. The file's
     * own groups keep their columns.
     *
     * @param size the images' width, or 0 if it is not known
     */
    Grouping completed(int size, IntToDoubleFunction pixelSizes) {
        Map<List<?>, Integer> numbersBySetting = new HashMap<>();
        List<Integer> examples = new ArrayList<>();
        List<Integer> numbers = new ArrayList<>();
        for (int image = 0; image < particles.rows().size(); image++) {
            List<?> setting = List.of(group(image), microscope(image), pixelSizes.applyAsDouble(image));
            if (numbersBySetting.putIfAbsent(setting, examples.size() + 1) == null) {
                examples.add(image);
            }
            numbers.add(numbersBySetting.get(setting));
        }
        // The groups keep their order, and so their numbers, unless one is unused or must be split.
        List<Integer> ordered =
                examples.stream().sorted(Comparator.comparingInt(this::group)).toList();
        int[] renumbered = new int[ordered.size() + 1];
        IntStream.range(0, ordered.size()).forEach(g -> renumbered[numbers.get(ordered.get(g))] = g + 1);
        numbers.replaceAll(number -> renumbered[number]);
        return new Grouping(block(ordered, size, pixelSizes), numbers);
    }

    private List<Double> microscope(int image) {
        return IntStream.range(0, MICROSCOPE.size())
                .mapToObj(k -> setting(image, MICROSCOPE.get(k)).orElse(USUAL.get(k)))
                .toList();
    }

    /** Takes one image of each group. */
    private StarBlock block(List<Integer> examples, int size, IntToDoubleFunction pixelSizes) {
        StarBlock block = groups.orElse(StarBlock.empty(BLOCK, 1))
                .only(examples.stream().map(this::group).toList())
                .with(GROUP, g -> g + 1)
                .withDefault("rlnOpticsGroupName", g -> "opticsGroup" + (g + 1));
        for (int k = 0; k < MICROSCOPE.size(); k++) {
            int setting = k;
            block = block.withDefault(
                    MICROSCOPE.get(k), g -> microscope(examples.get(g)).get(setting));
        }
        block = block.with(PIXEL, g -> pixelSizes.applyAsDouble(examples.get(g)));
        return (size > 0 ? block.with(SIZE, g -> size) : block).withDefault("rlnImageDimensionality", g -> 2);
    }
}
