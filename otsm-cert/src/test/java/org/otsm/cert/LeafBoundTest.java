package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;

class LeafBoundTest {
    private final PlainContext context = new PlainContext();

    /** Returns ⟨M, P⟩ for the projector onto the range of [I; V], with its rows in the chart's order. */
    private double at(Matrix weight, List<Integer> pivots, double[] v) {
        int rank = pivots.size();
        List<Integer> others = IntStream.range(0, weight.rows())
                .boxed()
                .filter(row -> !pivots.contains(row))
                .toList();
        Matrix range = context.backend(0)
                .orthonormalBasis(Matrix.of(
                        weight.rows(),
                        rank,
                        (row, a) -> pivots.contains(row)
                                ? (pivots.get(a) == row ? 1 : 0)
                                : v[others.indexOf(row) * rank + a]));
        return range.dot(weight.times(range));
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "1, 7", "2, 4", "2, 5", "3, 4", "3, 5", "6, 7"})
    void theBoundHoldsThroughoutABoxAndMeetsItsValueAsTheBoxShrinks(int rank, int width) {
        Random random = new Random(10L * rank + width);
        for (int trial = 0; trial < 10; trial++) {
            List<Integer> pivots = random.ints(0, width)
                    .distinct()
                    .limit(rank)
                    .sorted()
                    .boxed()
                    .toList();
            List<Matrix> weights = Stream.generate(() -> Planted.gaussian(width, 2, random))
                    .limit(2)
                    .map(root -> root.times(root.transpose()))
                    .toList();
            List<ProvedCut> cuts = List.of(new ProvedCut(1, weights.get(0)), new ProvedCut(-3, weights.get(1)));
            Matrix mixed = weights.get(0).times(0.25).plus(0.75, weights.get(1));
            ChartBox box = ChartBox.whole(pivots, width);
            double[] centre = new double[box.dimensions()];
            double bound = 0;
            for (int depth = 0; depth < 25 * centre.length; depth++) {
                int entry = depth % centre.length;
                int side = random.nextBoolean() ? 1 : -1;
                box = box.half(entry, side);
                centre[entry] += side * box.halfWidth(entry);
                bound = new LeafBound(box, new Covering.Leaf(new int[] {0, 1}, new double[] {0.25, 0.75}))
                        .value(cuts, 2.5);
                for (int sample = 0; sample < 6; sample++) {
                    double[] v = new double[centre.length];
                    for (int k = 0; k < v.length; k++) {
                        v[k] = centre[k] + box.halfWidth(k) * Math.max(-1, Math.min(1, random.nextDouble(-3, 3)));
                    }
                    assertThat(bound).isGreaterThan(-2 + 2.5 * at(mixed, pivots, v));
                }
            }
            assertThat(bound).isCloseTo(-2 + 2.5 * at(mixed, pivots, centre), within(1e-5));
        }
    }
}
