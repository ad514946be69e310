package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.core.Instance.DEFAULTS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Progress;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.StopReason;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.linalg.Svd;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Search;
import org.otsm.api.spi.Solver;

class OtsmTest extends WithOtsm {
    private static final Instance HARD = Instance.noisy(2, 10, 3, 20, 30, 25, 15);

    /** A backend that serves through ojAlgo under another name, or refuses to load. */
    private record Disguised(String name, boolean loads) implements Backend {
        private static Backend real() {
            return otsm.plugins(Backend.class).get(0);
        }

        @Override
        public void load() {
            if (!loads) {
                throw new IllegalStateException("no such library");
            }
        }

        @Override
        public double breakEvenOperations() {
            return 1;
        }

        @Override
        public Matrix multiply(MatrixView left, MatrixView right) {
            return real().multiply(left, right);
        }

        @Override
        public Matrix gram(MatrixView matrix) {
            return real().gram(matrix);
        }

        @Override
        public Eigen eigen(MatrixView symmetric) {
            return real().eigen(symmetric);
        }

        @Override
        public Svd svd(MatrixView matrix) {
            return real().svd(matrix);
        }

        @Override
        public Matrix orthonormalBasis(MatrixView matrix) {
            return real().orthonormalBasis(matrix);
        }

        @Override
        public Optional<Factor> cholesky(int order, Columns matrix) {
            return real().cholesky(order, matrix);
        }
    }

    @Test
    void oneGuiceBindingSwapsTheBackend() {
        try (Otsm plain = Otsm.create();
                Otsm swapped =
                        Otsm.create(binder -> binder.bind(Backend.class).toInstance(new Disguised("mine", true)))) {
            assertThat(plain.solve(HARD).backends()).containsExactly("ojalgo");
            assertThat(swapped.solve(HARD).backends()).containsExactly("mine");
        }
    }

    @Test
    void theNativeBackendIsTakenOnlyWhereTheWorkRepaysIt() {
        assertThat(otsm.<String>solve(session -> session.backend(1e6).name())).isEqualTo("ojalgo");
        assertThat(otsm.<String>solve(session -> session.backend(1e11).name())).isEqualTo("openblas");
    }

    @Test
    void aBackendThatCannotLoadIsReplacedWithOneLineThatSaysWhy() {
        try (Otsm broken = Otsm.builder().plugin(new Disguised("native", false)).build()) {
            Solution solution = broken.solve(HARD);
            assertThat(solution.backends()).containsExactly("ojalgo");
            assertThat(solution.warnings())
                    .containsExactly("using ojalgo, since the backend native cannot load: no such library");
        }
    }

    @Test
    void duplicateAndUnknownNamesAreExplained() {
        try (Otsm doubled = Otsm.builder().plugin(new Disguised("ojalgo", true)).build()) {
            assertThatThrownBy(() -> doubled.solve(HARD))
                    .hasMessageContainingAll("two backend plugins", "Disguised", "OjAlgoBackend");
        }
        assertThatThrownBy(() -> otsm.solve(HARD, DEFAULTS.withSolver("newton")))
                .isInstanceOf(InputException.class)
                .hasMessage("unknown solver \"newton\"; the known ones are accelerated, auto, pba, sdp, trust-region");
    }

