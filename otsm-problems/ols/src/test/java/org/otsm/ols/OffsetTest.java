package org.otsm.ols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.ProvedRange;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;

/** Columns far from the origin make f almost all constant. The residual sum of squares is what is judged. */
class OffsetTest {
    private static final Otsm OTSM = Otsm.builder().build();

    @AfterAll
    static void close() {
        OTSM.close();
    }

    /** Y is the sum of the predictors, each with its columns shifted in a cycle, and noise. */
    private record Planted(OrthogonalLeastSquares problem, double squaresAtTruth) {
        static Planted of(long seed, double offset, double noise, DoubleUnaryOperator saved) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            int rows = seed % 2 == 0 ? 12 : 40;
            int width = 2 + random.nextInt(2);
            List<Matrix> predictors = Stream.generate(
                            () -> random.doubles(width, -offset, offset).toArray())
                    .limit(1 + seed % 3)
                    .map(means -> Matrix.of(rows, width, (i, j) -> means[j] + random.nextGaussian()))
                    .toList();
            Function<DoubleUnaryOperator, Matrix> sum = rounding -> Matrix.of(
                    rows,
                    width,
                    (i, j) -> IntStream.range(0, predictors.size())
                            .mapToDouble(k ->
                                    rounding.applyAsDouble(predictors.get(k).get(i, (j + k) % width)))
                            .sum());
            Matrix exact = sum.apply(x -> x);
            Matrix target = Matrix.of(
                    rows, width, (i, j) -> saved.applyAsDouble(exact.get(i, j) + noise * random.nextGaussian()));
            List<Table> tables = predictors.stream()
                    .map(a -> Table.of("a", Matrix.of(rows, width, (i, j) -> saved.applyAsDouble(a.get(i, j)))))
                    .toList();
            return new Planted(
                    OrthogonalLeastSquares.of(Table.of("y", target), tables),
                    Math.pow(target.plus(-1, sum.apply(saved)).norm(), 2));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e2, 1e4, 1e6})
    void theFitIsNoWorseThanTheTruthAndWhatIsClaimedHolds(double offset) {
        for (int seed = 0; seed < 12; seed++) {
            Planted planted = Planted.of(seed, offset, 0.1, x -> x);
            OlsResult result = OTSM.solve(planted.problem());
            ProvedRange range = result.solution().range().orElseThrow();
            assertThat(result.residualSumOfSquares()).isLessThan(planted.squaresAtTruth());
            assertThat(range.value()).isCloseTo(result.residualSumOfSquares(), withinPercentage(1e-6));
            SolveOptions local = SolveOptions.defaults()
                    .withSolver("accelerated")
                    .withCertificate("none")
                    .withStart("random")
                    .withMaxIterations(400);
            double best = IntStream.range(0, 6)
                    .mapToDouble(start ->
                            OTSM.solve(planted.problem(), local.withSeed(start)).residualSumOfSquares())
                    .min()
                    .orElseThrow();
            assertThat(range.limit()).isLessThanOrEqualTo(best);
            if (result.isGlobalOptimum()) {
                assertThat(range.value() - range.limit()).isLessThanOrEqualTo(range.margin());
                assertThat(range.margin()).isLessThanOrEqualTo(0.101 * range.value());
            }
        }
    }

    @Test
    void whereRoundingHidesTheResidualsNothingIsCertifiedAndCentringIsAdvised() {
        OlsResult result = OTSM.solve(Planted.of(1, 1e7, 0.1, x -> x).problem());
        assertThat(result.isGlobalOptimum()).isFalse();
        assertThat(result.solution().explanation()).contains("Double precision cannot settle it", "centre the columns");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e2, 1e4})
    void anExactFitIsCertifiedAtAnyOffset(double offset) {
        for (int seed = 0; seed < 12; seed++) {
            OlsResult result = OTSM.solve(Planted.of(seed, offset, 0, x -> x).problem());
            assertThat(result.residualSumOfSquares()).isLessThan(1e-8);
            assertThat(result.isGlobalOptimum()).isTrue();
        }
    }

    @Test
    void anExactFitSavedWithSixDigitsIsCertified() {
        for (int seed = 0; seed < 24; seed++) {
            Planted planted = Planted.of(
                    seed,
                    10,
                    0,
                    x -> new BigDecimal(x).round(new MathContext(6)).doubleValue());
            OlsResult result = OTSM.solve(planted.problem());
            assertThat(result.residualSumOfSquares()).isLessThanOrEqualTo(planted.squaresAtTruth() + 1e-24);
            assertThat(result.isGlobalOptimum()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 10_000})
    void manyRowsCostAnOffsetFitNeitherItsCertificateNorASearch(int rows) {
        Random random = new Random(1);
        Matrix x = Matrix.of(rows, 3, (i, j) -> 1e4 * (j + 1) + random.nextGaussian());
        Matrix y = Matrix.of(rows, 3, (i, j) -> x.get(i, (j + 1) % 3) + 0.1 * random.nextGaussian());
        OlsResult result = OTSM.solve(OrthogonalLeastSquares.of(Table.of("y", y), List.of(Table.of("x", x))));
        double planted = Math.pow(
                y.plus(-1, Matrix.of(rows, 3, (i, j) -> x.get(i, (j + 1) % 3))).norm(), 2);
        assertThat(result.residualSumOfSquares()).isBetween(0.9 * planted, planted);
        assertThat(result.isGlobalOptimum()).isTrue();
        assertThat(result.solution().iterations()).isLessThan(50);
    }

    /** A shared factor of 1e6 leaves every fit that cancels it within 1e-11 of f, however poor it is otherwise. */
    @Test
    void aPoorFitBesideAHugeSharedFactorDoesNotPassForExact() {
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed);
            double[] factor = random.doubles(12, -1e6, 1e6).toArray();
            List<Matrix> predictors = Stream.generate(
                            () -> random.doubles(2, -1, 1).toArray())
                    .limit(2)
                    .map(loadings -> Matrix.of(12, 2, (i, j) -> factor[i] * loadings[j] + random.nextGaussian()))
                    .toList();
            Matrix noise = Matrix.of(12, 2, (i, j) -> 0.1 * random.nextGaussian());
            OrthogonalLeastSquares problem = OrthogonalLeastSquares.of(
                    Table.of("y", predictors.get(0).plus(1, predictors.get(1)).plus(1, noise)),
                    predictors.stream().map(a -> Table.of("a", a)).toList());
            for (int start = 0; start < 4; start++) {
                SolveOptions options = SolveOptions.defaults()
                        .withStart("random")
                        .withSeed(start)
                        .withMaxIterations(2000);
                OlsResult result = OTSM.solve(problem, options);
                assertThat(!result.isGlobalOptimum() || result.residualSumOfSquares() < 10 * noise.dot(noise))
                        .isTrue();
                assertThat(result.verdict()).isNotEqualTo(Verdict.NOT_GLOBAL);
            }
        }
    }
}
