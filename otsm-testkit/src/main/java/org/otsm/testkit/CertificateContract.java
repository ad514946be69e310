package org.otsm.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otsm.api.Bound;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Certificate;

/** What every {@link Certificate} must do. Its bound may be weak, but never false. */
public abstract class CertificateContract {
    private static final int PROBLEMS = 18;

    /** For subclasses. */
    protected CertificateContract() {}

    /** Returns the name of the certificate under test. */
    protected abstract String name();

    /** Solves with an entry point that knows the certificate: {@code otsm.solve(problem, options)}. */
    protected abstract Solution solve(Problem<Solution> problem, SolveOptions options);

    private Solution check(Known problem, Matrix point) {
        return solve(problem, SolveOptions.defaults().withCertificate(name()).withCheckedPoint(point));
    }

    /** Returns the optimum, points ever further from it, and the optimum with one block reversed. */
    private List<Matrix> points(Known problem) {
        Matrix best = problem.best();
        Matrix other = Known.frames(problem.blocks(), best.columns(), -1);
        SolveOptions projecting =
                SolveOptions.defaults().withSolver("pba").withMaxIterations(0).withCertificate("none");
        return Stream.concat(
                        Stream.of(0.0, 1e-7, 1e-3, 0.1, 1e3)
                                .map(distance -> solve(
                                                problem, projecting.withStartingPoint(best.plus(distance, other)))
                                        .point()),
                        Stream.of(Matrix.of(
                                best.rows(),
                                best.columns(),
                                (i, j) -> i < problem.blocks().end(0) ? -best.get(i, j) : best.get(i, j))))
                .toList();
    }

    @Test
    void atAnyPointTheBoundHoldsAndOnlyAnOptimumIsCertified() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Known problem = Known.planted(seed);
            double optimum = problem.objective(problem.best());
            for (Matrix point : points(problem)) {
                Solution solution = check(problem, point);
                assertThat(solution.bound().orElseThrow().value()).isGreaterThan(optimum - problem.rounding());
                assertThat(solution.verdict() != Verdict.GLOBAL_OPTIMUM
                                || problem.objective(point) >= optimum * (1 - 1.01e-8))
                        .isTrue();
            }
        }
    }

    @Test
    void anOptimumIsNeverRefuted() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Known problem = Known.planted(seed);
            assertThat(check(problem, problem.best()).verdict()).isIn(Verdict.GLOBAL_OPTIMUM, Verdict.STATIONARY);
        }
    }

    @Test
    void aWitnessGivesNoHigherBoundThanIsReported() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Known problem = Known.planted(seed);
            for (Matrix point : points(problem)) {
                Bound bound = check(problem, point).bound().orElseThrow();
                bound.witness()
                        .ifPresent(witness -> assertThat(recomputed(problem, witness))
                                .isLessThan(bound.value() + problem.rounding()));
            }
        }
    }

    private double recomputed(Known problem, Witness witness) {
        int order = problem.s().rows();
        int rank = problem.best().columns();
        MatrixBuffer excess = MatrixBuffer.zeros(order, order);
        witness.excess(problem).multiply(Matrix.identity(order, order), excess);
        double[] top = {0};
        solve(
                session -> {
                    top[0] = IntStream.range(0, rank)
                            .mapToDouble(session.eigen(excess.symmetricPart())::value)
                            .sum();
                    return problem.solve(session);
                },
                SolveOptions.defaults().withMaxIterations(0).withCertificate("none"));
        return witness.firstTerm(rank) + problem.blocks().count() * top[0] / 2;
    }
}
