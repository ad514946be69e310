package org.otsm.cert;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;

/**
 * Proves G ⪯ I for a G ⪰ 0 that is nearly all in a few known directions, from its trace and its product with them. With
 * Q an orthonormal basis of those, A = Q′GQ and E = GQ − QA, the rest of G has no eigenvalue above ρ = tr G − tr A. So
 * G ⪯ I if ρ &lt; 1 and A + ‖E‖²/(1 − ρ)·I ⪯ I.
 */
final class TraceTest {
    private TraceTest() {}

    /**
     * Returns a δ of the size of rounding with G ⪯ (1 + δ)I, or nothing.
     *
     * @param basis Q, whose distance from orthonormal is measured here
     * @param image GQ, within {@code error}·tr G·‖Q‖ in the Frobenius norm
     * @param trace tr G, within the share {@code error}
     */
    static OptionalDouble excess(Matrix basis, Matrix image, double trace, double error, Context context) {
        int count = basis.columns();
        double unit = error + Rounding.of(basis.rows() + 2.0 * count + 8);
        double askew = basis.transposeTimes(basis)
                        .plus(-1, Matrix.identity(count, count))
                        .norm()
                + Rounding.of(basis.rows()) * count;
        // Bounds the distance of A and of E from those of the nearest exact basis.
        double blur = 4 * (unit * Math.sqrt(count) + askew) * trace;
        Matrix a = basis.transposeTimes(image).symmetricPart();
        double residual = (1 + Rounding.SPARE) * image.plus(-1, basis.times(a)).norm() + blur;
        double room = 1 - (trace - a.dot(Matrix.identity(count, count)) + (count + 1) * blur) - Rounding.SPARE;
        if (!(askew < Rounding.SPARE && room > 0)) {
            return OptionalDouble.empty();
        }
        double level = 1 - (1 + Rounding.SPARE) * residual * residual / room;
        OptionalDouble slack = SemidefiniteProof.slack(
                context, count, (j, column) -> Arrays.setAll(column, i -> (i == j ? level : 0) - a.get(i, j)), 1);
        return slack.isEmpty() ? slack : OptionalDouble.of(slack.getAsDouble() + blur + Rounding.of(4));
    }
}
