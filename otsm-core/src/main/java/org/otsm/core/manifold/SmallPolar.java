package org.otsm.core.manifold;

import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Manifold;

/** The projection of a 2 × 2 or 3 × 3 block in registers, several times quicker than its decomposition. */
final class SmallPolar {
    /** Squares within this factor of 1 have all their digits. */
    private static final double WIDEST = 1e280;

    /** Below this ratio of ‖cof B‖² to ‖B‖⁴, B has nearly rank one, and its cofactors have lost three digits. */
    private static final double FLAT = 1e-6;

    /** A step squares the distance between the two unit matrices, so this squared distance leaves only rounding. */
    private static final double LAST_STEP = 1e-16;

    static final double HALF_ROOT_3 = Math.sqrt(3) / 2;

    private SmallPolar() {}

    /** Returns a projector onto the rotations if {@code proper}, else onto the orthogonal matrices, that leaves hard cases to the general one. */
    static Manifold.Projector before(Manifold.Projector general, int rows, int columns, boolean proper) {
        if (rows != columns || rows < 2 || rows > 3) {
            return general;
        }
        Manifold.Projector single = (target, nearest) -> {
            if (!(rows == 2 ? plane(target, nearest, proper) : space(target, nearest, proper))) {
                general.project(target, nearest);
            }
        };
        return rows == 2 ? single : new BatchedPolar(single, proper);
    }

    private static boolean plane(MatrixView b, MatrixBuffer nearest, boolean proper) {
        double sign = proper || b.get(0, 0) * b.get(1, 1) >= b.get(0, 1) * b.get(1, 0) ? 1 : -1;
        double cosine = b.get(0, 0) + sign * b.get(1, 1);
        double sine = b.get(1, 0) - sign * b.get(0, 1);
        double square = cosine * cosine + sine * sine;
        if (!(square > 1 / WIDEST && square < WIDEST)) {
            return false;
        }
        double unit = 1 / Math.sqrt(square);
        nearest.set(0, 0, cosine * unit);
        nearest.set(1, 0, sine * unit);
        nearest.set(0, 1, -sign * sine * unit);
        nearest.set(1, 1, sign * cosine * unit);
        return true;
    }

    /**
     * Newton's iteration with Frobenius scaling (Higham 1986), as X ← X/‖X‖ ± cof X/‖cof X‖. The cofactors have the
     * singular vectors of X and need no division by its determinant, so a matrix of rank two is no harder than any.
     */
    private static boolean space(MatrixView b, MatrixBuffer nearest, boolean proper) {
        double a1 = b.get(0, 0), a2 = b.get(1, 0), a3 = b.get(2, 0);
        double b1 = b.get(0, 1), b2 = b.get(1, 1), b3 = b.get(2, 1);
        double c1 = b.get(0, 2), c2 = b.get(1, 2), c3 = b.get(2, 2);
        for (int step = 0; step < 12; step++) {
            double size = (a1 * a1 + a2 * a2 + a3 * a3) + (b1 * b1 + b2 * b2 + b3 * b3) + (c1 * c1 + c2 * c2 + c3 * c3);
            double p1 = b2 * c3 - b3 * c2, p2 = b3 * c1 - b1 * c3, p3 = b1 * c2 - b2 * c1;
            double q1 = c2 * a3 - c3 * a2, q2 = c3 * a1 - c1 * a3, q3 = c1 * a2 - c2 * a1;
            double r1 = a2 * b3 - a3 * b2, r2 = a3 * b1 - a1 * b3, r3 = a1 * b2 - a2 * b1;
            double area = (p1 * p1 + p2 * p2 + p3 * p3) + (q1 * q1 + q2 * q2 + q3 * q3) + (r1 * r1 + r2 * r2 + r3 * r3);
            double determinant = a1 * p1 + a2 * p2 + a3 * p3;
            if (!hasDigits(size, area)) {
                return false;
            }
            double u = HALF_ROOT_3 / Math.sqrt(size);
            double v = (proper || determinant >= 0 ? HALF_ROOT_3 : -HALF_ROOT_3) / Math.sqrt(area);
            // A clearly negative determinant could turn the second singular value negative as well.
            if (proper && determinant < 0 && -determinant * v * v * v * size * Math.sqrt(size) > 0.05) {
                return false;
            }
            double apart = square(u * a1 - v * p1, u * a2 - v * p2, u * a3 - v * p3)
                    + square(u * b1 - v * q1, u * b2 - v * q2, u * b3 - v * q3)
                    + square(u * c1 - v * r1, u * c2 - v * r2, u * c3 - v * r3);
            a1 = u * a1 + v * p1;
            a2 = u * a2 + v * p2;
            a3 = u * a3 + v * p3;
            b1 = u * b1 + v * q1;
            b2 = u * b2 + v * q2;
            b3 = u * b3 + v * q3;
            c1 = u * c1 + v * r1;
            c2 = u * c2 + v * r2;
            c3 = u * c3 + v * r3;
            if (apart < LAST_STEP) {
                store(nearest.column(0), a1, a2, a3);
                store(nearest.column(1), b1, b2, b3);
                store(nearest.column(2), c1, c2, c3);
                return true;
            }
        }
        return false;
    }

    /** Returns whether Newton's iteration is accurate on a B with this ‖B‖² and this ‖cof B‖². */
    static boolean hasDigits(double size, double area) {
        return area > 1 / WIDEST && area < WIDEST && area > FLAT * size * size;
    }

    private static double square(double x, double y, double z) {
        return x * x + y * y + z * z;
    }

    private static void store(double[] column, double x, double y, double z) {
        column[0] = x;
        column[1] = y;
        column[2] = z;
    }
}
