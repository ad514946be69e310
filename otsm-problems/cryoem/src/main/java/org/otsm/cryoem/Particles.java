package org.otsm.cryoem;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;

/** The images of an MRC stack, or those that a STAR file lists, with their names and RELION's columns. Immutable. */
public final class Particles implements Images {
    private static final Pattern NAME = Pattern.compile("(?:(\\d{1,9})@)?(.+?)(?::mrcs?)?");

    private record Place(MrcFile stack, int index, double originX, double originY) {}

    private final List<Place> places;
    private final ParticleStar star;

    private Particles(List<Place> places, ParticleStar star) {
        this.places = places;
        this.star = star.withOptics(size(), places.get(0).stack().pixelSize());
    }

    /**
     * Opens an MRC stack, or a STAR file of RELION 3.0 or later; or returns nothing if the file is neither. A stack that
     * a STAR file names is looked for from that file's folder upwards, and then in the working directory.
     *
     * @throws InputException if a stack is missing, truncated or unlike the others
     */
    public static Optional<Particles> open(Inputs inputs, Path file, Consumer<String> warnings) {
        if (MrcFile.isMrc(inputs, file)) {
            MrcFile stack = new MrcFile(inputs, file, warnings);
            return Optional.of(new Particles(
                    IntStream.range(0, stack.count())
                            .mapToObj(i -> new Place(stack, i, 0, 0))
                            .toList(),
                    ParticleStar.ofStack(file.toString(), stack.count())));
        }
        return StarReader.isStar(inputs, file) ? Optional.of(listed(inputs, file, warnings)) : Optional.empty();
    }

    private static Particles listed(Inputs inputs, Path file, Consumer<String> warnings) {
        ParticleStar star = ParticleStar.read(inputs, file);
        StarBlock rows = star.particles;
        if (!rows.has(ParticleStar.IMAGE)) {
            throw new InputException(file + ": there is no column _" + ParticleStar.IMAGE
                    + ", so the images cannot be found; add it, or give the stack itself");
        }
        Map<String, MrcFile> stacks = new HashMap<>();
        List<Place> places = new ArrayList<>();
        for (int i = 0; i < rows.rows().size(); i++) {
            String where = rows.places().get(i);
            Matcher name = NAME.matcher(rows.text(i, ParticleStar.IMAGE));
            if (!name.matches()) {
                throw new InputException(where + ": the image's name is empty; write it as 000001@stack.mrcs");
            }
            MrcFile stack = stacks.computeIfAbsent(
                    name.group(2), path -> new MrcFile(inputs, locate(path, file, where), warnings));
            int index = name.group(1) != null ? Integer.parseInt(name.group(1)) : stack.count() == 1 ? 1 : 0;
            if (index < 1 || index > stack.count()) {
                throw new InputException(where + ": there is no image " + name.group()
                        + ", as that stack has the images 1 to " + stack.count() + "; correct the name");
            }
            if (i > 0 && stack.size() != places.get(0).stack().size()) {
                throw new InputException(where + ": this image is " + stack.size() + " pixels wide, but the first is "
                        + places.get(0).stack().size() + "; extract all at one size");
            }
            Place place = new Place(
                    stack, index - 1, star.origin(i, 0, stack.pixelSize()), star.origin(i, 1, stack.pixelSize()));
            if (!(Math.hypot(place.originX(), place.originY()) < stack.size())) {
                throw new InputException(where + ": the origin lies outside the image; correct it, or the pixel size");
            }
            places.add(place);
        }
        return new Particles(places, star);
    }

    private static Path locate(String name, Path star, String where) {
        try {
            Path stack = Path.of(name);
            Stream<Path> upwards = Stream.iterate(star.toAbsolutePath().getParent(), Objects::nonNull, Path::getParent)
                    .map(folder -> folder.resolve(stack));
            return Stream.of(Stream.of(star.resolveSibling(stack)), upwards, Stream.of(stack))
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

    @Override
    public int count() {
        return places.size();
    }

    @Override
    public int size() {
        return places.get(0).stack().size();
    }

    @Override
    public Matrix pixels(int image) {
        return places.get(image).stack().section(places.get(image).index());
    }

    /** RELION's origin is the shift that would bring the particle to the middle. */
    @Override
    public double centre(int image, int axis) {
        return Images.super.centre(image, axis)
                - (axis == 0 ? places.get(image).originX() : places.get(image).originY());
    }

    List<String> names() {
        return IntStream.range(0, count())
                .mapToObj(i -> star.particles.text(i, ParticleStar.IMAGE))
                .toList();
    }

    ParticleStar star() {
        return star;
    }
}
