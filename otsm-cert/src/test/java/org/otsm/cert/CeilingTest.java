package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Witness;

/** Each way of proving a ceiling on S − X succeeds just above the largest eigenvalue, and never below it. */
class CeilingTest {
    private static final Blocks BLOCKS = Blocks.of(3, 2, 4, 3, 2);
    private static final Matrix NONE = Matrix.zeros(BLOCKS.dimension(), 0);

    private final PlainContext context = new PlainContext();

    private static Witness witness(Blocks blocks, long seed) {
        Random random = new Random(-seed);
        return new Witness(
                random.doubles(blocks.count(), 0.5, 2).toArray(),
                Matrix.of(blocks.dimension(), 2, (i, j) -> random.nextGaussian()));
    }

    private Eigen spectrum(Stored operator, Witness witness) {
        Blocks blocks = operator.blocks();
        Matrix outer = witness.factor().times(witness.factor().transpose());
        return context.eigen(Matrix.of(
                outer.rows(),
                outer.rows(),
                (i, j) -> operator.s().get(i, j)
                        - (blocks.containing(i) == blocks.containing(j) ? outer.get(i, j) : 0)
                        - (i == j ? witness.shift(blocks.containing(i)) : 0)));
    }

    @Test
    void theDenseAndTheSchurProofTurnAtTheLargestEigenvalue() {
        for (int seed = 0; seed < 20; seed++) {
            Stored operator = Stored.factored(BLOCKS, 4, seed);
            Witness witness = witness(BLOCKS, seed);
            double largest = spectrum(operator, witness).value(0);
            for (Ceiling ceiling : List.of(
                    new DenseCeiling(operator, witness, context),
                    new SchurCeiling(
                            operator,
                            operator.factor().orElseThrow(),
                            witness,
                            Matrix.identity(operator.blocks().dimension(), 1),
                            context))) {
                assertThat(ceiling.prove(largest + 1e-9, NONE, 0).orElseThrow()).isBetween(1e-16, 1e-10);
                assertThat(ceiling.prove(largest - 1e-9, NONE, 0)).isEmpty();
                assertThat(ceiling.prove(-1e3, NONE, 0)).isEmpty();
            }
        }
    }

    @Test
    void deflatingTheLargestEigenvalueLowersTheCeilingToTheSecond() {
        Stored operator = Stored.factored(BLOCKS, 4, 1);
        Witness witness = witness(BLOCKS, 1);
        Eigen spectrum = spectrum(operator, witness);
        Matrix deflation = spectrum.leading(1).scaledVectors(value -> Math.sqrt(value - spectrum.value(1)));
        Ceiling ceiling = new DenseCeiling(operator, witness, context);
        assertThat(ceiling.prove(spectrum.value(1) + 1e-9, deflation, 0)).isPresent();
        assertThat(ceiling.prove(spectrum.value(1) - 1e-9, deflation, 0)).isEmpty();
    }

    @Test
    void theSchurProofWithADeflationTurnsWhereTheDenseOneDoes() {
        for (int seed = 0; seed < 20; seed++) {
            Stored operator = Stored.factored(BLOCKS, 4, seed);
            Witness witness = witness(BLOCKS, seed).withFactor(Matrix.zeros(BLOCKS.dimension(), 1));
            Matrix deflation = Planted.gaussian(BLOCKS.dimension(), 3, new Random(seed + 99));
            double largest = spectrum(
                            Stored.of(BLOCKS, operator.s().plus(-1, deflation.times(deflation.transpose()))), witness)
                    .value(0);
            Ceiling ceiling = new SchurCeiling(operator, operator.factor().orElseThrow(), witness, deflation, context);

            assertThat(largest).isPositive();
            assertThat(ceiling.prove(largest + 1e-9, deflation, 0).orElseThrow())
                    .isBetween(1e-16, 1e-10);
            assertThat(ceiling.prove(largest - 1e-9, deflation, 0)).isEmpty();
        }
    }

    @Test
    void theRandomizedBoundLiesAboveTheLargestEigenvalueOrIsNotGivenAfterAStop() {
        for (int order : new int[] {12, 2000}) {
            LinearMap diagonal = (x, target) ->
                    target.copyFrom(Matrix.of(order, x.columns(), (i, j) -> x.get(i, j) * i / (order - 1)));
            RandomizedCeiling.Largest largest = new RandomizedCeiling(diagonal, Matrix.identity(order, 1), context)
                    .largest(0)
                    .orElseThrow();
            assertThat(largest.value()).isBetween(1.0, order == 12 ? 1 + 1e-12 : 1.15);
            assertThat(largest.rounding()).isBetween(1e-16, 1e-11);
        }
        context.stopped = true;
        assertThat(new RandomizedCeiling((x, target) -> target.copyFrom(x), Matrix.identity(9, 1), context).largest(0))
                .isEmpty();
    }

    @Test
    void whatXHasInTheRowsThatAreLeftOutCountsAndIsNoRounding() {
        Blocks whole = Blocks.uniform(4, 3);
        for (int seed = 0; seed < 20; seed++) {
            Stored part = Stored.of(
                    Blocks.uniform(4, 2),
                    Stored.factored(Blocks.uniform(4, 2), 3, seed).s());
            Matrix padded = Matrix.of(
                    12, 12, (i, j) -> i % 3 == 2 || j % 3 == 2 ? 0 : part.s().get(i - i / 3, j - j / 3));
            Stored operator = new Stored(whole, padded, Optional.empty(), Optional.of(part));
            Witness witness = witness(whole, seed);
            NonzeroPart reduced = NonzeroPart.of(operator, witness);
            Ceiling ceiling = reduced.extend(new DenseCeiling(part, reduced.witness(), context));
            double level = spectrum(part, reduced.witness()).value(0) + 1e-9;
            double slack = ceiling.prove(level, Matrix.zeros(8, 0), 0).orElseThrow();
            assertThat(slack).isLessThan(1e-12);
            assertThat(level + slack + ceiling.beyond(level))
                    .isGreaterThan(spectrum(operator, witness).value(0));
        }
    }
}
