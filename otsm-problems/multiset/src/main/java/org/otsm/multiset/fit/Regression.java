package org.otsm.multiset.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.Svd;
import org.otsm.api.spi.Context;
import org.otsm.multiset.summary.HeldRows;

/**
 * The least-squares fit of every variable on the covariates, over the samples that have that variable.
 *
 * @param coefficients a row for each variable, and a column for each of the covariates', of which the first is the constant
 */
public record Regression(Matrix coefficients) {
    /** Directions of the covariates, and residuals of a variable, that are this much smaller than the whole are rounding. */
    private static final double NOISE = 1e-10;

    public static Regression of(Matrix covariates, HeldRows rows, Context context) {
        int width = rows.variables().names().size();
        Map<List<Integer>, List<Integer>> byGaps = IntStream.range(0, width)
                .boxed()
                .collect(Collectors.groupingBy(j -> IntStream.range(0, rows.size())
                        .filter(i -> Double.isNaN(rows.row(i)[j]))
                        .boxed()
                        .toList()));
        MatrixBuffer coefficients = MatrixBuffer.zeros(width, covariates.columns());
        byGaps.values().forEach(alike -> fit(covariates, rows, alike, coefficients, context));
        return new Regression(coefficients.freeze());
    }

    /** Fits variables that have the same gaps. Each is shifted by its first value, so that a large mean costs no digits. */
    private static void fit(
            Matrix covariates, HeldRows rows, List<Integer> variables, MatrixBuffer coefficients, Context context) {
        int[] seen = IntStream.range(0, rows.size())
                .filter(i -> !Double.isNaN(rows.row(i)[variables.get(0)]))
                .toArray();
        if (seen.length == 0) {
            return;
        }
        double[] origins = rows.row(seen[0]);
        Svd svd = rangeOf(Matrix.of(seen.length, covariates.columns(), (i, j) -> covariates.get(seen[i], j)), context);
        Matrix along = Matrix.of(
                        seen.length,
                        variables.size(),
                        (i, j) -> rows.row(seen[i])[variables.get(j)] - origins[variables.get(j)])
                .transposeTimes(svd.left());
        Matrix fitted = along.times(Matrix.of(
                svd.count(), covariates.columns(), (k, j) -> svd.right().get(j, k) / svd.value(k)));
        for (int k = 0; k < variables.size(); k++) {
            coefficients.copyRows(variables.get(k), fitted, k, 1);
            coefficients.add(variables.get(k), 0, origins[variables.get(k)]);
        }
    }

    /** Returns the singular triplets that are not rounding. */
    public static Svd rangeOf(Matrix columns, Context context) {
        Svd svd = context.backend(20.0 * columns.rows() * columns.columns() * columns.columns())
                .svd(columns);
        double[] kept = IntStream.range(0, svd.count())
                .mapToDouble(svd::value)
                .filter(value -> value > NOISE * svd.value(0))
                .toArray();
        return new Svd(svd.left().columnRange(0, kept.length), kept, svd.right().columnRange(0, kept.length));
    }

    /** Returns what the covariates leave. A variable that they explain wholly becomes 0, so that its rounding is not scaled up. */
    public HeldRows residuals(Matrix covariates, HeldRows rows) {
        Matrix fitted = coefficients.times(covariates.transpose());
        double[][] left = new double[rows.size()][coefficients.rows()];
        for (int j = 0; j < coefficients.rows(); j++) {
            double largest = 0;
            double explained = 0;
            for (int i = 0; i < left.length; i++) {
                left[i][j] = rows.row(i)[j] - fitted.get(j, i);
                largest = Math.abs(left[i][j]) > largest ? Math.abs(left[i][j]) : largest;
                explained = Math.max(
                        explained,
                        NOISE * Math.abs(fitted.get(j, i) - fitted.get(j, 0)) + 8 * Math.ulp(fitted.get(j, i)));
            }
            for (int i = 0; i < left.length && largest <= explained; i++) {
                left[i][j] *= 0;
            }
        }
        return new HeldRows(rows.variables(), rows.ids(), Arrays.asList(left));
    }
}
