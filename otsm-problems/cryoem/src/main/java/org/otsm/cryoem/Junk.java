package org.otsm.cryoem;

import java.util.random.RandomGenerator;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Pose;

/** Simulated images that show no single particle. */
final class Junk {
    private Junk() {}

    /** Returns in turn nothing, a texture, a blob of ice, and two particles side by side, at any scale. */
    static Matrix of(int number, Volume volume, RandomGenerator random) {
        int size = volume.size();
        Picture image =
                switch (number % 4) {
                    case 0 -> Picture.of(size, (x, y) -> 0);
                    case 1 ->
                        blurred(Picture.of(size, (x, y) -> random.nextGaussian()))
                                .times(Picture.disc(size, size / 3.0));
                    case 2 -> ice(size, random.nextDouble(size / 8.0, size / 4.0), random.nextDouble(0.6, 1));
                    default -> pair(particle(volume, 0.22 * size, random), particle(volume, -0.22 * size, random));
                };
        return image.matrix();
    }

    private static Picture ice(int size, double radius, double flatness) {
        return blurred(Picture.of(size, (x, y) -> Picture.distance(x, y / flatness) < radius ? 1 : 0));
    }

    private static Picture blurred(Picture image) {
        return image.transform()
                .filtered((x, y) -> Math.exp(-(x * x + y * y) / 100.0))
                .inverse();
    }

    private static Picture particle(Volume volume, double offset, RandomGenerator random) {
        return Picture.of(volume.project(Pose.anyRotation(random))).moved(offset, 0);
    }

    private static Picture pair(Picture one, Picture other) {
        return Picture.of(one.size(), (x, y) -> one.at(x, y) + other.at(x, y));
    }
}
