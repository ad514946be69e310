package org.otsm.cryoem.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.linalg.Matrix;

/** A Gaussian of the deviation σ at c has the transform (2πσ²)^(d/2)·exp(−2π²σ²|q|²/L²)·exp(−2πi q·c/L), and projects to a Gaussian. */
class FourierTest {
    private static final double SIGMA = 2;
    private static final Matrix CENTRE = Matrix.ofRows(new double[] {4}, new double[] {-2}, new double[] {3});
    private static final Density BLOB = Density.of(32, (x, y, z) -> bell(x - 4) * bell(y + 2) * bell(z - 3));

    private static double bell(double distance) {
        return Math.exp(-distance * distance / (2 * SIGMA * SIGMA));
    }

    private static Picture spot(int size, double atX, double atY) {
        return Picture.of(size, (x, y) -> bell(x - atX) * bell(y - atY));
    }

    private static Picture projection(Matrix rotation) {
        Matrix seen = rotation.transposeTimes(CENTRE);
        return Picture.of(spot(32, seen.get(0, 0), seen.get(1, 0)).matrix().times(SIGMA * Math.sqrt(2 * Math.PI)));
    }

    private static double apart(Picture one, Picture other) {
        return one.matrix().plus(-1, other.matrix()).largestEntry()
                / other.matrix().largestEntry();
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 33, 46})
    void samplesOnRaysAreTheTransform(int size) {
        Rings rings = new Rings(6, 5);
        Samples samples = spot(size, 3, -1).sampled(rings);
        for (int p = 0; p < rings.points(); p++) {
            double k = Rings.LOWEST + rings.ring(p);
            double angle = Math.PI * Math.floorDiv(p, rings.count()) / rings.rays();
            double height = 2 * Math.PI * SIGMA * SIGMA * Math.exp(-2 * Math.pow(Math.PI * SIGMA * k / size, 2));
            double phase = -2 * Math.PI * k * (3 * Math.cos(angle) - Math.sin(angle)) / size;
            assertThat(samples.real[p]).isCloseTo(height * Math.cos(phase), within(0.02 * height));
            assertThat(samples.imaginary[p]).isCloseTo(height * Math.sin(phase), within(0.02 * height));
        }
    }

    @Test
    void movingAndResizingKeepTheParticleInItsPlace() {
        assertThat(apart(spot(33, 3, -1).transform().moved(-1.5, 2.25).inverse(), spot(33, 1.5, 1.25)))
                .isLessThan(1e-6);
        Picture finer = Picture.of(66, (x, y) -> bell(x / 2.0 - 3) * bell(y / 2.0 + 1));
        assertThat(apart(finer.transform().resized(33).inverse(), spot(33, 3, -1)))
                .isLessThan(1e-6);
    }

    @Test
    void aSliceOfTheTransformIsAProjection() {
        Matrix rotation = Pose.anyRotation(new Random(1));
        assertThat(apart(BLOB.slices().projection(rotation), projection(rotation)))
                .isLessThan(0.02);
    }

    @Test
    void projectionsGiveTheirMapBack() {
        Reconstruction sum = new Reconstruction(32);
        Random random = new Random(2);
        for (int i = 0; i < 150; i++) {
            Matrix rotation = Pose.anyRotation(random);
            sum.add(Reconstruction.section(projection(rotation), 32), rotation);
        }
        Density map = Reconstruction.merged(List.of(sum), 0.01);
        assertThat(map.at(4, -2, 3)).isCloseTo(1, within(0.03));
        assertThat(map.sum((x, y, z) -> Math.pow(map.at(x, y, z) - BLOB.at(x, y, z), 2)))
                .isLessThan(0.002 * BLOB.sum((x, y, z) -> Math.pow(BLOB.at(x, y, z), 2)));
    }

    /** A shift by d turns the shell k's correlation into the mean of cos(2π q·d/L) over its sphere, which is sin(x)/x at x = 2πkd/L. */
    @Test
    void theShellCorrelationWithAShiftedCopyIsASinc() {
        double[] shells = BLOB.shellCorrelation(Density.of(32, (x, y, z) -> BLOB.at(x + 2, y, z)));
        for (int k = 3; k < 9; k++) {
            double angle = 2 * Math.PI * k * 2 / 32;
            assertThat(shells[k]).isCloseTo(Math.sin(angle) / angle, within(0.04));
        }
    }
}
