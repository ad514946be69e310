package org.otsm.cryoem;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otsm.api.Problem;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Pose;

/** Projections of a volume with white noise and no CTF, and the truth about them. Each image is made when it is read. Immutable. */
public final class Simulation implements Images {
    private static final String STACK = "particles.mrcs";

    private final List<Pose> poses;
    private final Set<Integer> junk;
    private final int size;
    private final IntFunction<Matrix> images;
    private final double snr;
    private final String source;

    /** In ångström. */
    final double pixelSize;

    Simulation(List<Pose> poses, Set<Integer> junk, int size, IntFunction<Matrix> images, double snr, Volume volume) {
        this.poses = poses;
        this.junk = junk;
        this.size = size;
        this.images = images;
        this.snr = snr;
        pixelSize = volume.voxelSize() * volume.size() / size;
        source = volume.description;
    }

    /**
     * Returns the problem of making centred images at uniformly random rotations. The run's seed fixes the rotations and the noise. A
     * {@link SimulationPlan} can make them less perfect.
     *
     * @param snr the variance of the clean pixels, over that of the noise; infinity for none
     */
    public static Problem<Simulation> of(Volume volume, int count, double snr) {
        return SimulationPlan.of(volume, count, snr);
    }

    @Override
    public int count() {
        return poses.size();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Matrix pixels(int image) {
        return images.apply(image);
    }

    /** Returns the true rotations. Those of junk mean nothing. */
    public List<Matrix> rotations() {
        return poses.stream().map(Pose::rotation).toList();
    }

    /**
     * Returns the shift in pixels that centres each particle, as a row with x and y.
     *
     * @since 0.2.0
     */
    public Matrix origins() {
        return Matrix.of(
                count(),
                2,
                (i, axis) -> axis == 0 ? poses.get(i).x() : poses.get(i).y());
    }

    /**
     * Returns whether an image, counted from 0, is junk.
     *
     * @since 0.2.0
     */
    public boolean isJunk(int image) {
        return junk.contains(image);
    }

    /** Returns the stack; a STAR file that lists it with the true angles; one that adds the origins and marks the junk; and the rotations as a table. */
    public Report report() {
        List<Matrix> rotations = rotations();
        ParticleStar star = ParticleStar.ofStack(STACK, count())
                .withOptics(size, i -> pixelSize)
                .withRotations(rotations);
        return Report.builder()
                .line("Simulated " + count() + " images of " + size + " x " + size + " pixels, "
                        + (Double.isInfinite(snr) ? "without noise" : "at SNR " + snr) + ", from " + source
                        + (junk.isEmpty() ? "" : "; " + junk.size() + " of them are junk"))
                .detail("images", count())
                .detail("size", size)
                .detail("snr", snr)
                .detail("junk", junk.size())
                .file(STACK, out -> MrcWriter.stack(size, count(), images, pixelSize, out))
                .file("particles.star", star::write)
                .file("truth.star", star.withOrigins(origins()).with(ParticleStar.CLASS, i -> isJunk(i) ? 2 : 1)::write)
                .sheet(
                        "truth",
                        RotationFiles.HEADER,
                        sink -> IntStream.range(0, count())
                                .forEach(
                                        i -> sink.accept(RotationFiles.row(Integer.toString(i + 1), rotations.get(i)))))
                .build();
    }
}
