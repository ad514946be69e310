package org.otsm.cryoem;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.prepare.Ctf;
import org.otsm.cryoem.prepare.Exposure;

/** The images that a map is made of, with all that their files say of them. Immutable. */
final class Averages {
    final Images images;

    /** The same, if they come from files. */
    final Optional<Particles> particles;

    final List<String> names;
    final List<Exposure> exposures;

    /** Reads and checks every image, and warns of what it sets aside or must assume. */
    Averages(Images given, Context context) {
        particles = given instanceof Particles listed ? Optional.of(listed.usable(context)) : Optional.empty();
        images = particles.isPresent() ? particles.get() : given;
        names = particles
                .map(Particles::names)
                .orElseGet(() -> IntStream.rangeClosed(1, given.count())
                        .mapToObj(Integer::toString)
                        .toList());
        int middle = images.size() / 2;
        exposures = IntStream.range(0, images.count())
                .mapToObj(i -> new Exposure(
                        () -> images.pixels(i),
                        middle - images.centre(i, 0),
                        middle - images.centre(i, 1),
                        images.scale(i),
                        particles.flatMap(files -> ctf(files, i))))
                .toList();
        particles.ifPresent(files -> warnOfAssumptions(files, context));
    }

    private static Optional<Ctf> ctf(Particles files, int image) {
        Particle particle = files.kept().get(image);
        Optional<Ctf> ctf = files.listedStar()
                .optics()
                .ctf(particle.row(), particle.pixelSize().orElse(1));
        if (ctf.isPresent() && particle.pixelSize().isEmpty()) {
            throw new InputException(files.file()
                    + ": there is a defocus, but no pixel size to compute the CTF with; add a column _" + Optics.PIXEL);
        }
        return ctf;
    }

    private void warnOfAssumptions(Particles files, Context context) {
        if (pixelSize().isEmpty()) {
            context.warn(files.file()
                    + ": no pixel size is given, so it is taken for 1 angstrom; give a STAR file with _"
                    + Optics.PIXEL + ", or set it in the stack's header");
        }
        List<String> assumed = files.listedStar().assumedSettings();
        if (flipped() > 0 && !assumed.isEmpty()) {
            context.warn(files.file() + ": there is a defocus, but no _" + String.join(", _", assumed)
                    + ", so phases were flipped for the usual values (300 kV, 2.7 mm, 0.1); add the microscope's own");
        }
    }

    /** Returns the finest pixel size in ångström, if it is known. */
    OptionalDouble pixelSize() {
        return images instanceof Simulation simulation
                ? OptionalDouble.of(simulation.pixelSize)
                : particles.map(Particles::pixelSize).orElse(OptionalDouble.empty());
    }

    /** Returns the number of images whose phases are flipped. */
    long flipped() {
        return exposures.stream().filter(exposure -> exposure.ctf().isPresent()).count();
    }

    boolean areRawParticles() {
        return particles.filter(files -> files.listedStar().listsRawParticles()).isPresent();
    }

    boolean haveDefocus() {
        return particles
                .filter(files -> files.kept().stream()
                        .anyMatch(image -> files.listedStar()
                                        .optics()
                                        .setting(image.row(), Optics.DEFOCUS)
                                        .orElse(0)
                                != 0))
                .isPresent();
    }
}
