package org.otsm.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;

class RotationTest {
    @Test
    void aThirdOfATurnAboutTheDiagonalTakesXToYToZ() {
        assertThat(Rotation.ofQuaternion(3, 3, 3, 3)
                        .plus(-1, Matrix.ofRows(new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}))
                        .largestEntry())
                .isLessThan(1e-15);
    }

    @Test
    void quaternionsComeBackEvenFromNearlyHalfATurn() {
        Random random = new Random(1);
        for (int k = 0; k < 200; k++) {
            double[] q = {
                random.nextGaussian(),
                random.nextGaussian(),
                random.nextGaussian(),
                Math.pow(1e-12, random.nextDouble())
            };
            double length = Math.sqrt(Arrays.stream(q).map(x -> x * x).sum());
            assertThat(Rotation.quaternion(Rotation.ofQuaternion(q[0], q[1], q[2], q[3])))
                    .containsExactly(Arrays.stream(q).map(x -> x / length).toArray(), within(1e-14));
        }
    }

    @Test
    void aRoundedMatrixIsMendedButAStretchOrAMirrorIsRefused() {
        assertThat(Rotation.nearest(Matrix.ofRows(new double[][] {{0.71, -0.71}, {0.71, 0.71}}))
                        .get(1, 0))
                .isCloseTo(Math.sqrt(0.5), within(1e-15));
        assertThatThrownBy(() -> Rotation.nearest(Matrix.identity(3, 3).times(1.1)))
                .hasMessageContaining("no rotation");
        assertThatThrownBy(() -> Rotation.nearest(Matrix.identity(3, 3).times(-1)))
                .hasMessageContaining("reflection");
    }
}
