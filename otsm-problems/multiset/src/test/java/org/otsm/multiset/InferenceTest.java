package org.otsm.multiset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.multiset.Simulated.blocks;
import static org.otsm.multiset.Simulated.gaussian;
import static org.otsm.multiset.Simulated.ids;
import static org.otsm.multiset.Simulated.maxdiff;
import static org.otsm.multiset.Simulated.withCovariates;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;

class InferenceTest {
    private static final int STUDIES = 400;
    private static final Otsm OTSM = Otsm.builder().build();

    @AfterAll
    static void close() {
        OTSM.close();
    }

    private static double[] pValues(int studies, int component, Function<Random, Multiset> study) {
        return IntStream.range(0, studies)
                .mapToDouble(seed -> OTSM.solve(
                                study.apply(new Random(new SplittableRandom(seed).nextLong()))
                                        .permutations(19),
                                SolveOptions.defaults().withSeed(seed))
                        .componentPValues()
                        .get(component))
                .toArray();
    }

    private static long rejected(double[] pValues) {
        return Arrays.stream(pValues).filter(p -> p <= 0.05).count();
    }

    /** Of 400 exact tests, 20 ± 4.4 are rejected. Three errors are allowed. */
    @ParameterizedTest
    @CsvSource({"1, 6", "0, 6", "0.1, 50"})
    void blocksThatShareOnlyEightCovariatesAreRejectedAtTheLevel(double tau, int size) {
        long rejected = rejected(pValues(STUDIES, 0, random -> {
            Matrix covariates = gaussian(40, 8, random);
            return withCovariates(maxdiff(blocks(covariates, random, size, 6)), covariates)
                    .scale(true)
                    .tau(tau);
        }));
        assertThat(rejected).isBetween(7L, 33L);
    }

    @ParameterizedTest
    @CsvSource({"1, JOINT", "0, JOINT", "0.5, SEQUENTIAL"})
    void aSecondComponentIsFoundOnlyWhereThereIsOne(double tau, Multiset.Extraction extraction) {
        IntFunction<Function<Random, Multiset>> sharing = directions ->
                random -> maxdiff(blocks(gaussian(40, directions, random).times(2), random, 6, 6))
                        .tau(tau)
                        .rank(2)
                        .components(extraction);
        long rejected = rejected(pValues(STUDIES, 1, sharing.apply(1)));
        assertThat(rejected).isLessThanOrEqualTo(33L);
        assertThat(rejected(pValues(20, 1, sharing.apply(2)))).isGreaterThanOrEqualTo(18);
    }

    @Test
    void noiseThatCorrelatesInTheSampleIsWarnedOfAndVanishesOnHeldOutSamples() {
        Multiset noise = maxdiff(blocks(Matrix.zeros(60, 1), new Random(1), 2000, 2000));
        MultisetResult plain = OTSM.solve(noise);
        assertThat(plain.correlations(0).values().get(0, 1)).isGreaterThan(0.99);
        assertThat(plain.solution().warnings())
                .anyMatch(warning -> warning.contains("say little") && warning.contains("--folds"));
        MultisetResult validated = OTSM.solve(noise.folds(5));
        assertThat(validated.heldOutCorrelations(0).orElseThrow().values().get(0, 1))
                .isBetween(-0.4, 0.4);
        assertThat(validated.solution().warnings())
                .anyMatch(warning -> warning.contains("on held-out samples they fall"));
        assertThat(OTSM.solve(maxdiff(blocks(Matrix.zeros(60, 1), new Random(1), 20, 20))
                                .tau(0))
                        .solution()
                        .warnings())
                .anyMatch(warning -> warning.contains("say little"));
        assertThat(OTSM.solve(maxdiff(blocks(Matrix.zeros(60, 1), new Random(1), 3, 4)))
                        .solution()
                        .warnings())
                .isEmpty();
    }

