package org.otsm.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.Problem;
import org.otsm.api.Progress;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.StopReason;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Solver;

/** What every {@link Solver} must do. */
public abstract class SolverContract {
    private static final int PROBLEMS = 9;

    /** For subclasses. */
    protected SolverContract() {}

    /** Returns the name of the solver under test. */
    protected abstract String name();

    /** Solves with an entry point that knows the solver: {@code otsm.solve(problem, options)}. */
    protected abstract Solution solve(Problem<Solution> problem, SolveOptions options);

    private SolveOptions from(Matrix start) {
        return SolveOptions.defaults()
                .withSolver(name())
                .withCertificate("none")
                .withStartingPoint(start);
    }

    private static Matrix anywhere(Known problem) {
        return Known.frames(problem.blocks(), problem.best().columns(), -1);
    }

    @Test
    void itReachesAnOptimumFromNearbyAtAnyScale() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Known problem = Known.planted(seed);
            Solution solution = solve(problem, from(problem.best().plus(0.1, anywhere(problem))));
            assertThat(problem.objective(solution.point()))
                    .isCloseTo(problem.objective(problem.best()), withinPercentage(1e-6));
            assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
        }
    }

    @Test
    void itKeepsToItsPassesAndNeverEndsBelowItsStart() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Known problem = Known.planted(seed);
            for (long limit : List.of(0L, 1L, 5L, 40L)) {
                Solution solution = solve(problem, from(anywhere(problem)).withMaxIterations(limit));
                assertThat(solution.iterations()).isLessThanOrEqualTo(limit);
                assertThat(problem.objective(solution.point()))
                        .isGreaterThan(problem.objective(anywhere(problem)) - problem.rounding());
            }
        }
    }

    @Test
    void itStopsWhenCancelled() {
        Known problem = Known.planted(2);
        AtomicLong passes = new AtomicLong();
        Progress counting = new Progress() {
            @Override
            public void pass(long number, double objective) {
                passes.set(number);
            }
        };
        Solution solution = solve(
                problem, from(anywhere(problem)).withProgress(counting).withCancellation(() -> passes.get() >= 2));
        assertThat(solution.iterations()).isEqualTo(2);
        assertThat(solution.stopReason()).isEqualTo(StopReason.INTERRUPTED);
    }

    @Test
    void concurrentCallsGetTheBitsOfASingleOne() {
        Known problem = Known.planted(1);
        Matrix alone = solve(problem, from(anywhere(problem))).point();
        assertThat(IntStream.range(0, 8)
                        .parallel()
                        .mapToObj(k -> solve(problem, from(anywhere(problem))).point()))
                .containsOnly(alone);
    }
}
