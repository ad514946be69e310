package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.Bound;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;

class VerdictTest extends WithOtsm {
    private static final Instance CLEAN = Instance.noisy(1, 0.5, 2, 4, 5, 6);

    private static Matrix diagonal(double... values) {
        return Matrix.of(values.length, values.length, (i, j) -> i == j ? values[i] : 0);
    }

    @Test
    void anOptimumSavedWithSixDigitsIsStillCertified() {
        Solution solved = otsm.solve(CLEAN);
        Matrix saved = Matrix.of(15, 2, (i, j) -> Math.rint(1e6 * solved.point().get(i, j)) / 1e6);
        Solution checked = otsm.solve(CLEAN, DEFAULTS.withCheckedPoint(saved));
        assertThat(checked.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(checked.objective()).isCloseTo(solved.objective(), withinPercentage(1e-8));
        assertThat(checked.iterations()).isZero();
        assertThat(checked.warnings()).singleElement().asString().contains("nearest feasible point");
    }

    @Test
    void aStretchedOptimumIsInfeasibleAndARandomPointIsNotStationary() {
        Matrix stretched = otsm.solve(CLEAN).point().times(1.001);
        assertThat(otsm.solve(CLEAN, DEFAULTS.withCheckedPoint(stretched)).verdict())
                .isEqualTo(Verdict.INFEASIBLE);
        assertThat(otsm.solve(CLEAN, DEFAULTS.withCheckedPoint(CLEAN.randomPoint(new Random(1))))
                        .verdict())
                .isEqualTo(Verdict.NOT_STATIONARY);
    }

    @Test
    void aReflectionIsInfeasibleOnRotations() {
        Matrix point = Matrix.stacked(List.of(diagonal(1, 1, 1), diagonal(1, 1, -1), diagonal(1, 1, 1)));
        Solution checked = otsm.solve(Instance.tenBerge(3).onRotations(), DEFAULTS.withCheckedPoint(point));
        assertThat(checked.verdict()).isEqualTo(Verdict.INFEASIBLE);
        assertThat(checked.explanation()).contains("block2");
    }

    @ParameterizedTest
    @CsvSource({"1e-6, NOT_GLOBAL", "1e-7, NOT_GLOBAL", "1e-10, GLOBAL_OPTIMUM"})
    void theSecondEigenvectorIsOptimalOnlyWithinTheTolerance(double gap, Verdict verdict) {
        for (int size : List.of(3, 300)) {
            Matrix s = Matrix.of(size, size, (i, j) -> i != j ? 0 : i == 0 ? 1 : i == 1 ? 1 + gap : 1 - 1e-3 * i);
            assertThat(otsm.solve(Instance.of(s, 1, size), DEFAULTS.withCheckedPoint(Matrix.identity(size, 1)))
                            .verdict())
                    .isEqualTo(verdict);
        }
    }

    @Test
    void aNegativeMultiplierIsRefutedOnStiefelButNotOnRotations() {
        Matrix s = Instance.of(Matrix.of(6, 6, (i, j) -> i % 2 != j % 2 ? 0 : i % 2 == 0 ? 5 : -1), 2, 2, 2, 2)
                .withoutDiagonal()
                .s();
        Instance instance = Instance.of(s, 2, 2, 2, 2);
        SolveOptions options =
                DEFAULTS.withSolver("pba").withStart("eye").withAlpha(0.1).withCertificate("wzl");
        Solution refuted = otsm.solve(instance, options);
        assertThat(refuted.verdict()).isEqualTo(Verdict.NOT_GLOBAL);
        assertThat(refuted.explanation()).contains("Proposition 3.1");
        Matrix inSpace = Matrix.of(9, 9, (i, j) -> i % 3 != j % 3 || i == j ? 0 : i % 3 < 2 ? 5 : -1);
        assertThat(otsm.solve(Instance.of(inSpace, 3, 3, 3, 3).onRotations(), options)
                        .verdict())
                .isEqualTo(Verdict.STATIONARY);
    }

    @Test
    void boundsOnPlaneRotationsHoldOnAGridOfAnglesAndCloseWhereReflectionsWouldWin() {
        int closed = 0;
        for (int seed = 0; seed < 20; seed++) {
            Instance instance =
                    Instance.of(Instance.gaussian(6, 6, new Random(seed)).symmetricPart(), 2, 2, 2, 2);
            Solution solution = otsm.solve(instance.onRotations());
            for (int k = 0; k < 3600; k++) {
                double[] angles = {0, k % 60 * Math.PI / 30, Math.floorDiv(k, 60) * Math.PI / 30};
                Matrix point = Matrix.of(6, 2, (i, j) -> Math.cos(angles[i / 2] + (j - i % 2) * Math.PI / 2));
                assertThat(instance.objective(point)).isLessThanOrEqualTo(bound(solution));
            }
            assertThat(solution.objective()).isCloseTo(instance.objective(solution.point()), within(1e-12));
            closed += solution.verdict() == Verdict.GLOBAL_OPTIMUM
                            && otsm.solve(instance).objective() > bound(solution)
                    ? 1
                    : 0;
        }
        assertThat(closed).isGreaterThan(5);
    }

    @Test
    void withTwoBlocksEveryStationaryPointIsEitherCertifiedOrRefuted() {
        Set<Verdict> seen = new HashSet<>();
        for (int seed = 0; seed < 150; seed++) {
            Instance instance =
                    Instance.of(Instance.gaussian(7, 7, new Random(seed)).symmetricPart(), 1, 3, 4);
            seen.add(otsm.solve(
                            instance,
                            DEFAULTS.withSolver("pba").withStart("random").withCertificate("wzl"))
                    .verdict());
        }
        assertThat(seen).containsExactlyInAnyOrder(Verdict.GLOBAL_OPTIMUM, Verdict.NOT_GLOBAL);
    }

    @Test
    void theSecondSingularPairIsRefuted() {
        Instance instance = Instance.of(Matrix.of(4, 4, (i, j) -> Math.abs(i - j) == 2 ? 1 + i % 2 : 0), 1, 2, 2);
        Solution solution = otsm.solve(instance, DEFAULTS.withSolver("pba").withStart("eye"));
        assertThat(solution.verdict()).isEqualTo(Verdict.NOT_GLOBAL);
        assertThat(solution.explanation()).contains("2.000000000", "Corollary 3.1");
    }

    @Test
    void theRelaxationBoundsTenBergesExampleByNineHalves() {
        Solution solution = otsm.solve(Instance.tenBerge(3), DEFAULTS.withCertificate("sdp"));
        assertThat(solution.objective()).isCloseTo(4, within(1e-9));
        assertThat(bound(solution)).isBetween(4.5, 4.5 + 1e-7);
        assertThat(solution.verdict()).isEqualTo(Verdict.STATIONARY);
    }

    @ParameterizedTest
    @CsvSource({"wzl, ojalgo", "sdp, ojalgo", "sdp, openblas"})
    void theWitnessRecomputesTheBound(String certificate, String backend) {
        Instance instance = Instance.noisy(2, 10, 3, 20, 30, 25, 15);
        Solution solution =
                otsm.solve(instance, DEFAULTS.withCertificate(certificate).withBackend(backend));
        Witness witness = solution.bound().orElseThrow().witness().orElseThrow();
        Blocks blocks = instance.blocks();
        Matrix outer = witness.factor().times(witness.factor().transpose());
        Matrix x = Matrix.of(
                90,
                90,
                (i, j) -> blocks.containing(i) != blocks.containing(j)
                        ? 0
                        : outer.get(i, j) + (i == j ? witness.shift(blocks.containing(i)) : 0));
        ToDoubleFunction<Matrix> topThree = matrix -> {
            Eigen eigen = otsm.solve(session -> session.backend(0).eigen(matrix));
            return eigen.value(0) + eigen.value(1) + eigen.value(2);
        };
        double recomputed = 2 * topThree.applyAsDouble(instance.s().plus(-1, x));
        for (int i = 0; i < 4; i++) {
            recomputed +=
                    topThree.applyAsDouble(x.slice(blocks.start(i), blocks.end(i), blocks.start(i), blocks.end(i))) / 2;
        }
        assertThat(solution.verdict()).isEqualTo(Verdict.STATIONARY);
        assertThat(bound(solution)).isBetween(recomputed, recomputed * (1 + 1e-7));
    }

    @Test
    void aFactoredOperatorGetsTheVerdictsOfItsMatrix() {
        Set<Verdict> seen = new HashSet<>();
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Matrix centre = Instance.gaussian(6, 4, random);
            double sigma = seed / 16.0;
            Blocks blocks = Blocks.of(4, 3, 4, 2, 4, 3);
            Matrix data = Matrix.beside(IntStream.range(0, 6)
                    .mapToObj(i -> centre.times(Instance.frame(4, blocks.size(i), random))
                            .plus(sigma, Instance.gaussian(6, blocks.size(i), random)))
                    .toList());
            boolean diagonal = seed % 2 == 0;
            SolveOptions options = DEFAULTS.withCertificate(seed % 4 < 2 ? "sdp" : "auto");
            Instance whole = new Instance(data.transposeTimes(data), blocks, 2, "stiefel");
            Solution dense = otsm.solve(diagonal ? whole : whole.withoutDiagonal(), options);
            Solution factored = otsm.solve(
                    session -> session.solve(TraceSum.of(
                            session.factoredOperator(blocks, data, diagonal), 2, session.manifold("stiefel"))),
                    options);
            assertThat(factored.verdict()).isEqualTo(dense.verdict());
            assertThat(bound(factored))
                    .isGreaterThanOrEqualTo(dense.objective())
                    .isCloseTo(bound(dense), withinPercentage(0.01));
            seen.add(factored.verdict());
        }
        assertThat(seen).contains(Verdict.GLOBAL_OPTIMUM, Verdict.STATIONARY);
    }

