package org.otsm.multiset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.ProvedRange;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;

/** Unscaled tables whose variables differ in their units, so that the last component is a vanishing part of f. */
class UnitsTest {
    private static final Otsm OTSM = Otsm.builder().build();

    @AfterAll
    static void close() {
        OTSM.close();
    }

    /** Returns three or four blocks at the rank of the narrowest, each variable in its own unit up to the given one. */
    private static Multiset analysis(int seed, double units) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int rank = 2 + seed % 2;
        Matrix shared = Matrix.of(15, 2, (i, j) -> random.nextGaussian());
        List<Table> tables = new ArrayList<>();
        for (int block = 0; block < 3 + seed / 2 % 2; block++) {
            int width = rank + (block == 0 ? 0 : random.nextInt(3));
            Matrix signal = shared.times(Matrix.of(2, width, (i, j) -> random.nextGaussian()));
            double[] unit =
                    random.doubles(width).map(power -> Math.pow(units, power)).toArray();
            tables.add(Table.of(
                    "b" + block, Matrix.of(15, width, (i, j) -> unit[j] * (signal.get(i, j) + random.nextGaussian()))));
        }
        return Multiset.of(seed % 8 < 4 ? Multiset.Criterion.MAXDIFF : Multiset.Criterion.MAXBET, tables)
                .rank(rank);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e2, 1e4, 1e6})
    void noRestartBeatsTheDefaultByMoreThanAMillionthOfTheSmallestComponent(double units) {
        SolveOptions local = SolveOptions.defaults()
                .withSolver("accelerated")
                .withCertificate("none")
                .withStart("random");
        int certified = 0;
        for (int seed = 0; seed < 24; seed++) {
            Multiset analysis = analysis(seed, units);
            Solution solution = OTSM.solve(analysis).solution();
            ProvedRange range = solution.range().orElseThrow();
            double best = IntStream.range(0, 10)
                    .mapToDouble(
                            start -> OTSM.solve(analysis, local.withSeed(start)).objective())
                    .max()
                    .orElseThrow();
            double rounding = 16 * Math.ulp(best);
            assertThat(best - solution.objective()).isLessThanOrEqualTo(1e-6 * range.value() + rounding);
            assertThat(solution.bound().orElseThrow().value()).isGreaterThanOrEqualTo(best - rounding);
            assertThat(solution.verdict()).isIn(Verdict.GLOBAL_OPTIMUM, Verdict.STATIONARY);
            if (solution.verdict() == Verdict.GLOBAL_OPTIMUM) {
                assertThat(best - solution.objective()).isLessThanOrEqualTo(range.margin() + rounding);
                certified++;
            }
        }
        assertThat(certified).isGreaterThanOrEqualTo(18);
    }

    @Test
    void aComponentThatIsLostInRoundingIsNotCertifiedAndScalingCuresIt() {
        Random random = new Random(1);
        List<Table> tables = Stream.of("a", "b", "c")
                .map(name -> Table.of(
                        name,
                        Matrix.of(
                                20,
                                3,
                                (i, j) -> (j == 0 ? 1e9 : 1) * (Math.sin(i * (j + 1)) + 0.3 * random.nextGaussian()))))
                .toList();
        Multiset analysis = Multiset.of(Multiset.Criterion.MAXDIFF, tables).rank(2);
        MultisetResult unscaled = OTSM.solve(analysis);
        assertThat(unscaled.isGlobalOptimum()).isFalse();
        assertThat(unscaled.solution().explanation()).contains("do not determine component 2", "--scale");
        assertThat(OTSM.solve(analysis.scale(true)).isGlobalOptimum()).isTrue();
    }
}
