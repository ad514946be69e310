package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otsm.api.Bound;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;

/** Problems large enough for the proof in one pass, whose optimum is known. */
class OnePassTest extends WithOtsm {
    private static final int COUNT = 40;
    private static final int SIZE = 16;

    private static final List<Matrix> FRAMES = frames(new Random(1));

    private static List<Matrix> frames(Random random) {
        return Stream.generate(() -> Instance.frame(SIZE, SIZE, random))
                .limit(COUNT)
                .toList();
    }

    private static Matrix columns(int from, int to) {
        return Matrix.stacked(FRAMES).columnRange(from, to);
    }

    /** Sᵢⱼ = Uᵢ·diag(values)·Uⱼ′, whose optimum takes the two largest values from every pair of blocks. */
    private static Instance planted(double... values) {
        Matrix used = columns(0, values.length);
        return new Instance(
                        Instance.planted(used, values, used).symmetricPart(), Blocks.uniform(COUNT, SIZE), 2, "stiefel")
                .withoutDiagonal();
    }

    private static double optimum(double values) {
        return COUNT * (COUNT - 1) / 2.0 * values;
    }

    @Test
    void strongStructureNeedsNoFactorizationAndWeakStructureGetsOne() {
        Solution strong = otsm.solve(planted(3, 2, 1));
        Solution weak = otsm.solve(planted(3, 2, 1.9, 1.8));

        assertThat(strong.bound().orElseThrow().evidence().id()).isEqualTo("one-pass");
        assertThat(weak.bound().orElseThrow().evidence()).isEqualTo(Bound.Evidence.FACTORIZATION);
        for (Solution solution : List.of(strong, weak)) {
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
            assertThat(bound(solution)).isBetween(optimum(5), optimum(5) * (1 + 1e-8));
        }
        assertThat(strong.bound().orElseThrow().witness().orElseThrow().firstTerm(2))
                .isCloseTo(bound(strong), withinPercentage(1e-10));
    }

    @Test
    void theBoundAtTheWorseOfTwoCloseOptimaLiesAboveTheBetter() {
        for (double gap : new double[] {1e-7, 1e-8, 1e-9}) {
            Solution checked = otsm.solve(
                    planted(3, 2, 2 + 5 * gap),
                    DEFAULTS.withCheckedPoint(columns(0, 2)).withTolerance(1e-10));
            assertThat(checked.verdict()).isNotEqualTo(Verdict.GLOBAL_OPTIMUM);
            assertThat(bound(checked)).isGreaterThan(optimum(5 + 5 * gap));
        }
    }
}
