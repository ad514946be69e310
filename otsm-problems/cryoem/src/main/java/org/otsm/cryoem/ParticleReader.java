package org.otsm.cryoem;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Inputs;

/** One reading of a list of images: it finds each one's stack, pixel size and origin, and checks that they fit together. */
final class ParticleReader {
    /** Where pixels differ by more, the coarser images lack frequencies that detection leans on. */
    private static final double MOST_RESCALING = 1.5;

    private final Inputs inputs;
    private final Path file;
    private final Consumer<String> warnings;
    private final FileWarnings ofStacks = new FileWarnings();
    private final Map<String, MrcFile> stacks = new HashMap<>();

    ParticleReader(Inputs inputs, Path file, Consumer<String> warnings) {
        this.inputs = inputs;
        this.file = file;
        this.warnings = warnings;
    }

    Particles stack() {
        MrcFile stack = open(file);
        requireFew(stack.count());
        if (stack.looksLikeVolume()) {
            ofStacks.add(
                    file,
                    "this seems to be a volume, whose slices are no projections; give a stack of images, such as simulate makes from a volume");
        }
        ofStacks.giveTo(warnings);
        String format = ImageName.parse(ImageName.text(1, file.toString()))
                .orElseThrow()
                .format();
        return new Particles(
                file,
                IntStream.range(0, stack.count())
                        .mapToObj(i -> new Particle(
                                i,
                                new ImageName(OptionalInt.of(i + 1), file.toString(), format),
                                stack,
                                i,
                                stack.pixelSize(),
                                0,
                                0))
                        .toList(),
                ParticleStar.ofStack(file.toString(), stack.count()));
    }

    Particles listed() {
        ParticleStar star = ParticleStar.read(inputs, file);
        if (!star.particles.has(ParticleStar.IMAGE)) {
            throw new InputException(file + ": there is no column _" + ParticleStar.IMAGE
                    + ", so the images cannot be found; add it, or give the stack itself");
        }
        requireFew(star.count());
        List<Particle> particles = new ArrayList<>();
        for (int row = 0; row < star.count(); row++) {
            particles.add(particle(star, row));
            requireAlike(particles.get(0), particles.get(row), star.place(row));
        }
        ofStacks.giveTo(warnings);
        checkPixelSizes(particles);
        checkRepeats(particles, star);
        return new Particles(file, particles, star);
    }

    private void requireFew(int images) {
        if (images > CommonLines.MOST_IMAGES) {
            throw new InputException(file + ": there are " + images + " images, but at most " + CommonLines.MOST_IMAGES
                    + " are read; give class averages, not raw particles");
        }
    }

    private MrcFile open(Path path) {
        MrcFile stack = new MrcFile(inputs, path, text -> ofStacks.add(path, text));
        if (stack.axes().get(2) != 3) {
            throw new InputException(
                    path + ": the header's MAPS is " + stack.axes().get(2)
                            + ", so the sections do not follow one another along z, as a stack's images do; if it is a volume, make images from it with simulate");
        }
        return stack;
    }

    private Particle particle(ParticleStar star, int row) {
        String where = star.place(row);
        ImageName name = ImageName.parse(star.name(row))
                .orElseThrow(
                        () -> new InputException(where + ": the image's name is empty; write it as 000001@stack.mrcs"));
        MrcFile stack = stacks.computeIfAbsent(name.stack(), path -> open(locate(path, where)));
        if (name.number().isEmpty() && stack.count() > 1) {
            throw new InputException(
                    where + ": " + name.stack() + " has " + stack.count()
                            + " sections, so it is a volume or a whole stack; list 2D images, with names like 000001@stack.mrcs");
        }
        int number = name.number().orElse(1);
        if (number < 1 || number > stack.count()) {
            throw new InputException(where + ": there is no image " + star.name(row)
                    + ", as that stack has the images 1 to " + stack.count() + "; correct the name");
        }
        OptionalDouble pixelSize = pixelSize(star, row, stack);
        double originX = star.origin(row, 0, pixelSize);
        double originY = star.origin(row, 1, pixelSize);
        if (!(Math.hypot(originX, originY) < stack.size())) {
            throw new InputException(where + ": the origin lies outside the image; correct it, or the pixel size");
        }
        if (star.imageSize(row).orElse(stack.size()) != stack.size()) {
            String misfit =
                    "the images are " + stack.size() + " pixels wide, which is not the _rlnImageSize of " + file;
            if (originX != 0 || originY != 0) {
                throw new InputException(
                        where + ": " + misfit
                                + ", so its origins may not fit them; correct that size, and the pixel size if they were rescaled");
            }
            ofStacks.add(stack.name(), misfit + "; if they were rescaled, correct its pixel size");
        }
        return new Particle(row, name, stack, number - 1, pixelSize, originX, originY);
    }