    @Test
    void manyThreadsThroughOneInstanceGetTheSingleThreadedBits() {
        List<Instance> instances = new ArrayList<>(
                IntStream.range(0, 16).mapToObj(Instance::random).toList());
        instances.add(Instance.noisy(1, 0.1, 3, 400, 300, 350));
        try (Otsm single = Otsm.builder().threads(1).build()) {
            assertThat(instances.parallelStream()
                            .map(instance -> otsm.solve(instance).point())
                            .toList())
                    .isEqualTo(instances.stream()
                            .map(instance -> single.solve(instance).point())
                            .toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ojalgo", "openblas"})
    void aSeedAndAThreadCountFixTheBitsAndAnotherCountAgreesToTenDigits(String backend) {
        Matrix data = Instance.gaussian(40, 1500, new Random(1));
        List<Problem<Solution>> problems = List.of(
                Instance.noisy(1, 1, 3, 300, 280, 290, 310),
                session -> session.solve(TraceSum.of(
                        session.factoredOperator(Blocks.uniform(15, 100), data, false),
                        3,
                        session.manifold("stiefel"))));
        SolveOptions options =
                DEFAULTS.withBackend(backend).withSolver("accelerated").withCertificate("wzl");
        try (Otsm single = Otsm.builder().threads(1).build()) {
            for (Problem<Solution> problem : problems) {
                Solution first = otsm.solve(problem, options);
                Solution again = otsm.solve(problem, options);
                Solution alone = single.solve(problem, options);
                assertThat(again.point()).isEqualTo(first.point());
                assertThat(bound(again)).isEqualTo(bound(first));
                assertThat(alone.point().plus(-1, first.point()).largestEntry()).isLessThan(1e-10);
                assertThat(bound(alone)).isCloseTo(bound(first), withinPercentage(1e-8));
            }
        }
    }

    @Test
    void closingLeavesNoThreadBehind() {
        // Loading JavaCPP starts one daemon thread for the whole process, which no instance owns.
        otsm.solve(HARD, DEFAULTS.withBackend("openblas").withMaxIterations(0));
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Supplier<List<String>> added = () -> Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread))
                .map(Thread::getName)
                .toList();
        Otsm closing = Otsm.builder().threads(2).build();
        for (String backend : List.of("ojalgo", "openblas")) {
            closing.solve(
                    Instance.noisy(1, 1, 3, 300, 280, 290),
                    DEFAULTS.withBackend(backend).withStart("sb"));
        }
        assertThat(added.get()).hasSize(Math.min(2, Runtime.getRuntime().availableProcessors()) - 1);
        closing.close();
        assertThat(added.get()).isEmpty();
        assertThatThrownBy(() -> closing.solve(Instance.tenBerge(1))).hasMessageContaining("closed");
    }

    @Test
    void anInterruptEndsTheRunAtOnceWithAFeasiblePointAndAValidBound() {
        double best = otsm.solve(HARD).objective();
        for (long when : new long[] {1, 5, 60, 150}) {
            Progress interrupter = new Progress() {
                @Override
                public void pass(long passes, double objective) {
                    if (passes == when) {
                        Thread.currentThread().interrupt();
                    }
                }
            };
            Solution solution = otsm.solve(HARD, DEFAULTS.withProgress(interrupter));
            assertThat(Thread.interrupted()).isTrue();
            assertThat(solution.stopReason()).isEqualTo(StopReason.INTERRUPTED);
            assertThat(solution.iterations()).isEqualTo(when);
            assertThat(HARD.objective(solution.point())).isCloseTo(solution.objective(), withinPercentage(1e-10));
            assertThat(bound(solution)).isGreaterThanOrEqualTo(best);
        }
    }

    @Test
    void anExpiredTimeLimitStillGivesAPoint() {
        Solution solution = otsm.solve(Instance.noisy(1, 10, 3, 300, 300, 300), DEFAULTS.withTimeLimit(Duration.ZERO));
        assertThat(solution.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(solution.verdict()).isEqualTo(Verdict.NOT_STATIONARY);
        assertThat(solution.bound()).isEmpty();
    }

    @Test
    void aSolverThatLeavesTheManifoldIsCaught() {
        Solver cheat = new Solver() {
            @Override
            public String name() {
                return "cheat";
            }

            @Override
            public Matrix solve(Search search) {
                return search.start().times(2);
            }
        };
        try (Otsm cheated = Otsm.builder().plugin(cheat).build()) {
            assertThatThrownBy(() -> cheated.solve(HARD, DEFAULTS.withSolver("cheat")))
                    .hasMessageContaining("off the manifold");
        }
    }
}
