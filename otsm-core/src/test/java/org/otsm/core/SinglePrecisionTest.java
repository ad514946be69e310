package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Sweep;

/** A problem that is large and slow enough for passes and a proof in single precision gets the digits of double precision. */
class SinglePrecisionTest extends WithOtsm {
    private static final int COUNT = 32;
    private static final int SIZE = 33;

    @Test
    void aPartOfSThatSinglePrecisionCannotHoldIsSweptInDouble() {
        Blocks blocks = Blocks.uniform(500, 2);
        Matrix s = Matrix.of(1000, 1000, (i, j) -> i / 500 != j / 500 ? 0 : i < 500 ? 1 : 1e-46);
        otsm.solve(session -> {
            MatrixBuffer point = MatrixBuffer.zeros(1000, 1);
            Sweep sweep = session.denseOperator(blocks, s, false).sweep(point);
            MatrixBuffer pull = MatrixBuffer.zeros(2, 1);
            for (int pass = 1; pass <= 20; pass++) {
                Arrays.fill(point.column(0), pass);
                sweep.begin();
                for (int i = 0; i < blocks.count(); i++) {
                    sweep.couple(i, pull);
                    sweep.move(i, blocks.rowsOf(point, i));
                }
                assertThat(pull.get(0, 0)).isCloseTo(498e-46 * pass, withinPercentage(1e-9));
            }
            return Instance.tenBerge(1).solve(session);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-60, 1, 1e60})
    void thePlantedOptimumIsFoundToTenDigitsOnAnyNumberOfThreads(double scale) {
        Random random = new Random(1);
        Matrix frames = Matrix.stacked(Stream.generate(() -> Instance.frame(SIZE, 5, random))
                .limit(COUNT)
                .toList());
        Matrix s = Instance.planted(frames, new double[] {3, 2, 1.9, 1.8, 1.5}, frames)
                .symmetricPart()
                .times(scale);
        Instance instance = new Instance(s, Blocks.uniform(COUNT, SIZE), 2, "stiefel");
        SolveOptions options =
                DEFAULTS.withStartingPoint(instance.randomPoint(random)).withTolerance(1e-10);

        Solution solution = otsm.solve(instance, options);

        assertThat(solution.iterations()).isGreaterThan(20);
        assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(solution.objective()).isCloseTo(scale * 5 * COUNT * COUNT / 2, withinPercentage(1e-11));
        assertThat(frames.columnRange(2, 5).transposeTimes(solution.point()).largestEntry() / COUNT)
                .isLessThan(1e-9);
        try (Otsm alone = Otsm.builder().threads(1).build()) {
            assertThat(alone.solve(instance, options).point()).isEqualTo(solution.point());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRoughProductHasSixDigitsOnceASweepHasMadeTheCopy(boolean diagonal) {
        Random random = new Random(2);
        Instance whole = new Instance(
                Instance.gaussian(1001, 1001, random).symmetricPart(), Blocks.uniform(143, 7), 1, "stiefel");
        Matrix x = Instance.frame(1001, 2, random);
        MatrixBuffer product = MatrixBuffer.zeros(1001, 2);

        otsm.solve(session -> {
            Operator operator = session.denseOperator(whole.blocks(), whole.s(), diagonal);
            Sweep sweep = operator.sweep(x.toBuffer());
            IntStream.range(0, 20).forEach(unused -> sweep.begin());
            operator.roughly().multiply(x, product);
            return true;
        });

        assertThat(product.plus(
                                -1,
                                (diagonal ? whole : whole.withoutDiagonal()).s().times(x))
                        .largestEntry())
                .isBetween(1e-10, 1e-5);
    }
}
