package org.otsm.core;

import java.util.Arrays;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.core.numeric.Products;

/**
 * The common rotations that keep every block on its manifold. They leave f as it is, so one is chosen by rule, and a
 * result does not depend on the start.
 */
enum Gauge {
    /** Every orthogonal matrix. */
    ORTHOGONAL,
    /** Those with determinant +1. */
    PROPER,
    /** None that is known. */
    FIXED;

    /** Relative sizes below this are a converged solver's noise, and must not decide a rotation or a sign. */
    private static final double NOISE = 1e-7;

    static Gauge of(TraceSum sum) {
        Gauge gauge = ORTHOGONAL;
        for (int i = 0; i < sum.blocks().count() && gauge != FIXED; i++) {
            gauge = switch (sum.manifold(i).kind()) {
                case STIEFEL -> gauge;
                case ROTATIONS -> PROPER;
                case OTHER -> FIXED;
            };
        }
        return gauge;
    }

    boolean allows(Matrix rotation) {
        Matrix identity = Matrix.identity(rotation.rows(), rotation.rows());
        return this != FIXED
                && rotation.transposeTimes(rotation).plus(-1, identity).largestEntry() < 1e-10
                && (this == ORTHOGONAL || rotation.determinant() > 0);
    }

    /** Returns the rotation that makes Σ Λᵢ diagonal and descending, and signs the columns of the reported point. */
    Matrix rotation(Evaluation candidate, Matrix reported) {
        int rank = reported.columns();
        if (this == FIXED) {
            return Matrix.identity(rank, rank);
        }
        Matrix axes = candidate.axes().vectors();
        Matrix turned = Products.of(reported, axes, candidate.context());
        double[] signs = new double[rank];
        Arrays.setAll(signs, k -> sign(turned, k));
        if (this == PROPER) {
            signs[rank - 1] *=
                    Math.signum(axes.determinant()) * Arrays.stream(signs).reduce(1, (a, b) -> a * b);
        }
        return Matrix.of(rank, rank, (i, k) -> axes.get(i, k) * signs[k]);
    }

    /** The sum of cubes does not depend on the order of the rows. Where it vanishes, the first entry decides. */
    private static double sign(Matrix point, int column) {
        double cubes = 0;
        double size = 0;
        double first = 0;
        for (int i = 0; i < point.rows(); i++) {
            double entry = point.get(i, column);
            cubes += entry * entry * entry;
            size += Math.abs(entry * entry * entry);
            first = first == 0 && Math.abs(entry) > NOISE ? entry : first;
        }
        return (Math.abs(cubes) > NOISE * size ? cubes : first) < 0 ? -1 : 1;
    }
}
