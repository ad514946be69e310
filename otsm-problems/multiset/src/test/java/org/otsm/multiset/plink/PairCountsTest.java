package org.otsm.multiset.plink;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.Otsm;

/** A machine uses only one kind of counts, so both are held to the plain sums here. */
class PairCountsTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "7, 128", "130, 17", "32, 1", "1157, 2"})
    void bothKindsAddUpTheProductsOfTwoChunks(int snps, int words) {
        try (Otsm otsm = Otsm.builder().build()) {
            otsm.solve(session -> {
                check(snps, words, session);
                return session.solve(TraceSum.of(
                        session.denseOperator(Blocks.of(1), Matrix.identity(1, 1), true),
                        1,
                        session.manifold("stiefel")));
            });
        }
    }

    private static void check(int snps, int words, Context context) {
        Random random = new Random(snps);
        List<PairCounts> kinds = List.of(new ScalarCounts(snps, context), new VectorCounts(snps, context));
        int[][] calls = new int[snps][Long.SIZE * (words + 1)];
        int done = 0;
        for (int length : new int[] {words, 1}) {
            for (int snp = 0; snp < snps; snp++) {
                for (int word = 0; word < length; word++) {
                    long nonzero = random.nextLong();
                    long negative = random.nextLong();
                    for (int bit = 0; bit < Long.SIZE; bit++) {
                        calls[snp][Long.SIZE * (done + word) + bit] =
                                (int) ((nonzero >>> bit & 1) * (1 - 2 * (negative >>> bit & 1)));
                    }
                    for (PairCounts kind : kinds) {
                        kind.set(snp, word, nonzero, negative);
                    }
                }
            }
            kinds.forEach(kind -> kind.add(length, () -> {}));
            done += length;
        }
        int wrong = 0;
        for (int i = 0; i < snps; i++) {
            for (int j = 0; j <= i; j++) {
                int sum = 0;
                for (int k = 0; k < calls[i].length; k++) {
                    sum += calls[i][k] * calls[j][k];
                }
                wrong += (kinds.get(0).get(i, j) == sum && kinds.get(1).get(i, j) == sum) ? 0 : 1;
            }
        }
        assertThat(wrong).isZero();
    }
}
