package org.otsm.multiset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.multiset.Simulated.blocks;
import static org.otsm.multiset.Simulated.centred;
import static org.otsm.multiset.Simulated.gaussian;
import static org.otsm.multiset.Simulated.ids;
import static org.otsm.multiset.Simulated.maxdiff;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;

class SequentialTest {
    private static final Otsm OTSM = Otsm.builder().build();

    @AfterAll
    static void close() {
        OTSM.close();
    }

    /** Deflates by hand, and has each residual problem solved as a new analysis at rank 1. */
    @ParameterizedTest
    @CsvSource({"40, 1", "40, 0", "40, 0.3", "9, 1", "9, 0.3"})
    void eachStepIsTheOptimumOfWhatTheEarlierScoresLeave(int samples, double tau) {
        Random random = new Random(samples);
        List<Table> left = blocks(gaussian(samples, 3, random), random, 4, 14, 5);
        MultisetResult result = OTSM.solve(maxdiff(left).tau(tau).rank(3).components(Multiset.Extraction.SEQUENTIAL));
        for (int k = 0; k < 3; k++) {
            MultisetResult alone = OTSM.solve(maxdiff(left).tau(tau));
            assertThat(result.steps().get(k).objective()).isCloseTo(alone.objective(), withinPercentage(1e-6));
            assertThat(result.steps().get(k).verdict()).isEqualTo(alone.verdict());
            Matrix own = result.scores("b1").values().columnRange(k, k + 1);
            Matrix expected = alone.scores("b1").values();
            assertThat(own.plus(-Math.signum(own.dot(expected)), expected).norm())
                    .isLessThan(1e-5 * expected.norm());
            left = left.stream()
                    .map(block -> {
                        Matrix score = alone.scores(block.name()).values();
                        Matrix x = centred(block.values());
                        return Table.of(
                                block.name(), x.plus(-1 / score.dot(score), score.times(score.transposeTimes(x))));
                    })
                    .toList();
        }
        Matrix scores = result.scores("b2").values();
        assertThat(Math.abs(scores.columnDot(0, scores, 2)) + Math.abs(scores.columnDot(1, scores, 2)))
                .isLessThan(1e-10 * scores.dot(scores));
    }

    /** Two variables are a large z plus and minus e. Once z is taken out, e and −e are left, and the other block holds e as well. */
    private static List<Table> hidden(double large) {
        double[] z = {1, 1, -1, -1, 1, 1, -1, -1};
        double[] e = {1, -1, 1, -1, 1, -1, 1, -1};
        return Stream.of("a", "b")
                .map(name -> Table.of(
                        name,
                        Matrix.of(8, 3, (i, j) -> j == 2 ? (i < 4 ? 0.1 : -0.1) : large * z[i] + (1 - 2 * j) * e[i])))
                .toList();
    }

    @Test
    void whatALargeComponentLeavesIsFoundInTheRowsAndIsNotCertifiedWithoutItsDigits() {
        UnaryOperator<Multiset> steps = analysis -> analysis.rank(2).components(Multiset.Extraction.SEQUENTIAL);
        Solution precise =
                OTSM.solve(steps.apply(maxdiff(hidden(1e6 / 3)))).steps().get(1);
        assertThat(precise.objective()).isCloseTo(16, within(1e-7));
        assertThat(precise.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        MultisetResult faint = OTSM.solve(steps.apply(maxdiff(hidden(1e9 / 3))));
        assertThat(faint.steps().get(1).objective()).isCloseTo(16, within(1e-4));
        CrossProducts products = OTSM.solve(CrossProducts.of(hidden(1e7), Multiset.Missing.FAIL, false));
        for (MultisetResult result :
                List.of(faint, OTSM.solve(steps.apply(Multiset.of(Multiset.Criterion.MAXDIFF, products))))) {
            assertThat(result.verdict()).isEqualTo(Verdict.STATIONARY);
            assertThat(result.solution().bound()).isEmpty();
            assertThat(result.solution().warnings()).anyMatch(warning -> warning.contains("too little"));
        }
    }

    @Test
    void aNarrowBlockKeepsItsLastScoreAndTheResponseIsNotDeflated() {
        Random random = new Random(1);
        Matrix signal = gaussian(30, 3, random);
        Metadata facts = Metadata.of("facts", ids(30))
                .withFactor(
                        "class",
                        IntStream.range(0, 30)
                                .mapToObj(i -> signal.get(i, 0) > 0 ? "a" : "b")
                                .toList());
        MultisetResult result = OTSM.solve(maxdiff(blocks(signal, random, 2, 6))
                .metadata(facts)
                .response("class")
                .rank(3)
                .scale(true));
        Matrix narrow = result.scores("b0").values();
        Matrix response = result.scores("class").values();
        assertThat(narrow.columnDot(0, narrow, 1)).isCloseTo(0, within(1e-10));
        assertThat(Math.abs(narrow.columnDot(1, narrow, 2))).isCloseTo(narrow.columnDot(1, narrow, 1), within(1e-8));
        assertThat(Math.abs(response.columnDot(0, response, 2))).isCloseTo(30, within(1e-8));
    }

    @Test
    void sparseWeightsOfWideBlocksFindThePlantedVariables() {
        Random random = new Random(1);
        Matrix signal = gaussian(40, 1, random);
        List<Table> blocks = Stream.of("a", "b")
                .map(name -> Table.of(
                        name,
                        gaussian(40, 900, random).plus(3, signal.times(Matrix.of(1, 900, (i, j) -> j < 9 ? 1 : 0)))))
                .toList();
        MultisetResult result = OTSM.solve(maxdiff(blocks).scale(true).sparsity(0.09));
        Matrix weights = result.weights("b").values();
        assertThat(weights.rowRange(9, 900).largestEntry()).isZero();
        assertThat(weights.norm()).isCloseTo(1, within(1e-12));
        assertThat(IntStream.range(0, 9).mapToDouble(j -> weights.get(j, 0)).sum())
                .isCloseTo(0.09 * 30, within(1e-10));
        assertThat(result.objective())
                .isCloseTo(result.scores("a").values().dot(result.scores("b").values()), withinPercentage(1e-8));
        assertThat(result.verdict()).isEqualTo(Verdict.STATIONARY);
    }
}
