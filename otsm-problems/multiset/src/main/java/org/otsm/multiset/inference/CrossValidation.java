package org.otsm.multiset.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.Recipe;

/**
 * The correlations of the blocks' scores on samples that the fit has not seen.
 *
 * @param correlations for each component, the mean over the folds
 * @param accuracy the share of held-out samples that got their class; NaN without classes
 */
public record CrossValidation(int folds, List<Matrix> correlations, double accuracy) {
    /** Takes the way from some samples to their recipe, which may choose τ. It gives nothing if the run ends before any fold does. */
    public static Optional<CrossValidation> run(
            Cohort cohort, int folds, Function<Cohort, Recipe> tuning, Session session) {
        List<Fold> done = Repeats.shown("folds", folds, k -> Fold.of(cohort, k, folds, tuning, session), session);
        int blocks = cohort.rows().variables().blocks().count();
        return done.stream()
                .findFirst()
                .map(first -> new CrossValidation(
                        done.size(),
                        IntStream.range(0, first.correlations().size())
                                .mapToObj(k -> Matrix.of(
                                        blocks,
                                        blocks,
                                        (i, j) -> meanOf(done.stream()
                                                .mapToDouble(fold -> fold.correlations()
                                                        .get(k)
                                                        .get(i, j)))))
                                .toList(),
                        done.stream().mapToDouble(Fold::right).sum()
                                / done.stream().mapToDouble(Fold::classed).sum()));
    }

    /** Refuses folds that could give no correlation. */
    public static void require(int folds, int samples, Recipe recipe) {
        if (!recipe.connectsBlocks()) {
            throw new InputException(
                    "cross-validation compares the scores of different blocks, but the design connects none; connect two");
        }
        int most = samples / Fold.SMALLEST;
        if (folds > most) {
            throw new InputException(folds + " folds of " + samples + " samples would hold out fewer than "
                    + Fold.SMALLEST + " at a time, which have no useful correlation; "
                    + (most < 2 ? "give more samples" : "use at most --folds " + most));
        }
    }

    /** A constant score has no correlation, and is left out. */
    static double meanOf(DoubleStream values) {
        return values.filter(Double::isFinite).average().orElse(Double.NaN);
    }
}
