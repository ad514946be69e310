package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Witness;

/** Whatever the trace test claims of a low-rank S holds in exact arithmetic. */
class TraceTestTest {
    private static final Blocks BLOCKS = Blocks.uniform(5, 2);
    private static final Matrix NONE = Matrix.zeros(BLOCKS.dimension(), 0);

    private final PlainContext context = new PlainContext();

    /**
     * Returns the ceiling for the rows (x, rival·y) in each block, turned by blocks and mixed, at the point x of rank 1. All
     * entries have few enough bits for A′A to be exact.
     */
    private SchurCeiling planted(long seed, double rival, double scale, double off) {
        Random random = new Random(seed);
        double[] angles = random.doubles(BLOCKS.count(), 0, 7).toArray();
        Matrix rows = Matrix.of(
                2,
                BLOCKS.dimension(),
                (k, j) -> (k == 0 ? 1 : rival) * Math.cos(angles[j / 2] + (k - j % 2) * Math.PI / 2));
        Matrix mixed = context.backend(0)
                .orthonormalBasis(Planted.gaussian(6, 2, random))
                .times(rows);
        Matrix factor = Matrix.of(6, BLOCKS.dimension(), (i, j) -> scale * Math.rint(0x1p24 * mixed.get(i, j)));
        Matrix gram = factor.transposeTimes(factor);
        Matrix s = Matrix.of(gram.rows(), gram.rows(), (i, j) -> i / 2 == j / 2 ? 0 : gram.get(i, j));
        Stored operator = new Stored(BLOCKS, s, Optional.of(factor), Optional.empty());
        Matrix point = Matrix.of(
                BLOCKS.dimension(),
                1,
                (j, unused) -> Math.cos(angles[j / 2] + off * j - j % 2 * Math.PI / 2 - off * (j % 2)));
        Witness witness = WzlCertificate.witness(PlainCandidate.of(operator, point, Manifold.Kind.STIEFEL, context));
        return new SchurCeiling(operator, factor, witness, point, context);
    }

    /** Returns whether the test proves a level, given as a share of S, once its claim has been checked. */
    private static boolean proves(SchurCeiling ceiling, double share) {
        double level = share * ceiling.operator().largestEntry();
        OptionalDouble slack = ceiling.byTrace(level);
        slack.ifPresent(claim -> {
            assertThat(Exact.dominates(ceiling.witness(), 0, level + claim, (Stored) ceiling.operator()))
                    .isTrue();
            assertThat(claim).isLessThan(1e-10 * ceiling.operator().largestEntry());
        });
        return slack.isPresent();
    }

    @Test
    void anOptimumIsProvedAtAnyScaleAndNoLowerLevelIs() {
        int seed = 0;
        for (double scale : new double[] {0x1p-170, 1, 0x1p120}) {
            for (double rival : new double[] {0, 0.5, 0.999}) {
                SchurCeiling ceiling = planted(seed++, rival, scale, 0);
                assertThat(proves(ceiling, 1e-9)).isTrue();
                assertThat(proves(ceiling, -1e-9)).isFalse();
            }
        }
    }

    @Test
    void aRivalThatIsBarelyBetterOrWorseIsLeftToTheFactorization() {
        for (int seed = 0; seed < 10; seed++) {
            for (double gap : new double[] {1e-2, 3e-7, -3e-7}) {
                SchurCeiling ceiling = planted(seed, 1 + gap, 1, 0);
                assertThat(proves(ceiling, 3e-7)).isFalse();
                assertThat(ceiling.prove(3e-7 * ceiling.operator().largestEntry(), NONE, 0)
                                .isPresent())
                        .isEqualTo(gap < 0);
            }
        }
    }

    @Test
    void awayFromTheOptimumOnlyTrueLevelsAreProved() {
        for (int seed = 0; seed < 5; seed++) {
            for (double off : new double[] {1e-2, 1e-4, 1e-5}) {
                SchurCeiling ceiling = planted(seed, 0.7, 1, off);
                assertThat(DoubleStream.iterate(1e-12, share -> share < 1, share -> 2 * share)
                                .filter(share -> proves(ceiling, share))
                                .count())
                        .isBetween(1L, 39L);
            }
        }
    }
}
