package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.core.Instance.DEFAULTS;

import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Progress;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Certificate;

/** Only a proof ends the default's search. */
class SearchTest extends WithOtsm {
    /** Knows a better point, and a bound that proves nothing. */
    private record Knowing(Matrix better) implements Certificate {
        @Override
        public String name() {
            return "knowing";
        }

        @Override
        public Optional<Bound> bound(Candidate candidate) {
            return Optional.of(Bound.of(name(), 1e3, Bound.Evidence.DECOMPOSITION));
        }

        @Override
        public Optional<Counterexample> refute(Candidate candidate) {
            return Optional.of(new Counterexample(better, "knowing it"));
        }
    }

    /** Two points, of which the second is found only by asking for exactly it. */
    private record Needle(Matrix hidden) implements Manifold {
        @Override
        public String name() {
            return "needle";
        }

        @Override
        public Projector projector(int rows, int columns) {
            return (target, nearest) -> nearest.copyFrom(
                    target.dot(hidden) > (1 - 1e-12) * target.norm() ? hidden : Matrix.identity(rows, columns));
        }
    }

    @Test
    void theDefaultGoesOnFromACounterexampleWhereOtherSolversReportIt() {
        Matrix hidden = Matrix.ofRows(new double[][] {{0}, {1}, {0}});
        Matrix s = Matrix.of(3, 3, (i, j) -> i == j ? Math.pow(3, i) : 0);
        Problem<Solution> problem = session ->
                session.solve(TraceSum.of(session.denseOperator(Blocks.of(3), s, true), 1, new Needle(hidden)));
        try (Otsm knowing = Otsm.builder().plugin(new Knowing(hidden)).build()) {
            SolveOptions options = DEFAULTS.withCertificate("knowing");
            assertThat(knowing.solve(problem, options.withSolver("pba")).verdict())
                    .isEqualTo(Verdict.NOT_GLOBAL);
            Solution solution = knowing.solve(problem, options);
            assertThat(solution.objective()).isEqualTo(1.5);
            assertThat(solution.verdict()).isEqualTo(Verdict.STATIONARY);
        }
    }

    @Test
    void theSearchNeedsNoCertificateOfAParticularName() {
        Instance hard = Instance.noisy(2, 10, 3, 20, 30, 25, 15);
        ClassLoader withoutCertificates = new ClassLoader(getClass().getClassLoader()) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return name.endsWith("Certificate") ? Collections.emptyEnumeration() : super.getResources(name);
            }
        };
        Certificate weak = new Certificate() {
            @Override
            public String name() {
                return "weak";
            }

            @Override
            public Optional<Bound> bound(Candidate candidate) {
                return Optional.of(Bound.of(name(), 1e12, Bound.Evidence.DECOMPOSITION));
            }
        };
        try (Otsm bare =
                Otsm.builder().classLoader(withoutCertificates).plugin(weak).build()) {
            assertThat(bare.plugins(Certificate.class)).containsExactly(weak);
            assertThat(bare.solve(hard, DEFAULTS.withCertificate("weak")).iterations())
                    .isEqualTo(otsm.solve(hard, DEFAULTS.withCertificate("wzl")).iterations());
        }
    }

    @Test
    void twoRotationsAreSettledByTheirExactBoundAlthoughAReflectionFitsBetter() {
        Matrix s = Matrix.of(6, 6, (i, j) -> Math.abs(i - j) != 3 ? 0 : i % 3 == 2 ? -1 : 3 - i % 3);
        Solution solution = otsm.solve(Instance.of(s, 3, 3, 3).onRotations());
        assertThat(solution.objective()).isCloseTo(3 + 2 - 1, within(1e-12));
        assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(solution.iterations()).isEqualTo(1);
    }

    @Test
    void aCertificateThatCannotTakeTheProblemRefusesBeforeAnyPass() {
        List<Long> passes = new ArrayList<>();
        Progress counting = new Progress() {
            @Override
            public void pass(long number, double objective) {
                passes.add(number);
            }
        };
        Matrix data = Instance.gaussian(4, 30_000, new Random(1));
        Problem<Solution> large = session -> session.solve(TraceSum.of(
                session.factoredOperator(Blocks.uniform(10_000, 3), data, false), 3, session.manifold("so")));
        for (String certificate : List.of("liu", "ten-berge")) {
            assertThatThrownBy(() -> otsm.solve(
                            large, DEFAULTS.withCertificate(certificate).withProgress(counting)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(certificate);
        }
        assertThat(passes).isEmpty();
    }
}
