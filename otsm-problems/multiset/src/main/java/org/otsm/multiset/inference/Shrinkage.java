package org.otsm.multiset.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.summary.HeldRows;

/** The τ of Schäfer and Strimmer (2005), as RGCCA takes it: the estimated variance of a block's correlations over their sum of squares. */
public final class Shrinkage {
    private Shrinkage() {}

    /** Returns the recipe with that τ for each block that has none yet. */
    public static Recipe choose(Recipe recipe, HeldRows rows, Context context) {
        Matrix centred = rows.centred().centred();
        Blocks blocks = rows.variables().blocks();
        return recipe.choosing(i -> tau(centred.columnRange(blocks.start(i), blocks.end(i)), context));
    }

    /** With columns z of unit length, r = z′z, and each sum over pairs of variables is one over all less that over the diagonal. */
    private static double tau(Matrix centred, Context context) {
        int n = centred.rows();
        int[] varying = IntStream.range(0, centred.columns())
                .filter(j -> centred.columnDot(j, centred, j) > 0)
                .toArray();
        if (varying.length < 2) {
            return 1;
        }
        double[] lengths = Arrays.stream(varying)
                .mapToDouble(j -> Math.sqrt(centred.columnDot(j, centred, j)))
                .toArray();
        Matrix z = Matrix.of(n, varying.length, (i, j) -> centred.get(i, varying[j]) / lengths[j]);
        double fourth = 0;
        for (int i = 0; i < n; i++) {
            double squares = 0;
            for (int j = 0; j < varying.length; j++) {
                double square = z.get(i, j) * z.get(i, j);
                fourth += 2 * squares * square;
                squares += square;
            }
        }
        Matrix gram = context.backend((double) n * varying.length * Math.min(n, varying.length))
                .gram(n < varying.length ? z.transpose() : z);
        double correlations = gram.dot(gram) - varying.length;
        return correlations > 0
                ? Math.max(0, Math.min(1, n / (n - 1.0) * (fourth - correlations / n) / correlations))
                : 1;
    }
}
