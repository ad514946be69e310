package org.otsm.cryoem;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;

/** Centred projections of a volume at uniformly random rotations, with white noise and no CTF. Immutable. */
public final class Simulation implements Images {
    private static final String STACK = "particles.mrcs";

    private final List<Matrix> rotations;
    private final List<Matrix> images;
    private final double snr;
    private final double pixelSize;
    private final String source;

    private Simulation(List<Matrix> rotations, List<Matrix> images, double snr, Volume volume) {
        this.rotations = rotations;
        this.images = images;
        this.snr = snr;
        pixelSize = volume.pixelSize;
        source = volume.description;
    }

    /**
     * Returns the problem of making the images. The run's seed fixes the rotations and the noise.
     *
     * @param snr the variance of the clean pixels, over that of the noise; infinity for none
     */
    public static Problem<Simulation> of(Volume volume, int count, double snr) {
        if (count < 1 || !(snr > 0)) {
            throw new InputException(
                    "the number of images and the SNR must be positive, but are " + count + " and " + snr);
        }
        return session -> {
            int size = volume.size();
            InputException.requireMemory(count + " images", 16.0 * count * size * size);
            List<Matrix> rotations = IntStream.range(0, count)
                    .mapToObj(i -> uniform(session.random("rotation " + i)))
                    .toList();
            Matrix[] images = new Matrix[count];
            AtomicInteger done = new AtomicInteger();
            session.parallel(count, i -> {
                session.step("projecting", done.getAndIncrement(), count);
                images[i] = volume.project(rotations.get(i));
            });
            double deviation = Math.sqrt(
                    Arrays.stream(images).mapToDouble(Simulation::variance).sum() / count / snr);
            session.parallel(count, i -> {
                RandomGenerator random = session.random("noise " + i);
                images[i] = images[i].plus(deviation, Matrix.of(size, size, (y, x) -> random.nextGaussian()));
            });
            return new Simulation(rotations, List.of(images), snr, volume);
        };
    }

    private static Matrix uniform(RandomGenerator random) {
        return new EulerAngles(
                        random.nextDouble(360),
                        Math.toDegrees(Math.acos(random.nextDouble(-1, 1))),
                        random.nextDouble(360))
                .rotation();
    }

    private static double variance(Matrix image) {
        Matrix ones = Matrix.of(image.rows(), image.columns(), (y, x) -> 1);
        double pixels = ones.dot(ones);
        return Math.pow(image.plus(-image.dot(ones) / pixels, ones).norm(), 2) / pixels;
    }

    @Override
    public int count() {
        return images.size();
    }

    @Override
    public int size() {
        return images.get(0).rows();
    }

    @Override
    public Matrix pixels(int image) {
        return images.get(image);
    }

    /** Returns the true rotations. */
    public List<Matrix> rotations() {
        return rotations;
    }

    /** Returns the stack, a STAR file that lists it with the true angles, and the true rotations as a table. */
    public Report report() {
        return Report.builder()
                .line("Simulated " + count() + " images of " + size() + " x " + size() + " pixels, "
                        + (Double.isInfinite(snr) ? "without noise" : "at SNR " + snr) + ", from " + source)
                .detail("images", count())
                .detail("size", size())
                .detail("snr", snr)
                .file(STACK, out -> MrcFile.write(this, pixelSize, out))
                .file(
                        "particles.star",
                        ParticleStar.ofStack(STACK, count())
                                .withOptics(size(), i -> pixelSize)
                                .withRotations(rotations)::write)
                .sheet(
                        "truth",
                        RotationFiles.HEADER,
                        sink -> IntStream.range(0, count())
                                .forEach(
                                        i -> sink.accept(RotationFiles.row(Integer.toString(i + 1), rotations.get(i)))))
                .build();
    }
}
