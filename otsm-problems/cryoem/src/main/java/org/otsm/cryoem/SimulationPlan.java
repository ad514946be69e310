package org.otsm.cryoem;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.fourier.Picture;
import org.otsm.cryoem.fourier.Pose;

/**
 * The problem of making a {@link Simulation}. The run's seed fixes all that is random. Immutable: each setting returns a changed copy.
 *
 * @since 0.2.0
 */
public final class SimulationPlan implements Problem<Simulation> {
    /** The standard deviation in degrees of the preferred views about their pole, along each axis. */
    private static final double SPREAD = 12;

    private final Volume volume;
    private final int count;
    private final double snr;
    private final double shift;
    private final double junk;
    private final double preferred;
    private final int box;

    private SimulationPlan(Volume volume, int count, double snr, double shift, double junk, double preferred, int box) {
        this.volume = volume;
        this.count = count;
        this.snr = snr;
        this.shift = shift;
        this.junk = junk;
        this.preferred = preferred;
        this.box = box;
    }

    /**
     * Returns the plan of centred projections at uniform rotations, as wide as the volume.
     *
     * @param snr the variance of the clean pixels, over that of the noise; infinity for none
     */
    public static SimulationPlan of(Volume volume, int count, double snr) {
        if (count < 1 || !(snr > 0)) {
            throw new InputException(
                    "the number of images and the SNR must be positive, but are " + count + " and " + snr);
        }
        return new SimulationPlan(volume, count, snr, 0, 0, 0, volume.size());
    }

    /** Moves each particle off centre by up to this many pixels of the box, along x and along y. */
    public SimulationPlan shift(double pixels) {
        return new SimulationPlan(volume, count, snr, pixels, junk, preferred, box);
    }

    /** Makes a share of the images junk: in turn nothing but noise, a texture, a blob of ice, and two particles. */
    public SimulationPlan junk(double share) {
        return new SimulationPlan(volume, count, snr, shift, share("--junk", share), preferred, box);
    }

    /** Puts a share of the views near one pole. */
    public SimulationPlan preferred(double share) {
        return new SimulationPlan(volume, count, snr, shift, junk, share("--preferred", share), box);
    }

    /** Sets the images' width. The field of view stays, so the pixels become finer or coarser. */
    public SimulationPlan box(int pixels) {
        if (pixels < 8 || pixels > MrcHeader.WIDEST / 8) {
            throw new InputException(
                    "--box must lie between 8 and " + MrcHeader.WIDEST / 8 + " pixels, but is " + pixels);
        }
        return new SimulationPlan(volume, count, snr, shift, junk, preferred, pixels);
    }

    private static double share(String option, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new InputException(option + " must be a share between 0 and 1, but is " + share);
        }
        return share;
    }

    @Override
    public Simulation solve(Session session) {
        if (!(shift >= 0 && 2 * shift <= box)) {
            throw new InputException("--shift must lie between 0 and " + box / 2 + " pixels, but is " + shift);
        }
        InputException.requireMemory(count + " images", 16.0 * count * volume.size() * volume.size());
        List<Pose> poses = IntStream.range(0, count)
                .mapToObj(i -> pose(session.random("rotation " + i)))
                .toList();
        Matrix[] clean = new Matrix[count];
        AtomicInteger done = new AtomicInteger();
        session.parallel(count, i -> {
            session.step("projecting", done.getAndIncrement(), count);
            clean[i] = volume.project(poses.get(i).rotation());
        });
        double variance =
                Arrays.stream(clean).mapToDouble(SimulationPlan::variance).sum() / count;
        List<Integer> spoilt = session.random("junk")
                .ints(0, count)
                .distinct()
                .limit(Math.round(junk * count))
                .boxed()
                .toList();
        session.parallel(spoilt.size(), k -> {
            Matrix image = Junk.of(k, volume, session.random("junk " + k));
            clean[spoilt.get(k)] =
                    image.times(Math.sqrt(variance / Math.max(Double.MIN_NORMAL * (1 + variance), variance(image))));
        });
        return new Simulation(
                poses,
                Set.copyOf(spoilt),
                box,
                i -> noisy(placed(clean[i], poses.get(i)), Math.sqrt(variance / snr), session.random("noise " + i)),
                snr,
                volume);
    }

    private Pose pose(RandomGenerator random) {
        EulerAngles uniform = new EulerAngles(
                random.nextDouble(360), Math.toDegrees(Math.acos(random.nextDouble(-1, 1))), random.nextDouble(360));
        double x = shift * random.nextDouble(-1, 1);
        double y = shift * random.nextDouble(-1, 1);
        double tilt = random.nextDouble() < preferred
                ? SPREAD * Math.hypot(random.nextGaussian(), random.nextGaussian())
                : uniform.tilt();
        return new Pose(new EulerAngles(uniform.rot(), tilt, uniform.psi()).rotation(), x, y);
    }

    private Matrix placed(Matrix image, Pose pose) {
        return shift == 0 && box == image.rows()
                ? image
                : Picture.of(image)
                        .transform()
                        .resized(box)
                        .moved(-pose.x(), -pose.y())
                        .inverse()
                        .matrix();
    }

    private Matrix noisy(Matrix image, double deviation, RandomGenerator random) {
        return image.plus(deviation, Matrix.of(box, box, (y, x) -> random.nextGaussian()));
    }

    private static double variance(Matrix image) {
        Matrix ones = Matrix.of(image.rows(), image.columns(), (y, x) -> 1);
        double pixels = ones.dot(ones);
        return Math.pow(image.plus(-image.dot(ones) / pixels, ones).norm(), 2) / pixels;
    }
}
