package org.otsm.cryoem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/**
 * The Fourier transform of a masked image along rays. Each ray is the 1D transform of the image's projection onto it, so
 * the pixels are spread onto a fine grid along the ray, and the grid is transformed by one matrix product.
 */
final class PolarTransform {
    /** Grid points in a pixel. Aliasing is then under 1% at the highest frequency, and 0.02% where the weight peaks. */
    private static final int FINE = 6;

    /** The two lowest frequencies are alike on all rays. */
    private static final int LOWEST = 2;

    /** The mask's edge is ½·erfc(0.891·distance), which is below 1e-4 this many pixels out. */
    private static final int EDGE = 3;

    private final int size;
    private final int rays;
    private final double radius;
    private final double[] frequencies;
    private final int middle;

    /** A column for each frequency's cosine, then for each one's sine. */
    private final Matrix waves;

    /** Takes the number of rays in half a circle. */
    PolarTransform(int size, int rays, double radius) {
        this.size = size;
        this.rays = rays;
        this.radius = radius;
        int highest = (size - 1) / 2;
        frequencies = IntStream.rangeClosed(LOWEST, highest)
                .mapToDouble(k -> 2 * Math.PI * k / (2 * highest + 1))
                .toArray();
        middle = (int) Math.ceil(FINE * (radius + EDGE)) + 1;
        waves = Matrix.of(2 * middle + 1, 2 * frequencies.length, (point, column) -> {
            int index = column % frequencies.length;
            double k = index + LOWEST;
            double step = frequencies[index] / FINE;
            double spreading = Math.pow(Math.sin(step / 2) / (step / 2), 2);
            double weight = Math.sqrt(k) * Math.exp(-8 * k * k / highest / highest) / spreading;
            return weight * (column == index ? Math.cos(step * (point - middle)) : -Math.sin(step * (point - middle)));
        });
    }

    /** Abramowitz and Stegun's formula 7.1.27, good to 5e-4. */
    private double mask(double distance) {
        double z = Math.abs(0.891 * (distance - radius));
        double tail = 0.5 / Math.pow(1 + z * (0.278393 + z * (0.230389 + z * (0.000972 + z * 0.078108))), 4);
        return distance < radius ? 1 - tail : tail;
    }

    /** Takes the centre in the image's own pixels, and their size in those of the mask and the frequencies. */
    Spectrum of(Matrix pixels, double centreX, double centreY, double scale) {
        MatrixBuffer inside = masked(pixels, centreX, centreY, scale);
        double[] xs = inside.column(0);
        double[] ys = inside.column(1);
        double[] values = inside.column(2);
        MatrixBuffer profiles = MatrixBuffer.zeros(waves.rows(), rays);
        for (int ray = 0; ray < rays; ray++) {
            double cosine = FINE * Math.cos(Math.PI * ray / rays);
            double sine = FINE * Math.sin(Math.PI * ray / rays);
            double[] profile = profiles.column(ray);
            for (int p = 0; p < values.length; p++) {
                double along = middle + cosine * xs[p] + sine * ys[p];
                int below = (int) along;
                double upper = (along - below) * values[p];
                profile[below] += values[p] - upper;
                profile[below + 1] += upper;
            }
        }
        Matrix raw = waves.transposeTimes(profiles);
        double[] lengths = IntStream.range(0, rays)
                .mapToDouble(ray -> Math.sqrt(raw.columnDot(ray, raw, ray)))
                .toArray();
        Matrix unit = Matrix.of(rays, raw.rows(), (ray, k) -> lengths[ray] == 0 ? 0 : raw.get(k, ray) / lengths[ray]);
        return new Spectrum(unit.columnRange(0, frequencies.length), unit.columnRange(frequencies.length, raw.rows()));
    }

    /** Returns x, y and the masked value of the pixels that the mask lets in, less the mean of those outside it. */
    private MatrixBuffer masked(Matrix pixels, double centreX, double centreY, double scale) {
        MatrixBuffer all = MatrixBuffer.zeros(size * size, 3);
        double corner = pixels.get(0, 0);
        double outside = 0;
        int outsiders = 0;
        int count = 0;
        for (int x = 0; x < size; x++) {
            for (int y = 0; y < size; y++) {
                double distance = scale * distance(x - centreX, y - centreY);
                outside += distance > radius ? pixels.get(y, x) - corner : 0;
                outsiders += distance > radius ? 1 : 0;
                if (distance <= radius + EDGE) {
                    all.set(count, 0, scale * (x - centreX));
                    all.set(count, 1, scale * (y - centreY));
                    all.set(count++, 2, pixels.get(y, x) - corner);
                }
            }
        }
        for (int p = 0; p < count; p++) {
            all.set(
                    p,
                    2,
                    (all.get(p, 2) - outside / Math.max(1, outsiders)) * mask(distance(all.get(p, 0), all.get(p, 1))));
        }
        return all.rowRange(0, count).toBuffer();
    }

    private static double distance(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }

    /** Returns the spectrum after each ray's projection is moved along it. */
    Spectrum shifted(Spectrum spectrum, int pixels) {
        double[] cosines = Arrays.stream(frequencies)
                .map(frequency -> Math.cos(frequency * pixels))
                .toArray();
        double[] sines = Arrays.stream(frequencies)
                .map(frequency -> Math.sin(frequency * pixels))
                .toArray();
        Matrix real = spectrum.real();
        Matrix imaginary = spectrum.imaginary();
        return new Spectrum(
                Matrix.of(
                        rays,
                        cosines.length,
                        (ray, k) -> cosines[k] * real.get(ray, k) + sines[k] * imaginary.get(ray, k)),
                Matrix.of(
                        rays,
                        cosines.length,
                        (ray, k) -> cosines[k] * imaginary.get(ray, k) - sines[k] * real.get(ray, k)));
    }
}
