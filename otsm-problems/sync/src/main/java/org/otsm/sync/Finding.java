package org.otsm.sync;

import java.util.Arrays;
import org.otsm.api.linalg.Matrix;

/** A point, each edge's residual there, and the residual above which an edge is false. Residuals are squared norms. */
final class Finding {
    final Matrix point;
    final double limit;
    private final double[] squares;

    Finding(Matrix point, double[] squares, double limit) {
        this.point = point;
        this.squares = squares;
        this.limit = limit;
    }

    double square(int edge) {
        return squares[edge];
    }

    boolean isFalse(int edge) {
        return squares[edge] > limit;
    }

    /** Returns the sum of the residuals, of which none counts for more than a limit. */
    double truncatedCost(double at) {
        return Arrays.stream(squares).map(square -> Math.min(square, at)).sum();
    }
}