    /** A constant covariate changes nothing, but has each resample solved as a trace sum. */
    @ParameterizedTest
    @CsvSource({
        "1, true, 1, NONE, 33",
        "2, true, 1, LAMBDA1, 33",
        "2, false, 1, NONE, 33",
        "1, true, 0.1, NONE, 33",
        "2, false, 0.3, NONE, 3",
        "2, true, 0.01, INERTIA, 33",
        "1, false, 0.5, INERTIA, 7"
    })
    void theClosedFormOfTwoBlocksGivesTheIntervalsOfTheSolver(
            int rank, boolean scale, double tau, Multiset.BlockScale blockScale, int size) {
        Random random = new Random(rank);
        Multiset analysis = maxdiff(blocks(gaussian(20, 2, random), random, size, 5))
                .scale(scale)
                .tau(tau)
                .blockScale(blockScale)
                .unbiased(size == 3)
                .rank(rank)
                .bootstrap(50);
        MultisetResult quick = OTSM.solve(analysis);
        MultisetResult solved = OTSM.solve(withCovariates(analysis, Matrix.zeros(20, 1)));
        for (String block : List.of("b0", "b1")) {
            assertThat(quick.weightIntervals(block)
                            .orElseThrow()
                            .lower()
                            .values()
                            .plus(
                                    -1,
                                    solved.weightIntervals(block)
                                            .orElseThrow()
                                            .lower()
                                            .values())
                            .largestEntry())
                    .isLessThan(1e-7);
            assertThat(quick.loadingIntervals(block)
                            .orElseThrow()
                            .upper()
                            .values()
                            .plus(
                                    -1,
                                    solved.loadingIntervals(block)
                                            .orElseThrow()
                                            .upper()
                                            .values())
                            .largestEntry())
                    .isLessThan(1e-7);
        }
    }

    /** Two signals of one strength swap places from resample to resample, so without alignment every interval would reach from 0 to 1. */
    @ParameterizedTest
    @EnumSource
    void resamplesAreAlignedToTheFitAndFixedByTheSeedOnAnyThreads(Multiset.Extraction extraction) {
        Random random = new Random(3);
        Matrix signal = gaussian(300, 2, random);
        List<Table> blocks = Stream.of("a", "b", "c")
                .map(name -> Table.of(
                        name, gaussian(300, 4, random).times(0.3).plus(1, signal.times(Matrix.identity(2, 4)))))
                .toList();
        Multiset analysis = maxdiff(blocks)
                .rank(2)
                .components(extraction)
                .sparsity(extraction == Multiset.Extraction.JOINT ? 1 : 0.5)
                .bootstrap(40);
        MultisetResult.Intervals intervals =
                OTSM.solve(analysis).weightIntervals("b").orElseThrow();
        assertThat(intervals
                        .upper()
                        .values()
                        .plus(-1, intervals.lower().values())
                        .largestEntry())
                .isBetween(0.001, 0.3);
        try (Otsm alone = Otsm.builder().threads(1).build()) {
            assertThat(alone.solve(analysis)
                            .weightIntervals("b")
                            .orElseThrow()
                            .lower()
                            .values())
                    .isEqualTo(intervals.lower().values());
        }
    }

    @Test
    void aCovariateIsFittedOnTheObservedValuesAndAVariableThatItExplainsGetsNoWeight() {
        Matrix age = Matrix.of(6, 1, (i, j) -> 1e6 + i);
        Table first = Table.of("a", Matrix.ofRows(new double[][] {
                    {1, 0}, {0, 0.1}, {1, 0.2}, {4, 0.3}, {Double.NaN, 0.4}, {Double.NaN, 0.5}
                }))
                .withIds(ids(6));
        Table second = Table.of("b", Matrix.of(6, 1, (i, j) -> i * i)).withIds(ids(6));
        MultisetResult result =
                OTSM.solve(withCovariates(maxdiff(List.of(first, second)), age).missing(Multiset.Missing.MEAN));
        assertThat(result.scores("a").values().transpose().toRows()[0])
                .containsExactly(new double[] {1, -1, -1, 1, 0, 0}, within(1e-9));
        assertThat(OTSM.solve(withCovariates(maxdiff(List.of(first, second)), age)
                                .missing(Multiset.Missing.MEAN)
                                .scale(true))
                        .weights("a")
                        .values()
                        .get(1, 0))
                .isCloseTo(0, within(1e-12));
    }
}
