package org.otsm.multiset;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.multiset.fit.BlockScaling;
import org.otsm.multiset.fit.Design;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.fit.Scaling;
import org.otsm.multiset.read.Variables;

/** Turns the user's settings into the recipe for the blocks as they were read, with the response as the last of them. */
record Recipes(Settings settings, Variables variables, boolean hasClasses, Context context) {
    Recipe build() {
        Blocks blocks = variables.blocks();
        settings.requireNames(variables);
        OptionalInt response = settings.response.isPresent() ? OptionalInt.of(blocks.count() - 1) : OptionalInt.empty();
        boolean sequential = settings.rank > 1
                && (settings.isSequential()
                        || (settings.components.isEmpty()
                                && response.isPresent()
                                && blocks.size(response.getAsInt()) < settings.rank));
        Settings.requireRank(blocks, settings.rank, sequential);
        List<Double> taus = IntStream.range(0, blocks.count())
                .mapToObj(i -> settings.tauByBlock.getOrDefault(
                        blocks.name(i), hasClasses && i == response.orElse(-1) ? 0 : settings.tau))
                .toList();
        List<Double> sparsities = IntStream.range(0, blocks.count())
                .mapToObj(i -> sparsity(i, i == response.orElse(-1) ? 1 : settings.sparsity, taus.get(i)))
                .toList();
        return new Recipe(
                new Scaling(
                        settings.center,
                        settings.scale,
                        BlockScaling.valueOf(settings.blockScale.name()),
                        settings.unbiased),
                settings.rank,
                sequential,
                Design.of(
                        settings.design, settings.criterion == Multiset.Criterion.MAXBET, response, variables, context),
                taus,
                sparsities,
                response);
    }

    private double sparsity(int block, double shared, double tau) {
        String name = variables.blocks().name(block);
        double asked = settings.sparsityByBlock.getOrDefault(name, shared);
        if (asked < 1 && tau != 1) {
            throw new InputException(
                    name
                            + " has both a sparsity and a tau other than 1, but sparse weights are defined for covariances; give it one of the two");
        }
        double least = 1 / Math.sqrt(variables.blocks().size(block));
        if (asked < least * (1 - 1e-12)) {
            context.warn(String.format(
                    Locale.ROOT,
                    "the sparsity of %s was raised to its least, %.4g, which keeps one variable",
                    name,
                    least));
        }
        return Math.max(asked, least);
    }
}
