package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;

/** Chains and rings, along which sweeps carry news too slowly, with optima that are known in closed form. */
class ThinGraphTest extends WithOtsm {
    /** Returns S with the given block from each node to the next, in a shuffled order of the nodes. */
    private static Matrix path(int nodes, List<Matrix> edges, Random random) {
        int size = edges.get(0).rows();
        List<Integer> order = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        Collections.shuffle(order, random);
        MatrixBuffer s = MatrixBuffer.zeros(nodes * size, nodes * size);
        for (int e = 0; e < edges.size(); e++) {
            for (int k = 0; k < size * size; k++) {
                int row = order.get(e) * size + k / size;
                int column = order.get((e + 1) % nodes) * size + k % size;
                s.set(row, column, edges.get(e).get(k / size, k % size));
                s.set(column, row, edges.get(e).get(k / size, k % size));
            }
        }
        return s.freeze();
    }

    private static Instance signs(int nodes, double[] weights, Random random) {
        List<Matrix> edges = Arrays.stream(weights)
                .mapToObj(w -> Matrix.of(1, 1, (i, j) -> w))
                .toList();
        return new Instance(path(nodes, edges, random), Blocks.uniform(nodes, 1), 1, "stiefel");
    }

    @Test
    void aChainOf600SignsSatisfiesEveryLink() {
        for (int seed = 0; seed < 3; seed++) {
            Random random = new Random(seed);
            double[] links = random.doubles(599).map(x -> x < 0.5 ? -1 : 1).toArray();
            Solution solution = otsm.solve(signs(600, links, random));
            assertThat(solution.objective()).isCloseTo(599, within(1e-9));
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        }
    }

    @Test
    void aRingOfSignsBreaksItsWeakestLinkOnlyIfItMust() {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            double[] links = random.doubles(60)
                    .map(x -> (x < 0.5 ? -1 : 1) * Math.pow(1e3, random.nextDouble()))
                    .toArray();
            boolean frustrated = Arrays.stream(links).filter(w -> w < 0).count() % 2 == 1;
            double weakest = Arrays.stream(links).map(Math::abs).min().orElseThrow();
            double optimum = Arrays.stream(links).map(Math::abs).sum() - (frustrated ? 2 * weakest : 0);
            Solution solution = otsm.solve(signs(60, links, random));
            assertThat(solution.objective()).isCloseTo(optimum, within(1e-8));
            assertThat(bound(solution)).isGreaterThanOrEqualTo(optimum);
        }
    }

    /** The angle by which a ring fails to close is best spread evenly over its links. */
    @Test
    void aRingOfRotationsGetsTheRightNumberOfTurns() {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            int nodes = 150;
            double[] angles = random.doubles(nodes, -Math.PI, Math.PI).toArray();
            List<Matrix> edges = Arrays.stream(angles)
                    .mapToObj(angle -> Matrix.of(2, 2, (i, j) -> Math.cos(angle + (j - i) * Math.PI / 2)))
                    .toList();
            double open = Math.IEEEremainder(Arrays.stream(angles).sum(), 2 * Math.PI);
            Solution solution = otsm.solve(new Instance(path(nodes, edges, random), Blocks.uniform(nodes, 2), 2, "so"));
            assertThat(solution.objective()).isCloseTo(2 * nodes * Math.cos(open / nodes), within(1e-6));
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        }
    }
}
