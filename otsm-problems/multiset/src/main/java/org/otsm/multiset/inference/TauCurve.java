package org.otsm.multiset.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.Recipe;

/**
 * The held-out correlation at each τ of a grid, which all blocks share that have none of their own.
 *
 * @param means over the connected pairs, the components and the folds
 * @param errors the standard errors of those means, from the folds
 */
public record TauCurve(List<Double> taus, List<Double> means, List<Double> errors) {
    private static final List<Double> GRID = List.of(0.001, 0.01, 0.1, 0.5, 1.0);

    /** Tells the listener how many of its fits are done, and of how many. */
    public static TauCurve of(
            Cohort cohort, Recipe recipe, int wanted, BiConsumer<Integer, Integer> listener, Session session) {
        int folds = Math.max(2, Math.min(wanted, cohort.size() / Fold.SMALLEST));
        int fits = GRID.size() * folds;
        SortedMap<Integer, Double> values = Repeats.run(
                fits,
                k -> Fold.of(cohort, k % folds, folds, unused -> recipe.choosing(block -> GRID.get(k / folds)), session)
                        .mean(recipe),
                done -> listener.accept(done, fits),
                session);
        List<Double> means = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (int k = 0; k < fits; k += folds) {
            double[] own = values.subMap(k, k + folds).values().stream()
                    .mapToDouble(value -> value)
                    .filter(Double::isFinite)
                    .toArray();
            double mean = CrossValidation.meanOf(Arrays.stream(own));
            means.add(mean);
            errors.add(Math.sqrt(Arrays.stream(own)
                            .map(value -> (value - mean) * (value - mean))
                            .sum()
                    / own.length
                    / (own.length - 1)));
        }
        return new TauCurve(GRID, List.copyOf(means), List.copyOf(errors));
    }

    /** Returns the τ with the highest mean; of equal ones the largest, and 1 if none is known. */
    public double best() {
        int best = taus.size() - 1;
        for (int k = best - 1; k >= 0; k--) {
            best = means.get(k) > means.get(best) + 1e-9
                            || (means.get(best).isNaN() && !means.get(k).isNaN())
                    ? k
                    : best;
        }
        return taus.get(best);
    }
}
