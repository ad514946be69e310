package org.otsm.cryoem.fourier;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A map on a cube of voxels, which are addressed from its centre at ⌊L/2⌋. Immutable. */
public final class Density {
    /** A value for each voxel. */
    @FunctionalInterface
    public interface Voxels {
        /** Takes coordinates from the centre. */
        double at(int x, int y, int z);
    }

    private final int size;
    private final double[] voxels;

    private Density(int size, double[] voxels) {
        this.size = size;
        this.voxels = voxels;
    }

    /** Returns the map of a function. */
    public static Density of(int size, Voxels values) {
        double[] voxels = new double[size * size * size];
        int middle = size / 2;
        Arrays.setAll(voxels, k -> values.at(k % size - middle, k / size % size - middle, k / size / size - middle));
        return new Density(size, voxels);
    }

    /** Returns L. */
    public int size() {
        return size;
    }

    /** Takes coordinates from the centre. Outside the cube the density is zero. */
    public double at(int x, int y, int z) {
        int middle = size / 2;
        return Math.min(x, Math.min(y, z)) < -middle || Math.max(x, Math.max(y, z)) >= size - middle
                ? 0
                : voxels[((z + middle) * size + y + middle) * size + x + middle];
    }

    /** Returns the sum over all voxels of a function of their coordinates. */
    public double sum(Voxels terms) {
        return Arrays.stream(of(size, terms).voxels).sum();
    }

    /** Returns the map within a soft ball. */
    public Density masked(double radius) {
        return of(size, (x, y, z) -> at(x, y, z) * Fourier.edge(Math.sqrt(x * x + y * y + z * z) - radius));
    }

    /** Returns the transform, ready to be sampled between its points. */
    public Slices slices() {
        return new Slices(size, undimmed().transform(Slices.PADDING));
    }

    Density undimmed() {
        double[] gain = Fourier.undimming(size, Slices.PADDING * size);
        int middle = size / 2;
        return of(size, (x, y, z) -> at(x, y, z) * gain[x + middle] * gain[y + middle] * gain[z + middle]);
    }

    private double[] transform(int padding) {
        int padded = padding * size;
        double[] data = new double[2 * padded * padded * padded];
        int middle = size / 2;
        for (int k = 0; k < voxels.length; k++) {
            int place = Slices.index(k % size - middle, k / size % size - middle, k / size / size - middle, padded);
            data[2 * place] = voxels[k];
        }
        Fourier.forward(data, padded);
        return data;
    }

    /** Returns the Fourier shell correlation with another map, for the shells 0 to ⌊L/2⌋ − 1. */
    public double[] shellCorrelation(Density other) {
        double[] one = transform(1);
        double[] two = other.transform(1);
        int shells = size / 2;
        double[] products = new double[shells];
        double[] first = new double[shells];
        double[] second = new double[shells];
        for (int k = 0; k < voxels.length; k++) {
            int x = Fourier.signed(k % size, size);
            int y = Fourier.signed(k / size % size, size);
            int z = Fourier.signed(k / size / size, size);
            int shell = (int) Math.round(Math.sqrt(x * x + y * y + z * z));
            for (int part = 2 * k; part < 2 * k + 2 && shell < shells; part++) {
                products[shell] += one[part] * two[part];
                first[shell] += one[part] * one[part];
                second[shell] += two[part] * two[part];
            }
        }
        return IntStream.range(0, shells)
                .mapToDouble(
                        shell -> products[shell] == 0 ? 0 : products[shell] / Math.sqrt(first[shell] * second[shell]))
                .toArray();
    }
}
