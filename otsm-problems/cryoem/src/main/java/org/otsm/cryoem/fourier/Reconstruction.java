package org.otsm.cryoem.fourier;

import java.util.List;
import org.otsm.api.linalg.Matrix;

/**
 * Merges the transforms of oriented images into a map. Each sample is spread trilinearly onto a grid of twice the map's width, which sums
 * the values B and the weights W. The map is the inverse transform of B/(W + ridge). Not thread-safe.
 */
public final class Reconstruction {
    /** The part of an image's padded transform that a map holds: half a disc of frequencies. */
    public static final class Section {
        private final float[] values;

        private Section(float[] values) {
            this.values = values;
        }
    }

    private final int size;
    private final int padded;

    /** The real part of B, its imaginary part and W, for each point in turn. They lack the conjugates of the samples. */
    private final float[] sums;

    /** Takes the map's width. It has the images' field of view, so a narrower one has coarser voxels. */
    public Reconstruction(int size) {
        this.size = size;
        padded = Slices.PADDING * size;
        sums = new float[3 * padded * padded * padded];
    }

    /** Returns what a map of some width needs of a centred and masked image. */
    public static Section section(Picture image, int size) {
        Plane plane = image.transform(Slices.PADDING);
        float[] values = new float[2 * (2 * size - 1) * size];
        double scale = Math.pow((double) size / image.size(), 2);
        for (int y = 0, k = 0; y < size; y++) {
            for (int x = 1 - size; x < size; x++, k += 2) {
                values[k] = (float) (scale * plane.data[plane.index(x, y)]);
                values[k + 1] = (float) (scale * plane.data[plane.index(x, y) + 1]);
            }
        }
        return new Section(values);
    }

    /** Adds an image at its rotation. */
    public void add(Section section, Matrix rotation) {
        double[][] r = rotation.toRows();
        for (int y = 0, k = 0; y < size; y++) {
            for (int x = 1 - size; x < size; x++, k += 2) {
                if (x * x + y * y < (size - 1) * (size - 1)) {
                    // The row through the origin has its own conjugates.
                    spread(
                            r[0][0] * x + r[0][1] * y,
                            r[1][0] * x + r[1][1] * y,
                            r[2][0] * x + r[2][1] * y,
                            y == 0 ? 0.5 : 1,
                            section.values,
                            k);
                }
            }
        }
    }

    private void spread(double x, double y, double z, double share, float[] values, int place) {
        int left = (int) Math.floor(x);
        int front = (int) Math.floor(y);
        int below = (int) Math.floor(z);
        for (int corner = 0; corner < 8; corner++) {
            int atX = left + (corner & 1);
            int atY = front + (corner >> 1 & 1);
            int atZ = below + (corner >> 2);
            float weight =
                    (float) (share * (1 - Math.abs(x - atX)) * (1 - Math.abs(y - atY)) * (1 - Math.abs(z - atZ)));
            int at = 3 * Slices.index(atX, atY, atZ, padded);
            sums[at] += weight * values[place];
            sums[at + 1] += weight * values[place + 1];
            sums[at + 2] += weight;
        }
    }

    /** Returns the map of the images of several reconstructions together. The ridge damps what few of them have seen. */
    public static Density merged(List<Reconstruction> parts, double ridge) {
        int size = parts.get(0).size;
        int padded = parts.get(0).padded;
        float[] sums = new float[parts.get(0).sums.length];
        for (Reconstruction part : parts) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] += part.sums[k];
            }
        }
        double[] data = new double[2 * padded * padded * padded];
        for (int z = 1 - size; z < size; z++) {
            for (int y = 1 - size; y < size; y++) {
                for (int x = 1 - size; x < size; x++) {
                    int here = Slices.index(x, y, z, padded);
                    int opposite = Slices.index(-x, -y, -z, padded);
                    double weight = sums[3 * here + 2] + sums[3 * opposite + 2] + ridge;
                    data[2 * here] = (sums[3 * here] + sums[3 * opposite]) / weight;
                    data[2 * here + 1] = (sums[3 * here + 1] - sums[3 * opposite + 1]) / weight;
                }
            }
        }
        Fourier.inverse(data, padded);
        return Density.of(size, (x, y, z) -> data[2 * Slices.index(x, y, z, padded)])
                .undimmed();
    }
}
