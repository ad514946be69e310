package org.otsm.multiset.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.api.model.Blocks;
import org.otsm.multiset.fit.Components;
import org.otsm.multiset.fit.Recipe;

/** Says when the correlations of the fitted samples promise more than new samples will give. */
public final class Caveats {
    /** Noise that correlates this well would pass for a finding. */
    private static final double HIGH_CHANCE = 0.75;

    /** The formula for that holds in the limit of many samples, and overstates it for a handful. */
    private static final int FEWEST_FOR_CHANCE = 20;

    private static final double LARGE_FALL = 0.25;

    private Caveats() {}

    /** Warns from the sizes alone. */
    public static void ofSizes(Blocks blocks, long samples, Recipe recipe, double chance, Consumer<String> warnings) {
        List<String> wide = IntStream.range(0, blocks.count())
                .filter(i -> blocks.size(i) >= samples)
                .mapToObj(blocks::name)
                .toList();
        boolean high = samples >= FEWEST_FOR_CHANCE && chance >= HIGH_CHANCE;
        if (recipe.connectsBlocks() && (!wide.isEmpty() || high)) {
            warnings.accept("the in-sample correlations say little: "
                    + (wide.isEmpty()
                            ? ""
                            : "the variables of " + Report.some(wide) + " are as many as the " + samples
                                    + " samples, or more")
                    + (!high
                            ? ""
                            : (wide.isEmpty() ? "" : ", and ")
                                    + String.format(
                                            Locale.ROOT,
                                            "independent blocks like these would correlate at about %.2f",
                                            chance))
                    + "; --folds 5 gives the correlations on held-out samples");
        }
    }

    /** Warns of the components whose correlation falls far on held-out samples. */
    public static void ofValidation(
            CrossValidation validation, Components components, Recipe recipe, Consumer<String> warnings) {
        List<String> fallen = new ArrayList<>();
        for (int k = 0; k < recipe.rank(); k++) {
            double fitted = recipe.meanOverPairs(components.correlations(k));
            double heldOut = recipe.meanOverPairs(validation.correlations().get(k));
            if (fitted - heldOut > LARGE_FALL) {
                fallen.add(String.format(Locale.ROOT, "comp%d from %.2f to %.2f", k + 1, fitted, heldOut));
            }
        }
        if (!fallen.isEmpty()) {
            warnings.accept("the in-sample correlations say little, since on held-out samples they fall: "
                    + Report.some(fallen) + "; another tau, sparsity or fewer components may do better");
        }
    }
}
