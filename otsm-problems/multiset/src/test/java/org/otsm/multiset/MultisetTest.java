package org.otsm.multiset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;

class MultisetTest {
    private static Otsm otsm;

    @BeforeAll
    static void open() {
        otsm = Otsm.builder().build();
    }

    @AfterAll
    static void close() {
        otsm.close();
    }

    private static List<Table> blocks(long seed, int samples, double signal, int... sizes) {
        Random random = new Random(seed);
        Matrix latent = Matrix.of(samples, 2, (i, j) -> signal * random.nextGaussian());
        List<Table> tables = new ArrayList<>();
        for (int size : sizes) {
            Matrix noise = Matrix.of(samples, size, (i, j) -> j + random.nextGaussian());
            tables.add(Table.of(
                    "b" + tables.size(),
                    noise.plus(1, latent.times(Matrix.of(2, size, (i, j) -> random.nextGaussian())))));
        }
        return tables;
    }

    private static Multiset maxdiff(List<Table> tables) {
        return Multiset.of(Multiset.Criterion.MAXDIFF, tables);
    }

    private static Matrix centred(Matrix x) {
        return x.plus(
                -1.0 / x.rows(), Matrix.of(x.rows(), x.rows(), (i, j) -> 1).times(x));
    }

    private static double correlation(Matrix x, int a, Matrix y, int b) {
        Matrix u = centred(x.columnRange(a, a + 1));
        Matrix v = centred(y.columnRange(b, b + 1));
        return u.dot(v) / u.norm() / v.norm();
    }

    /** Repeating every sample multiplies f, and turns a wide input, which is reduced, into a tall one, which is not. */
    @ParameterizedTest
    @CsvSource({"MAXDIFF, 1, true", "MAXDIFF, 0.3, true", "MAXBET, 1, false", "MAXBET, 0.3, true"})
    void theReductionOfWideBlocksKeepsOptimumAndWeights(Multiset.Criterion criterion, double tau, boolean center) {
        List<Table> wide = blocks(1, 10, 2, 30, 11, 4);
        List<Table> tall = wide.stream()
                .map(t -> Table.of(t.name(), Matrix.stacked(Collections.nCopies(5, t.values()))))
                .toList();
        Function<List<Table>, Multiset> analysis = tables -> Multiset.of(criterion, tables)
                .rank(2)
                .tau(tau)
                .center(center)
                .scale(true)
                .blockScale(Multiset.BlockScale.LAMBDA1);
        MultisetResult reduced = otsm.solve(analysis.apply(wide));
        MultisetResult whole = otsm.solve(analysis.apply(tall));
        assertThat(5 * reduced.objective()).isCloseTo(whole.objective(), withinPercentage(1e-9));
        assertThat(reduced.verdict()).isEqualTo(whole.verdict());
        assertThat(reduced.weights("b0")
                        .values()
                        .plus(-1, whole.weights("b0").values())
                        .largestEntry())
                .isLessThan(1e-6);
        assertThat(reduced.loadings("b1")
                        .values()
                        .plus(-1, whole.loadings("b1").values())
                        .largestEntry())
                .isLessThan(1e-6);
    }

    @Test
    void aPointOutsideTheRowSpaceOfAWideBlockIsJudgedAsItIs() {
        List<Table> wide = blocks(2, 6, 1, 20, 20);
        Matrix point = Matrix.of(40, 1, (i, j) -> i % 20 == 3 ? 1 : 0);
        MultisetResult checked =
                otsm.solve(maxdiff(wide), SolveOptions.defaults().withCheckedPoint(point));
        assertThat(checked.verdict()).isEqualTo(Verdict.NOT_STATIONARY);
        assertThat(checked.objective())
                .isCloseTo(
                        centred(wide.get(0).values())
                                .columnDot(3, centred(wide.get(1).values()), 3),
                        within(1e-12));
        assertThat(checked.solution().point().plus(-1, point).largestEntry()).isLessThan(1e-13);
    }

    @Test
    void manyNarrowBlocksOnFewSamplesGetTheSumOfTheirScoresCovariances() {
        int[] sizes = new int[150];
        Arrays.fill(sizes, 8);
        MultisetResult result = otsm.solve(maxdiff(blocks(3, 12, 3, sizes)).rank(2));
        List<Matrix> scores = IntStream.range(0, 150)
                .mapToObj(i -> result.scores("b" + i).values())
                .toList();
        Matrix total = scores.stream().reduce((a, b) -> a.plus(1, b)).orElseThrow();
        assertThat(result.objective())
                .isCloseTo(
                        (total.dot(total)
                                        - scores.stream()
                                                .mapToDouble(y -> y.dot(y))
                                                .sum())
                                / 2,
                        withinPercentage(1e-10));
        assertThat(result.isGlobalOptimum()).isTrue();
    }

    @Test
    void loadingsAndCorrelationsAreThoseOfTheScoresAndComponentsDescend() {
        List<Table> tables = blocks(4, 3000, 1, 40, 30, 3);
        MultisetResult result = otsm.solve(maxdiff(tables).rank(2).tau("b1", 0.2));
        List<Matrix> y = Stream.of("b0", "b1", "b2")
                .map(name -> result.scores(name).values())
                .toList();
        assertThat(result.loadings("b1").values().get(7, 1))
                .isCloseTo(correlation(tables.get(1).values(), 7, y.get(1), 1), within(1e-12));
        assertThat(result.correlations(1).values().get(0, 2))
                .isCloseTo(correlation(y.get(0), 1, y.get(2), 1), within(1e-12));
        IntToDoubleFunction share = k -> y.get(0).columnDot(k, y.get(1), k)
                + y.get(0).columnDot(k, y.get(2), k)
                + y.get(1).columnDot(k, y.get(2), k);
        assertThat(share.applyAsDouble(0)).isGreaterThan(share.applyAsDouble(1));
        assertThat(share.applyAsDouble(0) + share.applyAsDouble(1))
                .isCloseTo(result.objective(), withinPercentage(1e-10));
    }

