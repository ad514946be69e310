package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.cert.Planted.BLOCKS;
import static org.otsm.cert.Planted.RANK;
import static org.otsm.cert.Planted.gaussian;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Witness;

/** Whatever the proof in one pass claims holds in exact arithmetic, and it claims enough to be of use. */
class OnePassProofTest {
    private final PlainContext context = new PlainContext();

    /** Returns what the proof claims, once that has been checked. */
    private OptionalDouble checked(Planted planted) {
        Witness witness = planted.witness();
        OptionalDouble excess = OnePassProof.excess(planted.operator(), witness, planted.point(), context);
        excess.ifPresent(claim -> assertThat(Exact.dominates(witness, claim, 0, planted.operator()))
                .isTrue());
        return excess;
    }

    @Test
    void anOptimumIsProvedAtAnyScaleAndBesideACloseRival() {
        int seed = 0;
        for (double scale : new double[] {1e-90, 1, 1e90}) {
            for (double spread : new double[] {1, 1e-3}) {
                for (double rival : new double[] {0, 0.5, 1 - 1e-4}) {
                    assertThat(checked(Planted.of(seed++, rival, scale, spread, 0))
                                    .orElse(1))
                            .as("scale %s, spread %s, rival %s", scale, spread, rival)
                            .isBetween(1e-16, 1e-11);
                }
            }
        }
    }

    @Test
    void theWorseOfTwoNearlyEqualOptimaIsNeverProved() {
        for (int seed = 0; seed < 10; seed++) {
            for (double gap : new double[] {1e-2, 1e-7, 1e-8, 1e-9}) {
                Planted worse = Planted.of(seed, 1 + gap, 1, 1, 0);
                assertThat(checked(worse)).isEmpty();
                assertThat(Exact.dominates(worse.witness(), gap / 2, 0, worse.operator()))
                        .isFalse();
            }
        }
    }

    @Test
    void nearTheOptimumTheExcessIsOfTheSecondOrder() {
        for (int seed = 0; seed < 10; seed++) {
            for (double off : new double[] {1e-2, 1e-4, 1e-6}) {
                assertThat(checked(Planted.of(seed, 0.5, 1, 1, off)).orElseThrow())
                        .isBetween(off * off / 100, 1000 * off * off);
                checked(Planted.of(seed, 1 - 10 * off, 1, 0.1, off));
                checked(Planted.of(seed, 1 + off, 1, 1, off));
            }
        }
    }

    @Test
    void thePassGivesTheNormOfTheWhitenedMatrix() {
        Stored operator = Stored.factored(BLOCKS, 4, 1);
        Random random = new Random(2);
        Witness witness = new Witness(new double[] {0.5, 2, 7}, gaussian(BLOCKS.dimension(), 3, random));
        Matrix outer = witness.factor().times(witness.factor().transpose());
        Matrix x = Matrix.of(
                outer.rows(),
                outer.rows(),
                (i, j) -> (BLOCKS.containing(i) == BLOCKS.containing(j) ? outer.get(i, j) : 0)
                        + (i == j ? witness.shift(BLOCKS.containing(i)) : 0));
        Matrix whitener = context.eigen(x).scaledVectors(value -> 1 / Math.sqrt(value));
        Matrix whitened = whitener.transposeTimes(operator.s().times(whitener));
        Matrix point = gaussian(BLOCKS.dimension(), RANK, random);

        WhitenedPass pass = new WhitenedPass(
                operator, InverseWitness.of(witness, BLOCKS, context).orElseThrow(), point);
        IntStream.of(2, 0, 1).forEach(pass::add);

        assertThat(pass.whitened() / whitened.dot(whitened)).isBetween(1 - 1e-12, 1 + 1e-12);
        assertThat(pass.gradient().plus(-1, operator.s().times(point)).largestEntry())
                .isLessThan(1e-12);
    }

    @Test
    void aPointWhoseSquaresUnderflowGivesNothing() {
        Stored operator = Stored.of(Blocks.of(1, 1), Matrix.of(2, 2, (i, j) -> 0.6));
        Witness witness = new Witness(new double[] {1, 1}, Matrix.zeros(2, 1));
        assertThat(OnePassProof.excess(operator, witness, Matrix.of(2, 1, (i, j) -> 1), context)
                        .orElseThrow())
                .isCloseTo(0.2 + 0.04 / (1 - Math.sqrt(0.8)), within(1e-4));
        assertThat(OnePassProof.excess(operator, witness, Matrix.of(2, 1, (i, j) -> 1e-100), context))
                .isEmpty();
    }

    @Test
    void aWitnessThatIsNotSafelyPositiveDefiniteGivesNothing() {
        Planted planted = Planted.of(1, 0.5, 1, 1, 0);
        Matrix factor = planted.witness().factor();
        for (double shift : new double[] {-1, 0, 1e-14, 1e-200, 1e200, Double.NaN}) {
            Witness witness = new Witness(new double[] {3, shift, 3}, factor);
            assertThat(OnePassProof.excess(planted.operator(), witness, planted.point(), context))
                    .isEmpty();
        }
    }
}
