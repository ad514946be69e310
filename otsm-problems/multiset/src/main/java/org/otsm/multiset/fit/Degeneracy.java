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
