package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Start;

class SolverTest extends WithOtsm {
    @ParameterizedTest
    @ValueSource(strings = {"pba", "auto", "trust-region"})
    void theObjectiveNeverFallsFromPassToPass(String solver) {
        for (int seed = 0; seed < 20; seed++) {
            Instance instance = Instance.random(seed);
            SolveOptions options =
                    DEFAULTS.withSolver(solver).withStart("random").withCertificate("none");
            double last = Double.NEGATIVE_INFINITY;
            for (int passes = 0; passes < 25; passes++) {
                Solution solution = otsm.solve(instance, options.withMaxIterations(passes));
                assertThat(solution.iterations()).isLessThanOrEqualTo(passes);
                double objective = instance.objective(solution.point());
                assertThat(objective).isGreaterThanOrEqualTo(last - 1e-11);
                last = objective;
            }
        }
    }

    @Test
    void thePapersOscillationExampleStaysPutWithAFiniteAlpha() {
        Matrix i = Matrix.identity(3, 2);
        Matrix j = Matrix.ofRows(new double[] {0, 1}, new double[] {1, 0}, new double[] {0, 0});
        Matrix start = Matrix.stacked(List.of(i, j, i));
        Solution solution = otsm.solve(
                Instance.tenBerge(2), DEFAULTS.withSolver("pba").withAlpha(1000).withStartingPoint(start));
        assertThat(solution.iterations()).isEqualTo(1);
        assertThat(solution.point().plus(-1, start).largestEntry()).isLessThan(1e-11);
        assertThat(solution.objective()).isCloseTo(2, within(1e-12));
        assertThat(solution.verdict()).isNotEqualTo(Verdict.GLOBAL_OPTIMUM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "eye", "tb", "sb", "lww1", "random"})
    void tenBergesDegenerateExampleIsCertifiedInUnder2000Passes(String start) {
        Solution solution = otsm.solve(Instance.tenBerge(2), DEFAULTS.withStart(start));
        assertThat(solution.objective()).isCloseTo(3, within(3e-8));
        assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(solution.iterations()).isLessThan(2000);
    }

    @Test
    void trustRegionsLeaveTheSaddleAtWhichSweepsStay() {
        SolveOptions fromIdentity = DEFAULTS.withStart("eye");
        assertThat(otsm.solve(Instance.tenBerge(1), fromIdentity.withSolver("pba"))
                        .objective())
                .isCloseTo(1, within(1e-12));
        assertThat(otsm.solve(Instance.tenBerge(1), fromIdentity.withSolver("trust-region"))
                        .objective())
                .isCloseTo(1.5, within(1e-12));
    }

    @Test
    void trustRegionsFindPlantedRotations() {
        Instance instance = Instance.noisy(4, 0, 3, 3, 3, 3, 3);
        Solution free = otsm.solve(instance);
        Matrix flips = Matrix.of(
                12,
                12,
                (i, j) ->
                        i != j ? 0 : i % 3 == 0 ? Math.signum(free.block(i / 3).determinant()) : 1);
        Instance proper = instance.with(flips.times(instance.s()).times(flips)).onRotations();
        Solution solution =
                otsm.solve(proper, DEFAULTS.withSolver("trust-region").withStart("random"));
        assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(solution.objective()).isCloseTo(free.objective(), withinPercentage(1e-10));
        assertThat(IntStream.range(0, 4).mapToDouble(i -> solution.block(i).determinant()))
                .allMatch(d -> d > 0.999999);
    }

    @Test
    void theDefaultMatchesTheBestOfFortyRandomStartsAndItsBoundIsNeverBelowThat() {
        int misses = 0;
        for (int seed = 0; seed < 200; seed++) {
            Instance instance = Instance.random(seed);
            double best = IntStream.range(0, 40)
                    .parallel()
                    .mapToObj(k -> DEFAULTS.withSolver("pba")
                            .withStart("random")
                            .withSeed(k)
                            .withCertificate("none")
                            .withMaxIterations(400))
                    .mapToDouble(options ->
                            instance.objective(otsm.solve(instance, options).point()))
                    .max()
                    .orElseThrow();
            Solution solution = otsm.solve(instance);
            assertThat(bound(solution)).isGreaterThanOrEqualTo(best);
            assertThat(solution.verdict()).isIn(Verdict.GLOBAL_OPTIMUM, Verdict.STATIONARY);
            misses += solution.objective() < best - 1e-8 * Math.abs(best) ? 1 : 0;
        }
        assertThat(misses).isLessThanOrEqualTo(2);
    }

    @Test
    void theAnswerDoesNotDependOnTheStart() {
        Instance instance = Instance.noisy(1, 0.5, 3, 5, 6, 7);
        Matrix point = otsm.solve(instance).point();
        for (Start start : otsm.plugins(Start.class)) {
            assertThat(otsm.solve(instance, DEFAULTS.withStart(start.name()))
                            .point()
                            .plus(-1, point)
                            .largestEntry())
                    .isLessThan(1e-6);
        }
    }
}
