package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;

/** The ways that only many small blocks take give what the plain ways give. */
class ManyBlocksTest extends WithOtsm {
    @ParameterizedTest
    @CsvSource({"so, 31", "so, 257", "so, 700", "stiefel, 700"})
    void blocksThatAreProjectedTogetherReachTheSumOfTheirSingularValues(String name, int count) {
        Random random = new Random(count);
        double[][] kinds = {
            {3, 2, 1},
            {1, 1, 1},
            {1, 2e-3, 1e-9},
            {1, 0.5, 0},
            {1, 1e-9, 0},
            {0, 0, 0},
            {3e-90, 2e-90, 1e-90},
            {1e60, 1e60, 9e59}
        };
        List<Matrix> blocks = IntStream.range(0, count)
                .mapToObj(i -> Instance.planted(
                        Instance.frame(3, 3, random), kinds[i % kinds.length], Instance.frame(3, 3, random)))
                .toList();
        MatrixBuffer stack = Matrix.stacked(blocks).toBuffer();

        otsm.plugins(Manifold.class).stream()
                .filter(manifold -> manifold.name().equals(name))
                .findAny()
                .orElseThrow()
                .projector(3, 3)
                .projectAll(stack, 3, 3, 3 * count);

        assertThat(stack.rowRange(0, 3)).isEqualTo(blocks.get(0));
        for (int i = 1; i < count; i++) {
            Matrix nearest = stack.rowRange(3 * i, 3 * i + 3);
            double[] values = kinds[i % kinds.length];
            double hand =
                    name.equals("so") && blocks.get(i).times(1 / values[0]).determinant() < 0 ? -1 : 1;
            assertThat(nearest.transposeTimes(nearest)
                            .plus(-1, Matrix.identity(3, 3))
                            .largestEntry())
                    .isLessThan(1e-14);
            assertThat(nearest.dot(blocks.get(i)))
                    .isCloseTo(values[0] + values[1] + hand * values[2], within(1e-13 * values[0]));
            assertThat(name.equals("stiefel") || nearest.determinant() > 0).isTrue();
        }
    }

    @Test
    void aStartThatHasConvergedIsNotSweptAgainButANearOneIs() {
        Random random = new Random(1);
        Matrix shape = Instance.gaussian(40, 3, random);
        Matrix factor = Matrix.beside(Stream.generate(
                        () -> shape.plus(0.2, Instance.gaussian(40, 3, random)).times(Instance.frame(3, 3, random)))
                .limit(300)
                .toList());
        Function<Matrix, Problem<Solution>> from = start -> session -> session.solve(TraceSum.of(
                        session.factoredOperator(Blocks.uniform(300, 3), factor, false), 3, session.manifold("stiefel"))
                .withStart(start));
        Solution published = otsm.solve(
                from.apply(Instance.gaussian(900, 3, random)),
                DEFAULTS.withSolver("pba").withTolerance(1e-11));

        Solution resting = otsm.solve(from.apply(published.point()));
        Solution near = otsm.solve(from.apply(published.point().plus(1e-6, Instance.gaussian(900, 3, random))));

        assertThat(resting.iterations()).isOne();
        for (Solution solution : List.of(resting, near)) {
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
            assertThat(solution.point().plus(-1, published.point()).largestEntry())
                    .isLessThan(1e-8);
        }
    }
}