    @Test
    void constantCollinearAndBadlyScaledColumnsLeaveACanonicalCorrelationAsItIs() {
        List<Table> tables = blocks(5, 40, 1, 3, 1);
        Matrix x = tables.get(0).values();
        Matrix padded = Matrix.of(
                40, 5, (i, j) -> j == 3 ? 0.1 : j == 4 ? x.get(i, 1) + x.get(i, 2) : x.get(i, j) * (j == 0 ? 1e9 : 1));
        MultisetResult plain = otsm.solve(maxdiff(tables).tau(0));
        MultisetResult awkward = otsm.solve(
                maxdiff(List.of(Table.of("b0", padded), tables.get(1))).tau(0));
        assertThat(awkward.objective()).isCloseTo(plain.objective(), withinPercentage(1e-9));
        assertThat(awkward.correlations(0).values().get(0, 1)).isCloseTo(plain.objective() / 40, within(1e-10));
        assertThat(awkward.weights("b0").values().get(3, 0)).isCloseTo(0, within(1e-12));
        assertThat(awkward.solution().warnings())
                .anyMatch(w -> w.contains("rank 3 of 5"))
                .anyMatch(w -> w.contains("\"V4\" of b0"));
    }

    @Test
    void aGapInALongStreamIsFilledWithTheMeanOfAllRows() {
        int n = 150_000;
        Table a = Table.of("a", Matrix.of(n, 1, (i, j) -> i == n - 2 || i == n - 1 ? Double.NaN : i % 2));
        Table b = Table.of("b", Matrix.of(n, 1, (i, j) -> i % 2));
        assertThat(otsm.solve(maxdiff(List.of(a, b)).missing(Multiset.Missing.MEAN))
                        .objective())
                .isCloseTo((n - 2) / 4.0, within(1e-8));
    }

    @Test
    void aLateDuplicateAmongManyIdsIsFound() {
        List<String> ids = IntStream.range(0, 80_000)
                .mapToObj(i -> "s" + (i == 79_000 ? 70_000 : i))
                .toList();
        Table table = Table.of("t", Matrix.of(80_000, 1, (i, j) -> i)).withIds(ids);
        assertThatThrownBy(() -> otsm.solve(maxdiff(List.of(table, table))))
                .hasMessageContainingAll("row 79001", "\"s70000\"", "row 70001");
    }

    @Test
    void thePermutationTestIsSeededAndFindsASignal() {
        assertThat(otsm.solve(maxdiff(blocks(6, 30, 3, 4, 5, 3)).permutations(99))
                        .pValue())
                .hasValue(0.01);
        Multiset noise = maxdiff(blocks(7, 30, 0, 4, 5, 3)).permutations(199);
        assertThat(otsm.solve(noise).pValue()).isEqualTo(otsm.solve(noise).pValue());
    }

    @Test
    void underIndependenceThePValueIsUniform() {
        double[] p = IntStream.range(0, 200)
                .mapToDouble(seed -> otsm.solve(
                                maxdiff(blocks(seed, 15, 0, 2, 3, 2))
                                        .scale(true)
                                        .permutations(19),
                                SolveOptions.defaults().withSeed(seed))
                        .pValue()
                        .orElseThrow())
                .toArray();
        // Uniform on 1/20 to 20/20 has mean 0.525, and the mean of 200 a standard error of 0.02.
        assertThat(Arrays.stream(p).average().orElseThrow()).isCloseTo(0.525, within(0.06));
    }

    /** As one variable grows, its ridge vanishes and the optimum tends to a limit, which a factor of 1,000 nearly reaches. */
    @Test
    void aRidgeKeepsTheVariablesBesideOneInLargeUnits() {
        List<Table> plain = blocks(9, 20, 0, 30, 4);
        DoubleFunction<Double> objective = factor -> otsm.solve(maxdiff(List.of(
                                Table.of(
                                        "x",
                                        Matrix.of(
                                                20,
                                                30,
                                                (i, j) -> (j == 0 ? factor : 1)
                                                        * plain.get(0).values().get(i, j))),
                                plain.get(1)))
                        .tau(0.5))
                .objective();
        assertThat(objective.apply(1e7)).isCloseTo(objective.apply(1e3), withinPercentage(1e-3));

        Matrix tall = blocks(9, 50, 0, 2).get(0).values();
        Table twins = Table.of("twins", Matrix.of(50, 2, (i, j) -> 1e6 * tall.get(i, 0) + j * tall.get(i, 1)));
        assertThatThrownBy(() ->
                        otsm.solve(maxdiff(List.of(twins, Table.of("y", tall))).tau(0.5)))
                .hasMessageContaining("tau is lost");
    }

    @Test
    void aBlockOfOneVariableIsWhollyExplained() {
        Table explained = otsm.solve(maxdiff(blocks(3, 30, 1, 4, 1))).explainedVariance();
        assertThat(explained.ids()).containsExactly("b0", "b1");
        assertThat(explained.values().get(1, 0)).isCloseTo(1, within(1e-12));
    }
}
