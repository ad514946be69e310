package org.otsm.cryoem.fourier;

import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;

/** The transform V of a {@link Density}. That of its projection at the rotation R is V(R·(x, y, 0)). Immutable. */
public final class Slices {
    static final int PADDING = 2;

    private final int size;
    private final int padded;
    private final float[] data;

    Slices(int size, double[] transform) {
        this.size = size;
        padded = PADDING * size;
        data = new float[transform.length];
        for (int k = 0; k < data.length; k++) {
            data[k] = (float) transform[k];
        }
    }

    static int index(int x, int y, int z, int padded) {
        return (Fourier.wrap(z, padded) * padded + Fourier.wrap(y, padded)) * padded + Fourier.wrap(x, padded);
    }

    /** Returns a projection's transform at some points. */
    public Samples at(Matrix rotation, Rings rings) {
        return at(rotation, rings.x, rings.y, new double[rings.points()]);
    }

    /** Returns V(R·q) at some frequencies q, given by their coordinates. */
    public Samples at(Matrix rotation, double[] x, double[] y, double[] z) {
        double[][] r = rotation.times(PADDING).toRows();
        Samples samples = new Samples(x.length);
        for (int p = 0; p < x.length; p++) {
            interpolate(
                    r[0][0] * x[p] + r[0][1] * y[p] + r[0][2] * z[p],
                    r[1][0] * x[p] + r[1][1] * y[p] + r[1][2] * z[p],
                    r[2][0] * x[p] + r[2][1] * y[p] + r[2][2] * z[p],
                    samples,
                    p);
        }
        return samples;
    }

    /** Returns the projection. */
    public Picture projection(Matrix rotation) {
        double[] x = IntStream.range(0, size * size)
                .mapToDouble(k -> Fourier.signed(k % size, size))
                .toArray();
        double[] y = IntStream.range(0, size * size)
                .mapToDouble(k -> Fourier.signed(k / size, size))
                .toArray();
        Samples samples = at(rotation, x, y, new double[x.length]);
        double[] plane = new double[2 * x.length];
        for (int k = 0; k < x.length; k++) {
            if (2 * Picture.distance(x[k], y[k]) < size) {
                plane[2 * k] = samples.real[k];
                plane[2 * k + 1] = samples.imaginary[k];
            }
        }
        return new Plane(size, plane).inverse();
    }

    private void interpolate(double x, double y, double z, Samples target, int place) {
        int left = (int) (x + padded) - padded;
        int front = (int) (y + padded) - padded;
        int below = (int) (z + padded) - padded;
        int near = 2 * Fourier.wrap(left, padded);
        int far = 2 * Fourier.wrap(left + 1, padded);
        double share = x - left;
        double real = 0;
        double imaginary = 0;
        for (int edge = 0; edge < 4; edge++) {
            int atY = front + (edge & 1);
            int atZ = below + (edge >> 1);
            double weight = (1 - Math.abs(y - atY)) * (1 - Math.abs(z - atZ));
            int row = 2 * index(0, atY, atZ, padded);
            real += weight * (data[row + near] + share * (data[row + far] - data[row + near]));
            imaginary += weight * (data[row + near + 1] + share * (data[row + far + 1] - data[row + near + 1]));
        }
        target.real[place] = real;
        target.imaginary[place] = imaginary;
    }
}
