package org.otsm.cryoem.fourier;

/** The Fourier transform of a {@link Picture}. Immutable. */
public final class Plane {
    final int size;

    /** Real and imaginary parts in turn, with the frequency 0 first. */
    final double[] data;

    Plane(int size, double[] data) {
        this.size = size;
        this.data = data;
    }

    int index(int x, int y) {
        return 2 * (Fourier.wrap(y, size) * size + Fourier.wrap(x, size));
    }

    /** Returns the real part at a frequency. */
    public double real(int x, int y) {
        return data[index(x, y)];
    }

    /** Returns the transform of the same field of view in another number of pixels, which keep their level. */
    public Plane resized(int width) {
        if (width == size) {
            return this;
        }
        double[] resized = new double[2 * width * width];
        Plane result = new Plane(width, resized);
        int highest = (Math.min(width, size) - 1) / 2;
        double scale = Math.pow((double) width / size, 2);
        for (int y = -highest; y <= highest; y++) {
            for (int x = -highest; x <= highest; x++) {
                resized[result.index(x, y)] = scale * data[index(x, y)];
                resized[result.index(x, y) + 1] = scale * data[index(x, y) + 1];
            }
        }
        return result;
    }

    /** Multiplies by a function of the frequency, which must be the same at opposite ones. */
    public Plane filtered(Picture.Pixels filter) {
        double[] filtered = new double[data.length];
        for (int k = 0; k < size * size; k++) {
            double factor = filter.at(Fourier.signed(k % size, size), Fourier.signed(k / size, size));
            filtered[2 * k] = factor * data[2 * k];
            filtered[2 * k + 1] = factor * data[2 * k + 1];
        }
        return new Plane(size, filtered);
    }

    /** Moves the picture by some pixels. What leaves on one side returns on the other. */
    public Plane moved(double x, double y) {
        double[] alongX = phases(x);
        double[] alongY = phases(y);
        double[] moved = new double[data.length];
        for (int row = 0, k = 0; row < 2 * size; row += 2) {
            for (int column = 0; column < 2 * size; column += 2, k += 2) {
                double cosine = alongX[column] * alongY[row] - alongX[column + 1] * alongY[row + 1];
                double sine = alongX[column] * alongY[row + 1] + alongX[column + 1] * alongY[row];
                moved[k] = cosine * data[k] - sine * data[k + 1];
                moved[k + 1] = cosine * data[k + 1] + sine * data[k];
            }
        }
        return new Plane(size, moved);
    }

    private double[] phases(double pixels) {
        double[] phases = new double[2 * size];
        for (int k = 0; k < size; k++) {
            double angle = -2 * Math.PI * Fourier.signed(k, size) * pixels / size;
            phases[2 * k] = Math.cos(angle);
            phases[2 * k + 1] = Math.sin(angle);
        }
        return phases;
    }

    /** Returns the picture. */
    public Picture inverse() {
        double[] pixels = data.clone();
        Fourier.inverse(pixels, size);
        return Picture.of(size, (x, y) -> pixels[index(x, y)]);
    }

    void interpolate(double x, double y, Samples target, int place) {
        int left = (int) Math.floor(x);
        int below = (int) Math.floor(y);
        for (int corner = 0; corner < 4; corner++) {
            int atX = left + (corner & 1);
            int atY = below + (corner >> 1);
            double weight = (1 - Math.abs(x - atX)) * (1 - Math.abs(y - atY));
            target.real[place] += weight * data[index(atX, atY)];
            target.imaginary[place] += weight * data[index(atX, atY) + 1];
        }
    }
}
