package org.otsm.cert;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otsm.api.linalg.Backend;
import org.otsm.api.spi.Context;

/**
 * Proves a matrix positive semidefinite up to rounding. If Cholesky's algorithm succeeds on A, then CC′ = A + E with
 * |E| ≤ γ|C||C′| (Higham 2002, Theorem 10.3), so λmin(A) ≥ −γ‖|C|‖₂².
 */
final class SemidefiniteProof {
    private SemidefiniteProof() {}

    /** Returns an ε with A ⪰ −εI, or nothing if the factorization fails. */
    static OptionalDouble slack(Context context, int order, Backend.Columns matrix, double enough) {
        double[] trace = {0};
        Optional<Backend.Factor> factored = context.backend(Math.pow(order, 3) / 3)
                .cholesky(order, (j, column) -> {
                    matrix.write(j, column);
                    trace[0] += column[j];
                });
        if (factored.isEmpty()) {
            return OptionalDouble.empty();
        }
        try (Backend.Factor factor = factored.get()) {
            // ‖|C|‖₂² is at most tr(CC′), which costs nothing, but grows with the order.
            double error = Rounding.of(order + 4);
            double crude = error * trace[0];
            return OptionalDouble.of(crude <= enough ? crude : Math.min(crude, error * largestRowSum(factor, order)));
        }
    }

    /** Two loops, since HotSpot vectorizes only the one that sums nothing. */
    private static void addRowSums(double[] column, int from, double[] rowSums) {
        double columnSum = 0;
        for (int i = from; i < column.length; i++) {
            columnSum += Math.abs(column[i]);
        }
        for (int i = from; i < column.length; i++) {
            rowSums[i] += Math.abs(column[i]) * columnSum;
        }
    }

    /** Returns the largest row sum of |C||C′|, which bounds its norm. */
    static double largestRowSum(Backend.Factor factor, int order) {
        double[] rowSums = new double[order];
        double[] column = new double[order];
        for (int j = 0; j < order; j++) {
            factor.copyColumn(j, column);
            addRowSums(column, j, rowSums);
        }
        return Arrays.stream(rowSums).max().orElseThrow();
    }
}
