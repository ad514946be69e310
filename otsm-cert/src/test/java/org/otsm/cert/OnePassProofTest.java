package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Witness;

/** Whatever the proof in one pass claims holds in exact arithmetic, and it claims enough to be of use. */
class OnePassProofTest {
    private static final Blocks BLOCKS = Blocks.of(3, 5, 3);
    private static final int RANK = 2;

    private final PlainContext context = new PlainContext();

    /**
     * Sᵢⱼ = aᵢaⱼUᵢ·diag(3, 1, rival)·Uⱼ′, with the point near the first two columns of the Uᵢ. That is the optimum if the
     * rival is below 1, and a stationary point that the first and third columns beat if it is above.
     */
    private record Planted(Stored operator, Matrix point) {}

    private Planted planted(long seed, double rival, double scale, double spread, double off) {
        Random random = new Random(seed);
        Matrix frames = Matrix.stacked(IntStream.range(0, BLOCKS.count())
                .mapToObj(i -> context.backend(0).orthonormalBasis(gaussian(BLOCKS.size(i), RANK + 1, random)))
                .toList());
        double[] values = {3, 1, rival};
        Matrix root = Matrix.of(
                frames.rows(),
                RANK + 1,
                (i, k) -> frames.get(i, k) * Math.sqrt(scale * values[k]) * Math.pow(spread, BLOCKS.containing(i)));
        Matrix point = Matrix.stacked(IntStream.range(0, BLOCKS.count())
                .mapToObj(i -> polar(BLOCKS.rowsOf(frames, i)
                        .columnRange(0, RANK)
                        .plus(off, gaussian(BLOCKS.size(i), RANK, random))))
                .toList());
        return new Planted(Stored.of(BLOCKS, root.times(root.transpose()).symmetricPart()), point);
    }

    private Matrix polar(Matrix block) {
        var svd = context.backend(0).svd(block);
        return svd.left().times(svd.right().transpose());
    }

    private static Matrix gaussian(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    private Witness witness(Planted planted) {
        return WzlCertificate.witness(
                PlainCandidate.of(planted.operator(), planted.point(), Manifold.Kind.STIEFEL, context));
    }

    /** Returns what the proof claims, once that has been checked. */
    private OptionalDouble checked(Planted planted) {
        Witness witness = witness(planted);
        OptionalDouble excess = OnePassProof.excess(planted.operator(), witness, planted.point(), context);
        excess.ifPresent(claim ->
                assertThat(Exact.dominates(witness, claim, planted.operator())).isTrue());
        return excess;
    }

    @Test
    void anOptimumIsProvedAtAnyScaleAndBesideACloseRival() {
        int seed = 0;
        for (double scale : new double[] {1e-90, 1, 1e90}) {
            for (double spread : new double[] {1, 1e-3}) {
                for (double rival : new double[] {0, 0.5, 1 - 1e-4}) {
                    assertThat(checked(planted(seed++, rival, scale, spread, 0)).orElse(1))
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
                Planted worse = planted(seed, 1 + gap, 1, 1, 0);
                assertThat(checked(worse)).isEmpty();
                assertThat(Exact.dominates(witness(worse), gap / 2, worse.operator()))
                        .isFalse();
            }
        }
    }

    @Test
    void nearTheOptimumTheExcessIsOfTheSecondOrder() {
        for (int seed = 0; seed < 10; seed++) {
            for (double off : new double[] {1e-2, 1e-4, 1e-6}) {
                assertThat(checked(planted(seed, 0.5, 1, 1, off)).orElseThrow())
                        .isBetween(off * off / 100, 1000 * off * off);
                checked(planted(seed, 1 - 10 * off, 1, 0.1, off));
                checked(planted(seed, 1 + off, 1, 1, off));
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
    void aWitnessThatIsNotSafelyPositiveDefiniteGivesNothing() {
        Planted planted = planted(1, 0.5, 1, 1, 0);
        Matrix factor = witness(planted).factor();
        for (double shift : new double[] {-1, 0, 1e-14, 1e-200, 1e200, Double.NaN}) {
            Witness witness = new Witness(new double[] {3, shift, 3}, factor);
            assertThat(OnePassProof.excess(planted.operator(), witness, planted.point(), context))
                    .isEmpty();
        }
    }
}
