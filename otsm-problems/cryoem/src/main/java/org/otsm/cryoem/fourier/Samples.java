package org.otsm.cryoem.fourier;

/** A transform at the points of some {@link Rings}. Its methods return changed copies. */
public final class Samples {
    /** The real parts, which are not to be changed. */
    public final double[] real;

    /** The imaginary parts, likewise. */
    public final double[] imaginary;

    Samples(int points) {
        real = new double[points];
        imaginary = new double[points];
    }

    /** Multiplies each ring by its weight. */
    public Samples weighted(double[] weights) {
        Samples weighted = new Samples(real.length);
        for (int first = 0; first < real.length; first += weights.length) {
            for (int ring = 0; ring < weights.length; ring++) {
                weighted.real[first + ring] = weights[ring] * real[first + ring];
                weighted.imaginary[first + ring] = weights[ring] * imaginary[first + ring];
            }
        }
        return weighted;
    }

    /** Moves the image by some shares of its width. */
    public Samples moved(Rings rings, double x, double y) {
        Samples moved = new Samples(real.length);
        for (int first = 0; first < real.length; first += rings.count()) {
            double angle = -2 * Math.PI * (rings.x[first] * x + rings.y[first] * y);
            double stepCosine = Math.cos(angle / Rings.LOWEST);
            double stepSine = Math.sin(angle / Rings.LOWEST);
            double cosine = Math.cos(angle);
            double sine = Math.sin(angle);
            for (int p = first; p < first + rings.count(); p++) {
                moved.real[p] = cosine * real[p] - sine * imaginary[p];
                moved.imaginary[p] = cosine * imaginary[p] + sine * real[p];
                double next = cosine * stepCosine - sine * stepSine;
                sine = sine * stepCosine + cosine * stepSine;
                cosine = next;
            }
        }
        return moved;
    }

    /** Returns the real part of the inner product. */
    public double dot(Samples other) {
        double ofReal = 0;
        double ofImaginary = 0;
        for (int p = 0; p < real.length; p++) {
            ofReal += real[p] * other.real[p];
            ofImaginary += imaginary[p] * other.imaginary[p];
        }
        return ofReal + ofImaginary;
    }

    /** Returns the samples scaled to the length 1, unless they are zero. */
    public Samples unit() {
        double length = Math.sqrt(dot(this));
        return length == 0 ? this : weighted(new double[] {1 / length});
    }

    /** Returns each run of some points less its mean, which is real, and scaled to the length 1. */
    public Samples whitened(int run) {
        Samples white = new Samples(real.length);
        for (int first = 0; first < real.length; first += run) {
            double sum = 0;
            double squares = 0;
            for (int p = first; p < first + run; p++) {
                sum += real[p];
                squares += real[p] * real[p] + imaginary[p] * imaginary[p];
            }
            double scale = 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, squares - sum * sum / run));
            for (int p = first; p < first + run; p++) {
                white.real[p] = scale * (real[p] - sum / run);
                white.imaginary[p] = scale * imaginary[p];
            }
        }
        return white;
    }
}
