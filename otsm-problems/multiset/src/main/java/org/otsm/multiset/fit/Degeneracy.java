package org.otsm.multiset.fit;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otsm.api.Report;

/** Warns of blocks and variables that cannot give what is asked of them. */
final class Degeneracy {
    private Degeneracy() {}

    static void warn(Step step, Consumer<String> warnings) {
        IntStream.range(0, step.prepared.size()).forEach(i -> warnOfRank(step, i, warnings));
        List<String> constant = IntStream.range(0, step.variables.names().size())
                .filter(j -> step.recipe.scaling().center() && step.moments.squares(j) == 0)
                .mapToObj(step.variables::describe)
                .toList();
        if (!constant.isEmpty()) {
            warnings.accept("constant variables add nothing to the scores: " + Report.some(constant));
        }
    }

    /** Independent noise in an and bn directions has a largest canonical correlation of about √(a(1 − b)) + √(b(1 − a)) (Wachter 1980). */
    static double chance(Step step) {
        double highest = 0;
        double n = (double) step.moments.count() - 1;
        for (int i = 0; i < step.prepared.size(); i++) {
            for (int j = 0; j < i; j++) {
                double a = step.prepared.get(i).effectiveSize() / n;
                double b = step.prepared.get(j).effectiveSize() / n;
                highest = Math.max(
                        highest,
                        step.recipe.design().get(i, j) == 0
                                ? 0
                                : a + b >= 1 ? 1 : Math.sqrt(a * (1 - b)) + Math.sqrt(b * (1 - a)));
            }
        }
        return highest;
    }

    private static void warnOfRank(Step step, int index, Consumer<String> warnings) {
        PreparedBlock block = step.prepared.get(index);
        Recipe recipe = step.recipe;
        String name = step.variables.blocks().name(index);
        int size = step.variables.blocks().size(index);
        long samples = step.moments.count();
        int rank = block.whitening().map(Whitening::rank).orElse(block.size());
        if (recipe.taus().get(index) == 0 && (size >= samples || rank >= samples - 1)) {
            warnings.accept(
                    name + " has " + size + " variables on " + samples
                            + " samples, so with tau = 0 it can reproduce any scores, and its correlation is trivially 1; use a tau above 0");
        } else if (rank < block.size()) {
            warnings.accept("the variables of " + name + " are collinear, with rank " + rank + " of " + size
                    + "; the weights are the shortest that give these scores");
        }
        if (Math.min(rank, samples - (recipe.scaling().center() ? 1 : 0)) < recipe.stepRank()) {
            warnings.accept(name + " spans fewer dimensions than the " + recipe.rank()
                    + " components, so some are arbitrary; lower the rank");
        }
    }
}
