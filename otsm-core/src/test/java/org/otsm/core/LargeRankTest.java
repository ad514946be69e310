package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/** At a large rank products, projections and starts take other ways, through the backend, to the same answers. */
class LargeRankTest extends WithOtsm {
    private static final int RANK = 26;

    private final Random random = new Random(1);

    private static double[] falling(double condition) {
        return IntStream.range(0, RANK)
                .mapToDouble(k -> Math.pow(condition, -k / (RANK - 1.0)))
                .toArray();
    }

    private static Matrix projected(String manifold, Matrix target) {
        MatrixBuffer nearest = MatrixBuffer.zeros(target.rows(), RANK);
        otsm.solve(session -> {
            Manifold.Projector projector = session.manifold(manifold).projector(target.rows(), RANK);
            projector.project(target, nearest);
            return Instance.tenBerge(1).solve(session);
        });
        return nearest.freeze();
    }

    private static void assertOrthonormal(Matrix block) {
        assertThat(block.transposeTimes(block)
                        .plus(-1, Matrix.identity(RANK, RANK))
                        .largestEntry())
                .isLessThan(1e-13);
    }

    @Test
    void theProjectionIsThePolarFactorAtEveryConditionAndScale() {
        for (int rows : new int[] {RANK, 40}) {
            Matrix p = Instance.frame(rows, RANK, random);
            Matrix q = Instance.frame(RANK, RANK, random);
            for (double condition : new double[] {1, 1.01, 3, 14, 15, 1e6}) {
                for (double scale : new double[] {1e-150, 1, 1e150}) {
                    Matrix polar = projected(
                            "stiefel",
                            Instance.planted(p, falling(condition), q).times(scale));
                    assertOrthonormal(polar);
                    assertThat(polar.plus(-1, p.times(q.transpose())).largestEntry())
                            .isLessThan(1e-13 * condition);
                }
            }
            assertOrthonormal(projected("stiefel", Matrix.zeros(rows, RANK)));
            assertOrthonormal(projected("stiefel", Matrix.of(rows, RANK, (i, j) -> 1)));
        }
    }

    @Test
    void theNearestRotationGivesUpTheSmallestSingularValueOfAReflection() {
        for (int trial = 0; trial < 8; trial++) {
            Matrix p = Instance.frame(RANK, RANK, random);
            Matrix q = Instance.frame(RANK, RANK, random);
            double[] values = falling(3);
            Matrix target = Instance.planted(p, values, q);
            Matrix rotation = projected("so", target);
            double lost = target.determinant() < 0 ? 2 * values[RANK - 1] : 0;
            assertThat(rotation.determinant()).isCloseTo(1, withinPercentage(1e-9));
            assertThat(rotation.dot(target)).isCloseTo(Arrays.stream(values).sum() - lost, withinPercentage(1e-10));
        }
    }

    /** Copies of one configuration, turned and embedded, fit exactly: each pair of them adds its squared norm. */
    @Test
    void turnedCopiesAreAlignedFromTheMatrixAndFromItsFactor() {
        for (int size : new int[] {RANK, 31}) {
            Matrix centre = Instance.gaussian(40, RANK, random);
            Matrix data = Matrix.beside(Stream.generate(() ->
                            centre.times(Instance.frame(size, RANK, random).transpose()))
                    .limit(6)
                    .toList());
            Blocks blocks = Blocks.uniform(6, size);
            Instance dense = new Instance(data.transposeTimes(data), blocks, RANK, "stiefel").withoutDiagonal();
            for (Solution solution : List.of(
                    otsm.solve(dense),
                    otsm.solve(dense, DEFAULTS.withSolver("pba")),
                    otsm.solve(session -> factored(session, blocks, data)))) {
                assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
                assertThat(dense.objective(solution.point()))
                        .isCloseTo(15 * centre.dot(centre), withinPercentage(1e-6));
            }
        }
    }

    private static Solution factored(Session session, Blocks blocks, Matrix data) {
        return session.solve(
                TraceSum.of(session.factoredOperator(blocks, data, false), RANK, session.manifold("stiefel")));
    }

    @Test
    void noisyCopiesAreCertifiedFromEveryStartAlike() {
        Instance instance = Instance.noisy(1, 0.5, RANK, RANK, RANK, RANK, RANK);
        Solution usual = otsm.solve(instance);
        Solution other = otsm.solve(instance, DEFAULTS.withStartingPoint(instance.randomPoint(random)));
        assertThat(List.of(usual.verdict(), other.verdict())).containsOnly(Verdict.GLOBAL_OPTIMUM);
        assertThat(instance.objective(usual.point())).isCloseTo(usual.objective(), withinPercentage(1e-10));
        assertThat(other.objective()).isCloseTo(usual.objective(), withinPercentage(1e-6));
    }
}
