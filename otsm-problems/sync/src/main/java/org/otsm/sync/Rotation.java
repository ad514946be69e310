package org.otsm.sync;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;

/**
 * Between the matrices of rotations, in the plane and in space, and their other forms.
 *
 * @since 0.2.0
 */
public final class Rotation {
    /** Entries with two decimals leave R′R this near I. */
    private static final double ROUNDED = 0.03;

    private Rotation() {}

    /** Returns the counterclockwise turn by an angle in radians. */
    public static Matrix ofAngle(double radians) {
        double cosine = Math.cos(radians);
        double sine = Math.sin(radians);
        return Matrix.ofRows(new double[][] {{cosine, -sine}, {sine, cosine}});
    }

    /**
     * Returns the rotation of Hamilton's quaternion w + xi + yj + zk, of any length.
     *
     * @throws InputException if it is zero or not finite
     */
    public static Matrix ofQuaternion(double x, double y, double z, double w) {
        double square = x * x + y * y + z * z + w * w;
        if (!(square > 1e-200 && square < 1e200)) {
            throw new InputException("the quaternion has the length " + Math.sqrt(square)
                    + ", so it is no rotation; give one of length 1");
        }
        double two = 2 / square;
        return Matrix.ofRows(new double[][] {
            {1 - two * (y * y + z * z), two * (x * y - z * w), two * (x * z + y * w)},
            {two * (x * y + z * w), 1 - two * (x * x + z * z), two * (y * z - x * w)},
            {two * (x * z - y * w), two * (y * z + x * w), 1 - two * (x * x + y * y)}
        });
    }

    /** Returns the rotation that a matrix with few digits stands for, by the iteration of Newton and Schulz. */
    static Matrix nearest(Matrix given) {
        Matrix identity = Matrix.identity(given.rows(), given.rows());
        Matrix rotation = given;
        Matrix error = given.transposeTimes(given).plus(-1, identity);
        if (!(error.largestEntry() <= ROUNDED)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the matrix is no rotation, since an entry of R'R is %.3g away from I; correct it, or check the order of the columns",
                    error.largestEntry()));
        }
        if (given.determinant() < 0) {
            throw new InputException(
                    "the matrix is no rotation, but a reflection with the determinant -1; correct it, or check the hand of its axes");
        }
        for (int step = 0; step < 6 && error.largestEntry() > 3e-16; step++) {
            rotation = rotation.plus(-0.5, rotation.times(error));
            error = rotation.transposeTimes(rotation).plus(-1, identity);
        }
        return rotation;
    }

    /** Returns the angle of a rotation in the plane, from −π to π. */
    public static double angle(Matrix rotation) {
        return Math.atan2(rotation.get(1, 0), rotation.get(0, 0));
    }

    /** Returns x, y, z and w ≥ 0 of a rotation in space. They come from the largest of the four (Shepperd 1978). */
    public static double[] quaternion(Matrix r) {
        double trace = r.get(0, 0) + r.get(1, 1) + r.get(2, 2);
        double[] q = {r.get(2, 1) - r.get(1, 2), r.get(0, 2) - r.get(2, 0), r.get(1, 0) - r.get(0, 1), 1 + trace};
        int axis = IntStream.range(0, 3)
                .reduce((a, b) -> r.get(b, b) > r.get(a, a) ? b : a)
                .orElseThrow();
        if (r.get(axis, axis) > trace) {
            q[3] = q[axis];
            for (int k = 0; k < 3; k++) {
                q[k] = r.get(axis, k) + r.get(k, axis) + (k == axis ? 1 - trace : 0);
            }
        }
        double unit = (q[3] < 0 ? -1 : 1) / Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
        Arrays.setAll(q, k -> unit * q[k] + 0.0);
        return q;
    }
}
