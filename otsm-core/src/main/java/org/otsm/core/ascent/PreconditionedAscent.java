package org.otsm.core.ascent;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.TraceSum;
import org.otsm.core.manifold.Projection;
import org.otsm.core.sparse.Laplacian;
import org.otsm.core.sparse.SparseFactor;

/**
 * Conjugate gradients (Polak and Ribière) for a sparse S with square blocks, preconditioned by the factor of its
 * {@link Laplacian}. It takes points of any width whose blocks have orthonormal rows, and so solves the relaxation too.
 */
final class PreconditionedAscent {
    /** No block moves further than this on average in one step. */
    private static final double LONGEST = 0.5;

    private static final int MOST_HALVINGS = 20;

    private final TraceSum sum;
    private final SparseFactor factor;
    private final int size;

    PreconditionedAscent(TraceSum sum, SparseFactor factor) {
        this.sum = sum;
        this.factor = factor;
        size = sum.rank();
    }

    Iterate from(Matrix start, Projection projection, double tolerance, Passes passes) {
        double unit = Math.sqrt(sum.blocks().count());
        Matrix point = start;
        Matrix gradient = sum.gradient(point);
        double objective = point.dot(gradient) / 2;
        Matrix direction = point.times(0);
        Matrix lastSlope = direction;
        double lastSquare = Double.POSITIVE_INFINITY;
        while (passes.mayContinue()) {
            Matrix multipliers = outer(gradient, point);
            Matrix slope = gradient.plus(-1, times(multipliers, point));
            MatrixBuffer solved = slope.toBuffer();
            factor.solve(solved);
            Matrix descent = tangent(point, solved);
            double square = slope.dot(descent);
            direction = descent.plus(
                    Math.max(0, (square - lastSlope.dot(descent)) / lastSquare), tangent(point, direction));
            direction = slope.dot(direction) > 0 ? direction : descent;
            double curvature = direction.dot(times(multipliers, direction).plus(-1, sum.gradient(direction)));
            double length = Math.min(
                    curvature > 0 ? slope.dot(direction) / curvature : Double.MAX_VALUE,
                    LONGEST * unit / direction.norm());
            boolean moved = false;
            for (int k = 0;
                    k < MOST_HALVINGS && !moved && length * direction.norm() >= tolerance * unit;
                    k++, length /= 2) {
                Matrix trial = projection.apply(point.plus(length, direction));
                Matrix pulled = sum.gradient(trial);
                double rise = trial.plus(-1, point)
                                .dot(gradient.plus(1, pulled).plus(-1, times(multipliers, point.plus(1, trial))))
                        / 2;
                if (rise > 0) {
                    point = trial;
                    gradient = pulled;
                    objective += rise;
                    moved = true;
                }
            }
            passes.count(objective);
            if (!moved) {
                return new Iterate(point, objective, true);
            }
            lastSlope = slope;
            lastSquare = square;
        }
        return new Iterate(point, objective, false);
    }

    private Matrix tangent(Matrix point, MatrixView direction) {
        return direction.plus(-1, times(outer(direction, point), point));
    }

    /** Returns the blocks sym(AᵢBᵢ′), stacked. */
    private Matrix outer(MatrixView a, MatrixView b) {
        return Matrix.of(a.rows(), size, (row, k) -> {
            int other = row - row % size + k;
            double sum = 0;
            for (int j = 0; j < a.columns(); j++) {
                sum += a.get(row, j) * b.get(other, j) + a.get(other, j) * b.get(row, j);
            }
            return sum / 2;
        });
    }

    /** Returns the blocks XᵢYᵢ, stacked. */
    private Matrix times(Matrix squares, Matrix stack) {
        return Matrix.of(stack.rows(), stack.columns(), (row, j) -> {
            int first = row - row % size;
            double sum = 0;
            for (int k = 0; k < size; k++) {
                sum += squares.get(row, k) * stack.get(first + k, j);
            }
            return sum;
        });
    }
}
