package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otsm.api.Bound;
import org.otsm.api.Problem;
import org.otsm.api.Progress;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.StopReason;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;

/** A covering proves optima that no witness can, and never anything else. */
class CoveringTest extends WithOtsm {
    private static final SolveOptions EXACT = DEFAULTS.withCertificate("exact");
    private static final SolveOptions LOCAL = DEFAULTS.withSolver("accelerated").withCertificate("none");

    private static Instance circles(long seed) {
        return Instance.of(
                Instance.gaussian(6, 6, new Random(new SplittableRandom(seed).nextLong()))
                        .symmetricPart(),
                1,
                2,
                2,
                2);
    }

    private static boolean isOpen(Problem<Solution> problem) {
        return otsm.solve(problem, DEFAULTS.withCertificate("sdp")).verdict() != Verdict.GLOBAL_OPTIMUM;
    }

    private static <P extends Problem<Solution>> List<P> open(int count, IntFunction<P> problems) {
        return IntStream.range(0, 400)
                .mapToObj(problems)
                .filter(CoveringTest::isOpen)
                .limit(count)
                .toList();
    }

    /** Returns the best of a grid on three circles. A sign of all three changes nothing. */
    private static double onGrid(Instance instance) {
        int steps = 60;
        return IntStream.range(0, steps * steps * steps / 2)
                .mapToObj(k -> new int[] {k % steps, k / steps % steps, k / steps / steps})
                .mapToDouble(at -> instance.objective(Matrix.of(
                        6, 1, (i, unused) -> Math.cos(2 * Math.PI * at[i / 2] / steps - i % 2 * Math.PI / 2))))
                .max()
                .orElseThrow();
    }

    @Test
    void onThreeCirclesTheBoundIsAboveAGridOnEveryBudgetAndAtLastMeetsIt() {
        assertThat(open(6, CoveringTest::circles)).hasSize(6).allSatisfy(instance -> {
            double grid = onGrid(instance);
            Matrix poor = instance.randomPoint(new Random(1));
            for (int boxes = 0; boxes < 200; boxes += 1 + boxes / 2) {
                assertThat(bound(otsm.solve(
                                instance, EXACT.withCheckedPoint(poor).withExactBudget(30_000, boxes))))
                        .isGreaterThan(grid);
            }
            Solution solution = otsm.solve(instance);
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
            assertThat(solution.bound().orElseThrow().covering()).isPresent();
            assertThat(bound(solution))
                    .isBetween(grid, grid + 0.02 * instance.s().norm());
        });
    }

    /** Returns the problem with the second of its local optima raised to just below the first, and then those two. */
    private static Optional<List<Solution>> nearTie(Instance[] held, double share) {
        Solution first = otsm.solve(held[0]);
        Random random = new Random(2);
        Solution second = Stream.generate(
                        () -> otsm.solve(held[0], LOCAL.withStartingPoint(held[0].randomPoint(random))))
                .limit(20)
                .min(Comparator.comparingDouble(Solution::objective))
                .orElseThrow();
        for (int round = 0; round < 12; round++) {
            Matrix raised = second.point();
            double slope = (Math.pow(raised.transposeTimes(raised).norm(), 2)
                            - Math.pow(raised.transposeTimes(first.point()).norm(), 2))
                    / 2;
            if (slope < 0.1) {
                return Optional.empty();
            }
            held[0] = held[0].with(held[0].s()
                    .plus(
                            ((1 - share) * first.objective() - second.objective()) / slope,
                            raised.times(raised.transpose()))
                    .symmetricPart());
            first = otsm.solve(held[0], LOCAL.withStartingPoint(first.point()));
            second = otsm.solve(held[0], LOCAL.withStartingPoint(raised));
        }
        return Optional.of(List.of(first, second));
    }

    @Test
    void aLocalOptimumThatIsThreeTolerancesTooLowIsNeverProvedAndGivesWayToTheBetterOne() {
        int ties = 0;
        for (int seed = 0; seed < 60; seed++) {
            Instance[] held = {seed % 2 == 0 ? circles(seed) : Instance.noisy(seed, 10, 2, 3, 3, 3, 3)};
            for (List<Solution> two : nearTie(held, 3e-8).stream().toList()) {
                double best = held[0].objective(two.get(0).point());
                assertThat(1 - two.get(1).objective() / best).isBetween(2.9e-8, 3.1e-8);
                for (SolveOptions options : List.of(DEFAULTS, EXACT.withExactBudget(30_000, 50_000))) {
                    Solution lesser = otsm.solve(
                            held[0], options.withCheckedPoint(two.get(1).point()));
                    assertThat(lesser.verdict()).isIn(Verdict.STATIONARY, Verdict.NOT_GLOBAL);
                    assertThat(bound(lesser)).isGreaterThanOrEqualTo(best);
                }
                Solution moved = otsm.solve(
                        held[0],
                        EXACT.withExactBudget(30_000, 50_000)
                                .withSolver("pba")
                                .withStartingPoint(two.get(1).point()));
                if (moved.verdict() == Verdict.GLOBAL_OPTIMUM) {
                    assertThat(moved.objective()).isGreaterThan(best * (1 - 1e-8));
                    ties++;
                }
            }
        }
        assertThat(ties).isGreaterThan(10);
    }

