package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;

/** Properties over seeded random problems, of which about half have an open bound. */
class InvarianceTest extends WithOtsm {
    private static final int PROBLEMS = 30;

    private static void assertSame(Solution changed, Solution original, double factor) {
        assertThat(changed.verdict()).isEqualTo(original.verdict());
        assertThat(changed.objective() / factor).isCloseTo(original.objective(), within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-14, 1e14, 1e-90, 1e90})
    void theUnitsOfSChangeNoVerdict(double factor) {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Instance instance = Instance.random(seed);
            for (SolveOptions options :
                    List.of(DEFAULTS, DEFAULTS.withSolver("pba").withStart("tb").withCertificate("wzl"))) {
                assertSame(
                        otsm.solve(instance.with(instance.s().times(factor)), options),
                        otsm.solve(instance, options),
                        factor);
            }
        }
    }

    @Test
    void theOrderOfTheBlocksChangesNoVerdict() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Instance instance = Instance.random(seed);
            Blocks blocks = instance.blocks();
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, blocks.count()).boxed().toList());
            Collections.shuffle(order, new Random(seed));
            int[] rows = order.stream()
                    .flatMapToInt(i -> IntStream.range(blocks.start(i), blocks.end(i)))
                    .toArray();
            Instance permuted = Instance.of(
                    Matrix.of(rows.length, rows.length, (i, j) -> instance.s().get(rows[i], rows[j])),
                    instance.rank(),
                    order.stream().mapToInt(blocks::size).toArray());
            assertSame(otsm.solve(permuted), otsm.solve(instance), 1);
        }
    }

    @Test
    void theBasisOfABlockChangesNoVerdict() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Instance instance = Instance.random(seed);
            int size = instance.blocks().size(0);
            Matrix turn = Instance.frame(size, size, new Random(seed));
            int dimension = instance.s().rows();
            Matrix q =
                    Matrix.of(dimension, dimension, (i, j) -> i < size && j < size ? turn.get(i, j) : i == j ? 1 : 0);
            Instance rotated =
                    instance.with(q.transposeTimes(instance.s().times(q)).symmetricPart());
            assertSame(otsm.solve(rotated), otsm.solve(instance), 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "wzl", "sdp", "liu", "ten-berge"})
    void noFeasiblePointExceedsABoundWhereverItWasTaken(String certificate) {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Instance instance = Instance.random(seed);
            Matrix best = otsm.solve(instance).point();
            Random random = new Random(seed);
            SolveOptions options = DEFAULTS.withCertificate(certificate);
            for (SolveOptions taken : List.of(
                    options.withCheckedPoint(instance.randomPoint(random)),
                    options.withCheckedPoint(best),
                    options.withSolver("pba").withStart("eye"),
                    options.withSolver("pba").withMaxIterations(3))) {
                Solution solution = otsm.solve(instance, taken);
                assertThat(bound(solution))
                        .isGreaterThanOrEqualTo(instance.objective(best))
                        .isGreaterThanOrEqualTo(instance.objective(instance.randomPoint(random)));
            }
        }
    }

    @Test
    void onSignsTheBoundCoversEveryPointAndTheDefaultFindsTheBest() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Instance instance = new Instance(
                    Instance.gaussian(9, 9, new Random(seed)).symmetricPart(), Blocks.uniform(9, 1), 1, "stiefel");
            double optimum = IntStream.range(0, 512)
                    .mapToDouble(bits -> instance.objective(Matrix.of(9, 1, (i, j) -> ((bits >> i) & 1) * 2 - 1)))
                    .max()
                    .orElseThrow();
            Solution solution = otsm.solve(instance);
            assertThat(solution.objective()).isCloseTo(optimum, within(1e-12));
            assertThat(bound(solution)).isGreaterThanOrEqualTo(optimum);
        }
    }
}
