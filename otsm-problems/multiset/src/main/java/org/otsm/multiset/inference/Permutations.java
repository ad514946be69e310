package org.otsm.multiset.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.fit.Step;
import org.otsm.multiset.summary.Dataset;

/**
 * The test of the whole objective, and one for each component: whether the blocks still share a direction once the earlier components'
 * scores are taken as covariates. A component's p-value is at least the earlier ones' (Winkler et al. 2020), which holds the level over all of them.
 */
public record Permutations(PermutationTest whole, List<Double> byComponent) {
    /** With fewer rows left, too few orders differ. */
    private static final int FEWEST_ROWS = 3;

    /** Tests a dataset from which the covariates have been taken out. The recipe's sparsity does not count. */
    public static Permutations run(
            int count, Dataset dataset, Optional<Matrix> covariates, Recipe recipe, Model model, Session session) {
        Step step = Step.of(dataset.variables(), dataset.moments(), recipe, session);
        Matrix data = step.data(dataset);
        Strata strata = new Strata(dataset);
        Exchangeable rows = covariates
                .map(columns -> Exchangeable.of(data, columns, session))
                .orElseGet(() -> Exchangeable.all(data));
        PermutationTest whole =
                PermutationTest.run("permutation", count, step, recipe.stepRank(), rows, strata, session);
        List<Double> pValues = new ArrayList<>(List.of((recipe.stepRank() == 1
                        ? whole
                        : PermutationTest.run("permutation", count, step, 1, rows, strata, session))
                .pValue()));
        List<Matrix> known =
                new ArrayList<>(List.of(covariates.orElseGet(() -> Matrix.of(data.rows(), 1, (i, j) -> 1))));
        for (int k = 1; k < recipe.rank(); k++) {
            known.add(scores(model, dataset, recipe, k - 1));
            Exchangeable rest = Exchangeable.of(data, Matrix.beside(known), session);
            boolean testable = rest.samples().size() >= FEWEST_ROWS && pValues.get(k - 1) < 1;
            pValues.add(
                    testable
                            ? Math.max(
                                    pValues.get(k - 1),
                                    PermutationTest.run("component " + k, count, step, 1, rest, strata, session)
                                            .pValue())
                            : 1);
        }
        return new Permutations(whole, List.copyOf(pValues));
    }

    /** The response's own score stays, as it does in a deflation. */
    private static Matrix scores(Model model, Dataset dataset, Recipe recipe, int component) {
        Matrix all = model.table(dataset.samples().orElseThrow()).values();
        return Matrix.of(
                all.rows(),
                model.parts().size(),
                (i, block) -> recipe.isResponse(block) ? 0 : all.get(i, block * model.rank() + component));
    }
}
