package org.otsm.multiset.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.fit.Step;
import org.otsm.multiset.summary.Dataset;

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
    public static PermutationTest run(int wanted, Dataset dataset, Recipe recipe, Session session) {
        Step step = Step.of(dataset.variables(), dataset.moments(), recipe, session);
        Matrix data = step.data(dataset);
        Strata strata = new Strata(dataset);
        TraceSum observed = step.posed(data, recipe.rank());
        double statistic = observed.objective(session.explore(observed));
        double threshold =
                statistic - observed.margin(statistic, session.options().tolerance());
        AtomicInteger done = new AtomicInteger();
        AtomicInteger reached = new AtomicInteger();
        session.parallel(wanted, k -> {
            if (session.shouldStop()) {
                return;
            }
            TraceSum permuted = step.posed(
                    shuffled(data, step.solvedBlocks(), strata, session.random("permutation " + k)), recipe.rank());
            boolean high = permuted.objective(session.explore(permuted)) >= threshold;
            // A climb that was cut short would count against the null hypothesis unfairly.
            if (!session.shouldStop()) {
                reached.addAndGet(high ? 1 : 0);
                session.options().progress().step("permuting", done.incrementAndGet(), wanted);
            }
        });
        if (done.get() < wanted) {
            session.warn("the run ended after " + done + " of " + wanted + " permutations; the p-value rests on those");
        }
        return new PermutationTest(done.get(), reached.get(), statistic);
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
