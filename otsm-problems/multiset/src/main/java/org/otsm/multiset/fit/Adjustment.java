package org.otsm.multiset.fit;

import java.util.Map;
import java.util.TreeMap;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Metadata;
import org.otsm.multiset.summary.HeldRows;

/** What a fit took out of its variables, and new samples must lose as well. */
public record Adjustment(Covariates covariates, Regression regression) {
    public static Adjustment read(Json saved, int variables) {
        Adjustment read = new Adjustment(
                Covariates.read(saved.get("terms")),
                new Regression(saved.get("coefficients").matrix()));
        Matrix coefficients = read.regression().coefficients();
        if (read.covariates().terms().isEmpty()
                || coefficients.rows() != variables
                || coefficients.columns() != read.covariates().width()) {
            throw saved.error("each variable needs a coefficient for each column of the covariates");
        }
        return read;
    }

    /** Returns the residuals of samples whose variables stand at the given places among the fit's. */
    public HeldRows apply(HeldRows rows, int[] places, Metadata matched) {
        Matrix all = regression.coefficients();
        return new Regression(Matrix.of(places.length, all.columns(), (j, k) -> all.get(places[j], k)))
                .residuals(covariates.matrix(matched), rows);
    }

    public Map<String, Object> details() {
        return new TreeMap<>(Map.of("terms", covariates.details(), "coefficients", regression.coefficients()));
    }
}
