package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.core.Instance.DEFAULTS;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.ProvedRange;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Witness;

/** Adding to the diagonal blocks what is the same at every point changes no answer, however large it is. */
class ConstantTest extends WithOtsm {
    private static final int PROBLEMS = 20;

    /** Returns whole numbers, to which 1e12 adds exactly. */
    private static Instance whole(Instance instance) {
        Matrix s = instance.s();
        return instance.with(Matrix.of(s.rows(), s.rows(), (i, j) -> Math.rint(8 * s.get(i, j))));
    }

    private static Instance shifted(Instance instance, double shift) {
        int order = instance.s().rows();
        return instance.with(instance.s().plus(shift, Matrix.identity(order, order)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9, 1e12, -1e12})
    void signsReachTheOptimumOfEnumerationUnderAnyShift(double shift) {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Instance plain = whole(new Instance(
                    Instance.gaussian(8, 8, new Random(seed)).symmetricPart(), Blocks.uniform(8, 1), 1, "stiefel"));
            double optimum = IntStream.range(0, 256)
                    .mapToDouble(bits -> plain.objective(Matrix.of(8, 1, (i, j) -> ((bits >> i) & 1) * 2 - 1)))
                    .max()
                    .orElseThrow();
            Solution solution = otsm.solve(shifted(plain, shift));
            assertThat(plain.objective(solution.point())).isCloseTo(optimum, within(1e-9));
            assertThat(solution.objective()).isCloseTo(optimum + 4 * shift, within(Math.ulp(4 * shift) + 1e-9));
            assertThat(bound(solution)).isGreaterThanOrEqualTo(optimum + 4 * shift);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e5, 1e9, 1e12})
    void aShiftChangesNeitherTheVerdictNorTheBestOfManyRestarts(double shift) {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Instance plain = whole(Instance.random(seed));
            double best = bestOfRestarts(plain);
            Solution solution = otsm.solve(shifted(plain, shift));
            ProvedRange range = solution.range().orElseThrow();
            assertThat(plain.objective(solution.point())).isGreaterThan(best - 1e-6);
            // A search for a covering can end just within its budget for one, and just beyond it for the other.
            SolveOptions relaxed = DEFAULTS.withCertificate("sdp");
            assertThat(otsm.solve(shifted(plain, shift), relaxed).verdict())
                    .isEqualTo(otsm.solve(plain, relaxed).verdict());
            assertThat(range.margin()).isLessThanOrEqualTo(1.01e-6 * range.value());
            assertThat(range.limit() - range.value()).isGreaterThan(best - plain.objective(solution.point()) - 1e-9);
        }
    }

    private static double bestOfRestarts(Instance instance) {
        SolveOptions local =
                DEFAULTS.withSolver("accelerated").withCertificate("none").withStart("random");
        return IntStream.range(0, 20)
                .mapToDouble(seed -> instance.objective(
                        otsm.solve(instance, local.withSeed(seed)).point()))
                .max()
                .orElseThrow();
    }

    @Test
    void aHugeCouplingThatEveryGoodPointCollectsHidesNoBetterSigns() {
        for (int seed = 0; seed < 2 * PROBLEMS; seed++) {
            Instance plain = whole(new Instance(
                            Instance.gaussian(8, 8, new Random(seed)).symmetricPart(),
                            Blocks.uniform(8, 1),
                            1,
                            "stiefel"))
                    .withoutDiagonal();
            Instance tied = plain.with(
                    Matrix.of(8, 8, (i, j) -> i + j == 1 ? 1e11 : plain.s().get(i, j)));
            double optimum = IntStream.range(0, 256)
                    .mapToDouble(bits -> tied.objective(Matrix.of(8, 1, (i, j) -> ((bits >> i) & 1) * 2 - 1)))
                    .max()
                    .orElseThrow();
            assertThat(otsm.solve(tied).objective()).isCloseTo(optimum, within(1e-3));
        }
    }

    @Test
    void aReversedBlockIsNotCertifiedHoweverSmallItsUnits() {
        Matrix s = Matrix.of(3, 3, (i, j) -> i == j ? 0 : i == 2 || j == 2 ? 1e-9 : 1);
        Matrix reversed = Matrix.ofRows(new double[][] {{1}, {1}, {-1}});
        assertThat(otsm.solve(Instance.of(s, 1, 1, 1, 1), DEFAULTS.withCheckedPoint(reversed))
                        .verdict())
                .isEqualTo(Verdict.NOT_GLOBAL);
    }

    @Test
    void aCheckedPointIsJudgedWithoutTheConstant() {
        Instance pair = shifted(Instance.of(Matrix.ofRows(new double[][] {{0, 1}, {1, 0}}), 1, 1, 1), 1e12);
        Solution opposed = otsm.solve(pair, DEFAULTS.withCheckedPoint(Matrix.ofRows(new double[][] {{1}, {-1}})));
        assertThat(opposed.verdict()).isEqualTo(Verdict.NOT_GLOBAL);
        assertThat(opposed.explanation()).contains("Less its constant", "between -1.000000000 and 1.0000");
    }

    /** The first block is square, so all of its Sᵢᵢ is constant; the second has a large multiple of I. */
    @ParameterizedTest
    @ValueSource(strings = {"wzl", "sdp"})
    void theWitnessAndTheComponentsAreThoseOfTheMatrixAsGiven(String certificate) {
        Matrix constant =
                Matrix.of(9, 9, (i, j) -> i < 2 && j < 2 ? 1e6 * (i == j ? 3 + 4 * i : 1) : i == j && i < 5 ? 5e6 : 0);
        Instance plain = whole(Instance.noisy(3, 0.5, 2, 2, 3, 4));
        Instance instance = plain.with(plain.s().plus(1, constant));
        Solution solution = otsm.solve(instance, DEFAULTS.withCertificate(certificate));
        assertThat(solution.objective()).isCloseTo(instance.objective(solution.point()), within(1e-7));
        assertThat(solution.objective()).isCloseTo(otsm.solve(plain).objective() + 1e7, within(1e-6));

        Witness witness = solution.bound().orElseThrow().witness().orElseThrow();
        MatrixBuffer excess = MatrixBuffer.zeros(9, 9);
        Eigen top = otsm.solve(session -> {
            witness.excess(session.denseOperator(instance.blocks(), instance.s(), true))
                    .multiply(Matrix.identity(9, 9), excess);
            return session.backend(0).eigen(excess.symmetricPart());
        });
        assertThat(witness.firstTerm(2) + 1.5 * (top.value(0) + top.value(1)))
                .isCloseTo(solution.objective(), within(1e-5));
        Matrix total = solution.point().transposeTimes(instance.s().times(solution.point()));
        assertThat(total.get(0, 1)).isCloseTo(0, within(1e-6));
        assertThat(total.get(0, 0)).isGreaterThan(total.get(1, 1));
    }

    @Test
    void aMatrixThatIsNothingButAConstantIsCertified() {
        Solution solution = otsm.solve(Instance.of(Matrix.identity(5, 5).times(7), 2, 2, 3));
        assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(solution.objective()).isEqualTo(14);
    }

    @Test
    void tenBergesExampleStaysCertifiedUnderAShift() {
        Solution solution = otsm.solve(shifted(Instance.tenBerge(2), 1e9));
        assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        assertThat(solution.range().orElseThrow().value()).isCloseTo(3, within(1e-7));
    }
}
