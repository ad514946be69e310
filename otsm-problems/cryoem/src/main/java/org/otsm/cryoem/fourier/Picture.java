package org.otsm.cryoem.fourier;

import org.otsm.api.linalg.Matrix;

/** A square image, whose pixels are addressed from its centre at ⌊L/2⌋. Immutable. */
public final class Picture {
    /** A value for each pixel. */
    @FunctionalInterface
    public interface Pixels {
        /** Takes coordinates from the centre. */
        double at(int x, int y);
    }

    private final int size;
    private final double[] pixels;

    private Picture(int size, double[] pixels) {
        this.size = size;
        this.pixels = pixels;
    }

    /** Returns the picture of a function. */
    public static Picture of(int size, Pixels values) {
        double[] pixels = new double[size * size];
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                pixels[y * size + x] = values.at(x - size / 2, y - size / 2);
            }
        }
        return new Picture(size, pixels);
    }

    /** Takes a row for each y. */
    public static Picture of(Matrix image) {
        int middle = image.rows() / 2;
        return of(image.rows(), (x, y) -> image.get(y + middle, x + middle));
    }

    /** Returns a soft disc of ones. */
    public static Picture disc(int size, double radius) {
        return of(size, (x, y) -> Fourier.edge(distance(x, y) - radius));
    }

    /** Returns how far a pixel is from the centre. */
    public static double distance(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    /** Returns L. */
    public int size() {
        return size;
    }

    /** Takes coordinates from the centre. */
    public double at(int x, int y) {
        return pixels[(y + size / 2) * size + x + size / 2];
    }

    /** Returns a row for each y. */
    public Matrix matrix() {
        return Matrix.of(size, size, (y, x) -> pixels[y * size + x]);
    }

    /** Returns the middle part. */
    public Picture window(int width) {
        return width == size ? this : of(width, this::at);
    }

    /** Moves it as {@link Plane#moved} does. */
    public Picture moved(double x, double y) {
        return transform().moved(x, y).inverse();
    }

    /** Returns the product, pixel by pixel. */
    public Picture times(Picture mask) {
        return of(size, (x, y) -> at(x, y) * mask.at(x, y));
    }

    /** Returns the sum of the products of the pixels. */
    public double dot(Picture other) {
        double sum = 0;
        for (int k = 0; k < pixels.length; k++) {
            sum += pixels[k] * other.pixels[k];
        }
        return sum;
    }

    /** Returns the picture less the mean of its pixels beyond a radius, scaled to a mean square of 1 unless it is blank. */
    public Picture levelled(double radius) {
        Picture outside = of(size, (x, y) -> distance(x, y) > radius ? 1 : 0);
        double level = dot(outside) / outside.dot(outside);
        Picture level0 = of(size, (x, y) -> at(x, y) - level);
        double spread = Math.sqrt(level0.dot(level0)) / size;
        return spread == 0 ? level0 : of(size, (x, y) -> level0.at(x, y) / spread);
    }

    /** Returns the transform. */
    public Plane transform() {
        return transform(1);
    }

    /** Returns the transform after padding with zeros to some times the width. */
    public Plane transform(int padding) {
        int padded = padding * size;
        double[] data = new double[2 * padded * padded];
        for (int y = 0; y < size; y++) {
            int row = Fourier.wrap(y - size / 2, padded) * padded;
            for (int x = 0; x < size; x++) {
                data[2 * (row + Fourier.wrap(x - size / 2, padded))] = pixels[y * size + x];
            }
        }
        Fourier.forward(data, padded);
        return new Plane(padded, data);
    }

    /** Returns the transform at some points, interpolated to a few percent of its size there. */
    public Samples sampled(Rings rings) {
        int padding = Slices.PADDING;
        double[] gain = Fourier.undimming(size, padding * size);
        Plane plane = of(size, (x, y) -> at(x, y) * gain[x + size / 2] * gain[y + size / 2])
                .transform(padding);
        Samples samples = new Samples(rings.points());
        for (int p = 0; p < rings.points(); p++) {
            plane.interpolate(padding * rings.x[p], padding * rings.y[p], samples, p);
        }
        return samples;
    }
}
