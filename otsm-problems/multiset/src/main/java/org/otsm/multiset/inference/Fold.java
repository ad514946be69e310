package org.otsm.multiset.inference;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Session;
import org.otsm.api.table.Table;
import org.otsm.multiset.fit.Classifier;
import org.otsm.multiset.fit.Fit;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.fit.Regression;
import org.otsm.multiset.summary.HeldRows;

/**
 * What a fit without some samples gives for them. The covariates' coefficients, the scaling and τ all come from the others.
 *
 * @param correlations for each component, between the blocks' scores of the held-out samples
 * @param right how many of them got their class
 * @param classed how many have one
 */
record Fold(List<Matrix> correlations, int right, int classed) {
    /** Fewer samples have no correlation worth the name. */
    static final int SMALLEST = 3;

    /** Deals the samples to the folds in turn, class by class if they have classes. */
    static Fold of(Cohort cohort, int fold, int folds, Function<Cohort, Recipe> tuning, Session session) {
        int[] order = IntStream.range(0, cohort.size())
                .boxed()
                .sorted(Comparator.comparing(
                        i -> cohort.classes().isEmpty() ? "" : cohort.classes().get(i)))
                .mapToInt(i -> i)
                .toArray();
        Cohort kept = cohort.select(IntStream.range(0, order.length)
                .filter(k -> k % folds != fold)
                .map(k -> order[k])
                .sorted()
                .toArray());
        Cohort out = cohort.select(IntStream.range(0, order.length)
                .filter(k -> k % folds == fold)
                .map(k -> order[k])
                .toArray());
        Optional<Regression> regression = kept.regression(session);
        HeldRows training = kept.adjusted(regression);
        Model model = Fit.explored(training.dataset(session), tuning.apply(kept), session);
        Table scores = model.table(out.adjusted(regression));
        List<String> predicted = kept.classes().stream().allMatch(String::isEmpty)
                ? List.of()
                : Classifier.of(model, training, kept.classes()).predict(scores);
        return new Fold(
                correlations(scores.values(), model.rank()),
                (int) IntStream.range(0, predicted.size())
                        .filter(i -> predicted.get(i).equals(out.classes().get(i)))
                        .count(),
                (int) out.classes().stream().filter(level -> !level.isEmpty()).count());
    }

    private static List<Matrix> correlations(Matrix scores, int rank) {
        Matrix shifted = Matrix.of(scores.rows(), scores.columns(), (i, j) -> scores.get(i, j) - scores.get(0, j));
        Matrix mean = Matrix.of(1, scores.rows(), (i, j) -> 1.0 / scores.rows()).times(shifted);
        Matrix centred = Matrix.of(scores.rows(), scores.columns(), (i, j) -> shifted.get(i, j) - mean.get(0, j));
        Matrix c = centred.transposeTimes(centred);
        int blocks = scores.columns() / rank;
        return IntStream.range(0, rank)
                .mapToObj(k -> Matrix.of(
                        blocks,
                        blocks,
                        (i, j) -> c.get(i * rank + k, j * rank + k)
                                / Math.sqrt(c.get(i * rank + k, i * rank + k))
                                / Math.sqrt(c.get(j * rank + k, j * rank + k))))
                .toList();
    }

    /** Returns the mean correlation over the connected pairs and the components. */
    double mean(Recipe recipe) {
        return CrossValidation.meanOf(correlations.stream().mapToDouble(recipe::meanOverPairs));
    }
}
