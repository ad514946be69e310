package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Witness;

/** Whatever the proof in single precision claims holds in exact arithmetic, and in double precision's digits. */
class SinglePrecisionProofTest {
    private final PlainContext context = new PlainContext();

    /** Returns what the proof claims, once that has been checked. */
    private OptionalDouble checked(Planted planted) {
        Witness witness = planted.witness();
        OptionalDouble largest = SinglePrecisionProof.largest(planted.operator(), witness, planted.point(), context);
        largest.ifPresent(claim -> assertThat(Exact.dominates(witness, 0, claim, planted.operator()))
                .isTrue());
        return largest;
    }

    @Test
    void anOptimumIsProvedToTwelveDigitsAtScalesThatSinglePrecisionCannotHold() {
        int seed = 0;
        for (double scale : new double[] {1e-90, 1, 1e90}) {
            for (double rival : new double[] {0, 0.5, 0.999}) {
                assertThat(checked(Planted.of(seed++, rival, scale, 1, 0)).orElseThrow() / scale)
                        .isBetween(1e-16, 1e-11);
            }
        }
    }

    @Test
    void aGapThatSinglePrecisionCannotSeeIsLeftToDoublePrecision() {
        for (int seed = 0; seed < 10; seed++) {
            for (double gap : new double[] {1e-2, 1e-7, 1e-8, 1e-9, -1e-9, -1e-7}) {
                Planted close = Planted.of(seed, 1 + gap, 1, 1, 0);
                assertThat(checked(close)).isEmpty();
                Matrix none = Matrix.zeros(close.point().rows(), 0);
                assertThat(new DenseCeiling(close.operator(), close.witness(), context)
                                .prove(1e-12, none, 0)
                                .isPresent())
                        .isEqualTo(gap < 0);
            }
            assertThat(checked(Planted.of(seed, 1.5, 1, 1e-5, 0))).isEmpty();
        }
    }

    @Test
    void awayFromTheOptimumTheBoundStillHolds() {
        for (int seed = 0; seed < 10; seed++) {
            for (double off : new double[] {1e-2, 1e-4, 1e-6}) {
                assertThat(checked(Planted.of(seed, 0.5, 1, 0.5, off))).isPresent();
                checked(Planted.of(seed, 1 - 10 * off, 1, 1, off));
            }
        }
    }
}
