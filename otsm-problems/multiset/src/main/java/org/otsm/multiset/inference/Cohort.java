package org.otsm.multiset.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.multiset.fit.Regression;
import org.otsm.multiset.summary.HeldRows;

/**
 * The samples before anything is fitted to them, so that a resample or a fold can fit everything afresh.
 *
 * @param rows the blocks, and then the response if there is one
 * @param covariates a row for each sample, with a constant first
 * @param classes each sample's class, or empty text if it is not known; none at all unless the response is a class
 */
public record Cohort(HeldRows rows, Optional<Matrix> covariates, List<String> classes) {
    public int size() {
        return rows.size();
    }

    Cohort select(int[] samples) {
        return new Cohort(
                rows.select(samples),
                covariates.map(all -> Matrix.of(samples.length, all.columns(), (i, j) -> all.get(samples[i], j))),
                classes.isEmpty()
                        ? classes
                        : Arrays.stream(samples).mapToObj(classes::get).toList());
    }

    public Optional<Regression> regression(Context context) {
        return covariates.map(columns -> Regression.of(columns, rows, context));
    }

    /** Returns the rows less what a regression, perhaps of other samples, gives for them. */
    public HeldRows adjusted(Optional<Regression> regression) {
        return regression
                .map(fitted -> fitted.residuals(covariates.orElseThrow(), rows))
                .orElse(rows);
    }
}