    @Test
    void twoDirectionsAreCoveredAlikeOnAnyNumberOfThreads() {
        Instance instance = open(40, seed -> Instance.noisy(seed, 10, 2, 4, 4, 4, 4, 4, 4)).stream()
                .filter(open -> otsm.solve(open)
                        .bound()
                        .flatMap(Bound::covering)
                        .filter(proof -> proof.basis().columns() == 4)
                        .isPresent())
                .findFirst()
                .orElseThrow();
        try (Otsm alone = Otsm.builder().threads(1).build()) {
            assertThat(bound(alone.solve(instance, EXACT))).isEqualTo(bound(otsm.solve(instance, EXACT)));
        }
    }

    @Test
    void aSearchSaysWhyItEnds() {
        Instance wide =
                Instance.noisy(1, 30, 3, IntStream.generate(() -> 5).limit(25).toArray());
        assertThat(otsm.solve(wide, EXACT).warnings())
                .singleElement()
                .asString()
                .contains("at least 9 dimensions");

        Instance slow = open(20, seed -> Instance.noisy(seed, 10, 3, 6, 6, 6, 6, 6)).stream()
                .filter(open -> otsm.solve(open).verdict() == Verdict.STATIONARY)
                .findFirst()
                .orElseThrow();
        Solution spent = otsm.solve(slow, EXACT.withExactBudget(30_000, 500));
        assertThat(spent.warnings()).singleElement().asString().contains("500 boxes", "--exact-boxes");

        AtomicBoolean searching = new AtomicBoolean();
        Solution stopped =
                otsm.solve(slow, EXACT.withCancellation(searching::get).withProgress(new Progress() {
                    @Override
                    public void step(String task, long done, long total) {
                        searching.set(task.contains("proof") && done > 0);
                    }
                }));
        assertThat(stopped.stopReason()).isEqualTo(StopReason.INTERRUPTED);
        assertThat(bound(stopped)).isBetween(stopped.objective(), bound(otsm.solve(slow)));
    }

    @Test
    void aLowRankMatrixIsCoveredWithoutBeingFormed() {
        Blocks blocks = Blocks.uniform(4, 90);
        IntFunction<Problem<Solution>> factored = seed -> {
            Matrix data = Instance.gaussian(150, 360, new Random(seed));
            return session -> session.solve(
                    TraceSum.of(session.factoredOperator(blocks, data, false), 2, session.manifold("stiefel")));
        };

        assertThat(open(2, factored)).hasSize(2).allSatisfy(problem -> {
            Solution solution = otsm.solve(problem, EXACT);
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
            assertThat(solution.bound().orElseThrow().covering()).isPresent();
        });
    }

    @Test
    void theFamilyOfTenBergesExampleIsSettledInClosedForm() {
        Random random = new Random(3);
        for (int rank = 1; rank <= 5; rank++) {
            for (int trial = 0; trial < 6; trial++) {
                int size = rank;
                double[] s = trial == 0
                        ? new double[] {-1, 1, 1}
                        : new double[] {-random.nextDouble(0.5, 2), random.nextDouble(0.5, 2), random.nextDouble(0.5, 2)
                        };
                Matrix turns = Matrix.stacked(Stream.generate(() -> Instance.frame(size, size, random))
                        .limit(3)
                        .toList());
                Matrix outer = turns.times(turns.transpose());
                Solution solution = otsm.solve(Instance.of(
                        Matrix.of(
                                3 * size,
                                3 * size,
                                (i, j) -> i / size == j / size ? 0 : s[i / size + j / size - 1] * outer.get(i, j)),
                        size,
                        size,
                        size,
                        size));

                DoubleUnaryOperator phi =
                        x -> s[0] * x + Math.sqrt(Math.max(0, s[1] * s[1] + s[2] * s[2] + 2 * s[1] * s[2] * x));
                double inside = IntStream.rangeClosed(-20_000, 20_000)
                        .mapToDouble(k -> phi.applyAsDouble(k / 20_000.0))
                        .max()
                        .orElseThrow();
                assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
                assertThat(solution.objective())
                        .isCloseTo(
                                (size - size % 2) * inside
                                        + size % 2 * Math.max(phi.applyAsDouble(-1), phi.applyAsDouble(1)),
                                within(1e-6));
            }
        }
    }
}
