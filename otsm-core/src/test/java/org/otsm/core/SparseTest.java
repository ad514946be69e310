package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.TraceSum;

/** The sparse factorization against dense eigenvalues, and sparse problems against their dense twins. */
class SparseTest extends WithOtsm {
    private static Solution solveSparse(Instance instance, SolveOptions options) {
        Problem<Solution> problem = session -> session.solve(TraceSum.of(
                session.sparseOperator(Graphs.sparse(instance.s(), instance.blocks()), true),
                instance.rank(),
                session.manifold(instance.manifold())));
        return otsm.solve(problem, options);
    }

    private static Optional<double[]> factor(Matrix s, Blocks blocks, double level) {
        return otsm.solve(session -> session.sparseCholesky(Graphs.sparse(s, blocks))
                .orElseThrow()
                .allowances((i, target) -> target.copyFrom(
                        Matrix.identity(blocks.size(i), blocks.size(i)).times(level))));
    }

    @ParameterizedTest
    @EnumSource
    void theFactorizationSucceedsJustAboveTheLargestEigenvalueAndFailsJustBelow(Graphs graph) {
        Random random = new Random(graph.name().hashCode());
        for (Blocks blocks : List.of(
                Blocks.uniform(200, 1),
                Blocks.uniform(90, 3),
                Blocks.of(random.ints(80, 1, 8).toArray()))) {
            Matrix s = new Instance(graph.gaussian(blocks, random), blocks, 1, "stiefel")
                    .withoutDiagonal()
                    .s();
            double top = otsm.solve(session -> session.eigen(s).value(0));
            assertThat(factor(s, blocks, top * (1 - 1e-11))).isEmpty();
            assertThat(Arrays.stream(factor(s, blocks, top * (1 + 1e-11)).orElseThrow()))
                    .allMatch(allowance -> allowance > 0 && allowance < 1e-11 * top);
        }
    }

    @Test
    void aDiagonalThatIsNotFiniteDoesNotFactor() {
        Blocks blocks = Blocks.uniform(30, 2);
        Matrix s = Graphs.GRID.gaussian(blocks, new Random(1));
        assertThat(factor(s, blocks, Double.NaN)).isEmpty();
        assertThat(factor(s, blocks, Double.POSITIVE_INFINITY)).isEmpty();
    }

    @Test
    void aShuffledTreeIsOrderedWithLittleFill() {
        Random random = new Random(1);
        List<Integer> names = new ArrayList<>(IntStream.range(0, 5000).boxed().toList());
        Collections.shuffle(names, random);
        SparseBlocks.Builder tree = SparseBlocks.builder(Blocks.uniform(5000, 3));
        IntStream.range(1, 5000)
                .forEach(i -> tree.add(names.get(i), names.get(random.nextInt(i)), Matrix.identity(3, 3)));
        long entries = otsm.solve(
                session -> session.sparseCholesky(tree.build()).orElseThrow().entries());
        long withoutFill = 5000 * 6 + 4999 * 9;
        assertThat(entries).isBetween(withoutFill, withoutFill * 13 / 10);
    }

    /** Each block is its planted point times a positive weight, so every link is at its own maximum there. */
    @ParameterizedTest
    @EnumSource
    void aPlantedOptimumIsProvedWithBlocksOfAnySizeAndAtAnyScale(Graphs graph) {
        Random random = new Random(graph.name().hashCode());
        for (double scale : new double[] {1e-40, 1, 1e40}) {
            int rank = 1 + random.nextInt(3);
            Blocks blocks = Blocks.of(random.ints(150, rank, rank + 3).toArray());
            List<Matrix> point = IntStream.range(0, 150)
                    .mapToObj(i -> Instance.frame(blocks.size(i), rank, random))
                    .toList();
            SparseBlocks.Builder s = SparseBlocks.builder(blocks);
            double optimum = 0;
            for (int k = 0; k < 150 * 150; k++) {
                if (k / 150 < k % 150 && graph.joins(k / 150, k % 150, random)) {
                    double weight = scale * Math.pow(100, random.nextDouble());
                    s.add(
                            k / 150,
                            k % 150,
                            point.get(k / 150)
                                    .times(point.get(k % 150).transpose())
                                    .times(weight));
                    optimum += rank * weight;
                }
            }
            Solution solution = otsm.solve(session -> session.solve(
                    TraceSum.of(session.sparseOperator(s.build(), true), rank, session.manifold("stiefel"))));
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
            assertThat(solution.objective()).isCloseTo(optimum, within(1e-8 * optimum));
            assertThat(bound(solution)).isGreaterThanOrEqualTo(optimum * (1 - 1e-14));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GRID", "HUBS", "PIECES"})
    void onNoiseEachFormsBoundCoversTheOtherFormsPoint(Graphs graph) {
        Blocks blocks = Blocks.uniform(110, 2);
        Instance instance = new Instance(graph.gaussian(blocks, new Random(3)), blocks, 1, "stiefel");
        SolveOptions options = Instance.DEFAULTS.withCertificate("wzl");
        Solution sparse = solveSparse(instance, options);
        Solution dense = otsm.solve(instance, options);
        assertThat(sparse.objective()).isCloseTo(instance.objective(sparse.point()), within(1e-9));
        assertThat(bound(sparse)).isGreaterThanOrEqualTo(Math.max(dense.objective(), sparse.objective()));
        assertThat(bound(dense)).isGreaterThanOrEqualTo(sparse.objective());
    }

    /** Once around the ring is a stationary point, and a local maximum, but no rotation at all is better. */
    @Test
    void aTwistedRingIsNeverCertified() {
        int nodes = 400;
        Blocks blocks = Blocks.uniform(nodes, 2);
        Matrix s = Matrix.of(
                2 * nodes, 2 * nodes, (i, j) -> Math.abs(i - j) == 2 || Math.abs(i - j) == 2 * nodes - 2 ? 1 : 0);
        Matrix twisted =
                Matrix.of(2 * nodes, 2, (i, j) -> Math.cos(Math.PI * (i - i % 2) / nodes + (j - i % 2) * Math.PI / 2));
        Solution checked = solveSparse(new Instance(s, blocks, 2, "so"), Instance.DEFAULTS.withCheckedPoint(twisted));
        assertThat(checked.objective()).isCloseTo(2 * nodes * Math.cos(2 * Math.PI / nodes), within(1e-9));
        assertThat(checked.verdict()).isNotEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(bound(checked)).isGreaterThanOrEqualTo(2 * nodes);
    }
}
