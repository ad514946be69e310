package org.otsm.multiset.inference;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Session;
import org.otsm.multiset.fit.Components;
import org.otsm.multiset.fit.Fit;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.summary.Dataset;

/** The fit of one resample. Its matrices have a row for each variable of all blocks. */
interface Refit {
    Matrix weights();

    /** Returns the correlations, in the resample, of the variables with the scores that some weights give. */
    Matrix loadings(Matrix weights);

    /** Fits everything afresh, as the analysis did. */
    static Refit of(Cohort resample, Recipe recipe, Session session) {
        Dataset dataset = resample.adjusted(resample.regression(session)).dataset(session);
        Model model = Fit.explored(dataset, recipe, session);
        return new Refit() {
            @Override
            public Matrix weights() {
                return model.weights();
            }

            @Override
            public Matrix loadings(Matrix weights) {
                return new Components(model.withWeights(weights), dataset, recipe.design()).loadings();
            }
        };
    }
}
