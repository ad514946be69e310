package org.otsm.multiset.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

class SparseSphereTest {
    private static Matrix project(Matrix target, double bound) {
        MatrixBuffer nearest = MatrixBuffer.zeros(target.rows(), 1);
        new SparseSphere(bound / Math.sqrt(target.rows()))
                .projector(target.rows(), 1)
                .project(target, nearest);
        return nearest.freeze();
    }

    /** For every λ ≥ 0, b′a ≤ ‖soft(b, λ)‖₂ + λ‖a‖₁ on unit vectors. That is convex in λ, and its least value is the maximum. */
    private static double dual(Matrix target, double bound) {
        DoubleUnaryOperator value = level -> level * bound
                + Matrix.of(target.rows(), 1, (j, k) -> Math.max(0, Math.abs(target.get(j, 0)) - level))
                        .norm();
        double low = 0;
        double high = target.largestEntry();
        for (int k = 0; k < 100; k++) {
            double third = (high - low) / 3;
            if (value.applyAsDouble(low + third) < value.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return value.applyAsDouble(low);
    }

    @Test
    void theProjectionIsFeasibleAndMeetsItsDualEvenAtTies() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int size = 1 + random.nextInt(30);
            double blur = List.of(0.0, 1e-16, 1e-15, 1e-9, 1.0, 10.0).get(trial % 6);
            int levels = random.nextInt(4);
            double bound =
                    Math.sqrt(random.nextBoolean() ? 1 + random.nextInt(size) : 1 + (size - 1) * random.nextDouble());
            Matrix target =
                    Matrix.of(size, 1, (j, k) -> random.nextInt(-levels, levels + 1) + blur * random.nextGaussian());
            Matrix nearest = project(target.times(Math.scalb(1.0, 300 * (trial % 5 - 2))), bound);
            assertThat(nearest.norm()).isCloseTo(1, within(1e-14));
            assertThat(IntStream.range(0, size)
                            .mapToDouble(j -> Math.abs(nearest.get(j, 0)))
                            .sum())
                    .isLessThanOrEqualTo(bound + 1e-10);
            assertThat(nearest.dot(target)).isCloseTo(dual(target, bound), within(1e-10 * target.norm()));
        }
    }

    @Test
    void aTangentStepLeavesTheSetOnlyAtSecondOrder() {
        Random random = new Random(2);
        Matrix point = project(Matrix.of(25, 1, (j, k) -> random.nextGaussian()), 2.5);
        MatrixBuffer direction =
                Matrix.of(25, 1, (j, k) -> random.nextGaussian()).toBuffer();
        new SparseSphere().makeTangent(point, direction);
        Matrix moved = point.plus(1e-6, direction);
        assertThat(direction.norm()).isGreaterThan(1);
        assertThat(project(moved, 2.5).plus(-1, moved).norm()).isLessThan(1e-9);
    }
}