    /** Two blocks whose diagonal cross-product starts 1, 1 + excess. Dense, S would take 29 GB. */
    @ParameterizedTest
    @CsvSource({"-0.3, true", "1e-7, false", "0.2, false"})
    void anOperatorTooLargeToFactorIsCertifiedAtRandomButNotPastABarelyNegativeEigenvalue(
            double excess, boolean optimal) {
        int blocks = 2;
        int size = 30_000;
        IntToDoubleFunction cross = i -> i == 0 ? 1 : i == 1 ? 1 + excess : 0.5 * i / size;
        Operator operator = new Operator() {
            @Override
            public Blocks blocks() {
                return Blocks.uniform(blocks, size);
            }

            @Override
            public void couple(int block, MatrixView x, MatrixBuffer target) {
                target.copyFrom(Matrix.of(
                        size, x.columns(), (i, j) -> cross.applyAsDouble(i) * x.get((1 - block) * size + i, j)));
            }

            @Override
            public double largestEntry() {
                return 1;
            }
        };
        Matrix first = Matrix.of(blocks * size, 1, (i, j) -> i % size == 0 ? 1 : 0);
        Solution solution = otsm.solve(
                session -> session.solve(TraceSum.of(operator, 1, session.manifold("stiefel"))),
                DEFAULTS.withCheckedPoint(first).withCertificate("wzl"));
        assertThat(solution.bound().orElseThrow().evidence()).isEqualTo(Bound.Evidence.RANDOMIZED);
        assertThat(solution.explanation()).contains("randomized");
        assertThat(bound(solution)).isGreaterThanOrEqualTo(1 + Math.max(0, excess));
        assertThat(solution.verdict() == Verdict.GLOBAL_OPTIMUM).isEqualTo(optimal);
    }
}