    /** The STAR file decides, as it does for RELION. Many headers have 1 Å for a size that was not known. */
    private OptionalDouble pixelSize(ParticleStar star, int row, MrcFile stack) {
        OptionalDouble listed = star.pixelSize(row);
        double inHeader = stack.pixelSize().orElse(1);
        if (listed.isPresent() && !PixelSize.alike(inHeader, 1) && !PixelSize.alike(inHeader, listed.getAsDouble())) {
            ofStacks.add(
                    stack.name(),
                    "the header's pixel size, " + PixelSize.text(inHeader) + " angstrom, is not that of " + file
                            + ", which was used; correct whichever is wrong");
        }
        if (listed.isEmpty() && star.isShiftedInAngstrom(row)) {
            ofStacks.add(
                    stack.name(),
                    file + " gives no pixel size, so its origins were converted with the header's "
                            + PixelSize.text(inHeader) + " angstrom; if that is wrong, add a column _" + Optics.PIXEL);
        }
        return listed.isPresent() ? listed : stack.pixelSize();
    }

    private static void requireAlike(Particle first, Particle next, String where) {
        if (next.stack().size() != first.stack().size()) {
            throw new InputException(where + ": this image is " + next.stack().size()
                    + " pixels wide, but the first is " + first.stack().size() + "; extract all at one size");
        }
        if (next.pixelSize().isPresent() != first.pixelSize().isPresent()) {
            throw new InputException(where + ": of " + first.stack().name() + " and "
                    + next.stack().name()
                    + ", only one gives its pixel size, so their scales may differ; add a column _" + Optics.PIXEL);
        }
    }

    private void checkPixelSizes(List<Particle> particles) {
        DoubleSummaryStatistics sizes = particles.stream()
                .mapToDouble(image -> image.pixelSize().orElse(1))
                .summaryStatistics();
        String mixed = file + ": the pixel sizes range from " + PixelSize.text(sizes.getMin()) + " to "
                + PixelSize.text(sizes.getMax()) + " angstrom";
        if (sizes.getMax() > MOST_RESCALING * sizes.getMin()) {
            throw new InputException(mixed + ", more than the factor of " + MOST_RESCALING
                    + " that is rescaled; correct them, or extract all images at one pixel size");
        }
        if (!PixelSize.alike(sizes.getMin(), sizes.getMax())) {
            warnings.accept(mixed + "; all images were rescaled to the finest to detect their lines");
        }
    }

    private void checkRepeats(List<Particle> particles, ParticleStar star) {
        Set<List<?>> seen = new HashSet<>();
        List<String> repeats = particles.stream()
                .filter(image -> !seen.add(List.of(image.stack(), image.index())))
                .map(image -> star.name(image.row()))
                .toList();
        if (!repeats.isEmpty()) {
            warnings.accept(file + ": images are listed again, and count each time (" + repeats.size() + "): "
                    + Report.some(repeats));
        }
    }

    private Path locate(String name, String where) {
        try {
            Path stack = Path.of(name);
            Stream<Path> upwards = Stream.iterate(file.toAbsolutePath().getParent(), Objects::nonNull, Path::getParent)
                    .map(folder -> folder.resolve(stack));
            return Stream.of(Stream.of(file.resolveSibling(stack)), upwards, Stream.of(stack))
                    .flatMap(paths -> paths)
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElseThrow(
                            () -> new InputException(
                                    where + ": the stack " + name
                                            + " is neither beside the STAR file nor above it; run from the RELION project's folder, or correct the name"));
        } catch (InvalidPathException e) {
            throw new InputException(where + ": the stack's name is no possible path; correct it", e);
        }
    }
}
