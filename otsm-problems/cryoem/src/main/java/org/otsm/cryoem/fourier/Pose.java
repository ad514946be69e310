package org.otsm.cryoem.fourier;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/**
 * How an image shows the molecule: its transform is V(R·(q, 0))·exp(2πi q·o/L).
 *
 * @param rotation R
 * @param x the origin o along x: the shift in pixels that centres the particle
 * @param y the same along y
 */
public record Pose(Matrix rotation, double x, double y) {
    /** Returns the rotation about x, y or z, for the axis 0, 1 or 2. */
    public static Matrix about(int axis, double degrees) {
        int from = (axis + 1) % 3;
        int towards = (axis + 2) % 3;
        MatrixBuffer r = Matrix.identity(3, 3).toBuffer();
        double angle = Math.toRadians(degrees);
        r.set(from, from, Math.cos(angle));
        r.set(towards, towards, Math.cos(angle));
        r.set(towards, from, Math.sin(angle));
        r.set(from, towards, -Math.sin(angle));
        return r.freeze();
    }

    /** Returns rotations that take z to directions spread evenly over the sphere, on Fibonacci's spiral from the north pole down. */
    public static List<Matrix> spiral(int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> about(2, k * 180 * (3 - Math.sqrt(5)))
                        .times(about(1, Math.toDegrees(Math.acos(1 - (2 * k + 1.0) / count)))))
                .toList();
    }

    /** Returns a uniformly random rotation. */
    public static Matrix anyRotation(RandomGenerator random) {
        return about(2, random.nextDouble(360))
                .times(about(1, Math.toDegrees(Math.acos(random.nextDouble(-1, 1)))))
                .times(about(2, random.nextDouble(360)));
    }

    /** Returns the image with its particle in the centre. */
    public Picture centred(Picture image) {
        return image.moved(x, y);
    }
}
