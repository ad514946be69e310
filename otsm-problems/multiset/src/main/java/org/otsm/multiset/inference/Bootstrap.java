package org.otsm.multiset.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.summary.Moments;

/** How the weights and the loadings vary over resamples, each of which is adjusted and scaled afresh. τ stays that of the fit. */
public record Bootstrap(int resamples, Spread weights, Spread loadings) {
    private record Draw(Matrix weights, Matrix loadings) {}

    /** Takes each resample's samples by its number. It gives nothing if the run ends before two resamples do. */
    public static Optional<Bootstrap> run(
            int count,
            IntFunction<int[]> resamples,
            Cohort cohort,
            Moments moments,
            Recipe recipe,
            Model model,
            Session session) {
        int variables = cohort.rows().variables().names().size();
        InputException.requireMemory(
                count + " resamples of " + variables + " variables", 20.0 * count * (variables + 10) * recipe.rank());
        Alignment alignment = new Alignment(model, moments, recipe, session);
        Optional<TwoBlocks> quick = TwoBlocks.of(cohort, recipe, session);
        List<Draw> draws = Repeats.shown(
                "resamples",
                count,
                k -> {
                    int[] samples = resamples.apply(k);
                    Refit refit = quick.flatMap(pair -> pair.fit(samples))
                            .orElseGet(() -> Refit.of(cohort.select(samples), recipe, session));
                    Matrix weights = alignment.apply(refit.weights());
                    return new Draw(weights, refit.loadings(weights));
                },
                session);
        return draws.size() < 2
                ? Optional.empty()
                : Optional.of(new Bootstrap(
                        draws.size(),
                        Spread.of(draws.stream().map(Draw::weights).toList(), session),
                        Spread.of(draws.stream().map(Draw::loadings).toList(), session)));
    }

    /** Returns the resamples that the run's seed gives. */
    public static IntFunction<int[]> drawn(int samples, Context context) {
        return k -> {
            RandomGenerator random = context.random("resample " + k);
            int[] drawn = new int[samples];
            Arrays.setAll(drawn, unused -> random.nextInt(samples));
            return drawn;
        };
    }
}
