package org.otsm.multiset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;

/** Independent blocks are rejected in 5% of simulated studies, however their gaps are related. */
class PermutationLevelTest {
    private static final Otsm OTSM = Otsm.builder().build();
    private static final int STUDIES = 400;
    private static final int SAMPLES = 36;
    private static final int WIDTH = 8;

    enum Gaps {
        /** A third of the rows are blank in both blocks. */
        SHARED_ROWS,
        /** Each block lacks other samples, which therefore hardly overlap. */
        PARTIAL_OVERLAP,
        /** One batch of samples lacks most variables in both blocks. */
        BATCH,
        /** Each sample loses its values at a rate of its own, the same in both blocks. */
        POOR_SAMPLES
    }

    @AfterAll
    static void close() {
        OTSM.close();
    }

    private static List<Table> study(Gaps gaps, double signal, Random random) {
        double[] shared = Stream.generate(random::nextGaussian)
                .limit(SAMPLES)
                .mapToDouble(x -> x)
                .toArray();
        double[] rates = random.doubles(SAMPLES).map(x -> 0.9 * x * x).toArray();
        List<Table> blocks = new ArrayList<>();
        for (int block = 0; block < 2; block++) {
            int own = block;
            int[] rows = IntStream.range(0, SAMPLES)
                    .filter(i -> gaps != Gaps.PARTIAL_OVERLAP || i % 3 != own)
                    .toArray();
            Matrix values = Matrix.of(rows.length, WIDTH, (k, j) -> {
                int i = rows[k];
                boolean gap =
                        switch (gaps) {
                            case SHARED_ROWS -> i % 3 == 0;
                            case PARTIAL_OVERLAP -> false;
                            case BATCH -> i % 2 == 0 && j > 1;
                            case POOR_SAMPLES -> random.nextDouble() < rates[i];
                        };
                return gap ? Double.NaN : signal * shared[i] + random.nextGaussian();
            });
            blocks.add(Table.of("b" + block, values)
                    .withIds(Arrays.stream(rows).mapToObj(i -> "s" + i).toList()));
        }
        return blocks;
    }

    private static double[] pValues(Gaps gaps, double signal, int studies) {
        return IntStream.range(0, studies)
                .mapToDouble(seed -> OTSM.solve(
                                Multiset.of(
                                                Multiset.Criterion.MAXDIFF,
                                                study(gaps, signal, new Random(new SplittableRandom(seed).nextLong())))
                                        .scale(true)
                                        .missing(Multiset.Missing.MEAN)
                                        .permutations(19),
                                SolveOptions.defaults().withSeed(seed))
                        .pValue()
                        .orElseThrow())
                .toArray();
    }

    /** Of 400 exact tests, 20 ± 4.4 are rejected, and their p-values have the mean 0.525 ± 0.0144. Three errors are allowed. */
    @ParameterizedTest
    @EnumSource(Gaps.class)
    void theLevelHolds(Gaps gaps) {
        double[] p = pValues(gaps, 0, STUDIES);
        assertThat(Arrays.stream(p).filter(value -> value <= 0.05).count()).isBetween(7L, 33L);
        assertThat(Arrays.stream(p).average().orElseThrow()).isCloseTo(0.525, within(0.044));
    }

    @ParameterizedTest
    @EnumSource(Gaps.class)
    void aSharedSignalIsStillFound(Gaps gaps) {
        assertThat(Arrays.stream(pValues(gaps, 2, 20))
                        .filter(value -> value <= 0.05)
                        .count())
                .isGreaterThanOrEqualTo(17);
    }
}
