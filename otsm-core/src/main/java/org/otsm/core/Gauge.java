package org.otsm.core;

import java.util.Arrays;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Candidate;

/** Fixes the common rotation that f does not determine, so that a result does not depend on the start. */
final class Gauge {
    /** Relative sizes below this are a converged solver's noise, and must not decide a rotation or a sign. */
    private static final double NOISE = 1e-7;

    private Gauge() {}

    /** Returns the common rotations that keep every block on its manifold: all, the proper ones, or none. */
    static Manifold.Kind freedom(TraceSum sum) {
        Manifold.Kind freedom = Manifold.Kind.STIEFEL;
        for (int i = 0; i < sum.blocks().count() && freedom != Manifold.Kind.OTHER; i++) {
            Manifold.Kind kind = sum.manifold(i).kind();
            freedom = kind == Manifold.Kind.STIEFEL ? freedom : kind;
        }
        return freedom;
    }

    static boolean allows(Manifold.Kind freedom, Matrix rotation) {
        Matrix identity = Matrix.identity(rotation.rows(), rotation.rows());
        return freedom != Manifold.Kind.OTHER
                && rotation.transposeTimes(rotation).plus(-1, identity).largestEntry() < 1e-10
                && (freedom == Manifold.Kind.STIEFEL || rotation.determinant() > 0);
    }

    /** Returns the rotation that makes Σ Λᵢ diagonal and descending, and signs the columns of the reported point. */
    static Matrix rotation(Candidate candidate, Matrix reported) {
        int rank = reported.columns();
        Manifold.Kind freedom = freedom(candidate.sum());
        Matrix identity = Matrix.identity(rank, rank);
        if (freedom == Manifold.Kind.OTHER) {
            return identity;
        }
        Matrix total = candidate.point().transposeTimes(candidate.gradient()).symmetricPart();
        boolean isotropic = total.plus(-total.get(0, 0), identity).largestEntry() <= 1e-13 * total.largestEntry();
        Matrix axes = isotropic ? identity : candidate.context().eigen(total).vectors();
        Matrix turned = reported.times(axes);
        double[] signs = new double[rank];
        Arrays.setAll(signs, k -> sign(turned, k));
        if (freedom == Manifold.Kind.ROTATIONS) {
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
