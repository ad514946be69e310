package org.otsm.multiset.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.Step;

/**
 * The test that the blocks are independent: the rows of every block but the first are shuffled, each on its own and within its {@link Strata}. The
 * statistic is the f that {@link Session#explore} reaches, for the data as for each permutation, so the test is exact
 * even where that is not the optimum.
 *
 * @param permutations how many were completed
 * @param reached how many of them reached the data's statistic
 * @param statistic the data's statistic
 */
public record PermutationTest(int permutations, int reached, double statistic) {
    /** Tests rows in the coordinates of a step's S. The name, such as "permutation", seeds the shuffles. */
    static PermutationTest run(
            String name, int wanted, Step step, int rank, Exchangeable rows, Strata all, Session session) {
        Strata strata = all.of(rows.samples());
        TraceSum observed = step.posed(rows.data(), rank);
        double statistic = observed.objective(session.explore(observed));
        double threshold =
                statistic - observed.margin(statistic, session.options().tolerance());
        List<Boolean> reached = Repeats.shown(
                "permutations",
                wanted,
                k -> {
                    TraceSum permuted = step.posed(
                            shuffled(rows.data(), step.solvedBlocks(), strata, session.random(name + " " + k)), rank);
                    return permuted.objective(session.explore(permuted)) >= threshold;
                },
                session);
        return new PermutationTest(reached.size(), Collections.frequency(reached, true), statistic);
    }

    private static Matrix shuffled(Matrix data, Blocks blocks, Strata strata, RandomGenerator random) {
        List<Matrix> parts = new ArrayList<>();
        int[] order = IntStream.range(0, data.rows()).toArray();
        for (int block = 0; block < blocks.count(); block++) {
            int start = blocks.start(block);
            int[] rows = strata.restrict(block, order);
            parts.add(Matrix.of(data.rows(), blocks.size(block), (i, j) -> data.get(rows[i], start + j)));
            for (int i = order.length - 1; i > 0; i--) {
                int other = random.nextInt(i + 1);
                int row = order[i];
                order[i] = order[other];
                order[other] = row;
            }
        }
        return Matrix.beside(parts);
    }

    public double pValue() {
        return (reached + 1.0) / (permutations + 1.0);
    }
}
