package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;
import org.otsm.api.linalg.Matrix;
import org.otsm.cryoem.fourier.Density;

/** A density on a cube of L³ voxels, with its centre at ⌊L/2⌋. Immutable. */
public final class Volume {
    private static final int PHANTOM_SIZE = 65;
    private static final int PHANTOM_BLOBS = 80;

    /** A section for each z, with a row for each y. */
    private final List<Matrix> sections;

    private final double pixelSize;

    /** What it is, for a summary. */
    final String description;

    private Volume(List<Matrix> sections, double pixelSize, String description) {
        this.description = description;
        this.sections = sections;
        this.pixelSize = pixelSize;
    }

    /** Reads an MRC map, in any order of its axes. */
    public static Volume read(Inputs inputs, Path file, Consumer<String> warnings) {
        MrcFile map = new MrcFile(inputs, file, text -> warnings.accept(file + ": " + text));
        if (map.count() != map.size()) {
            throw new InputException(file + " has " + map.count() + " sections of " + map.size() + " x " + map.size()
                    + ", but a volume must be a cube; pad or crop it");
        }
        if (map.isNamedStack() && !map.looksLikeVolume()) {
            warnings.accept(file + ": this seems to be a stack of images, not a volume; give a 3D map");
        }
        int size = map.size();
        int across = map.axes().get(2);
        InputException.requireMemory(file + ": the volume", (across == 3 ? 8 : 16) * Math.pow(size, 3));
        List<Matrix> stored = IntStream.range(0, size).mapToObj(map::section).toList();
        // Sections across x or y have a row for each z.
        IntFunction<Matrix> section =
                switch (across) {
                    case 1 -> z -> Matrix.of(size, size, (y, x) -> stored.get(x).get(z, y));
                    case 2 -> z -> Matrix.of(size, size, (y, x) -> stored.get(y).get(z, x));
                    default -> stored::get;
                };
        return new Volume(
                IntStream.range(0, size).mapToObj(section).toList(),
                map.pixelSize().orElse(1),
                "the volume " + file);
    }

    /** Returns a density in the middle of a cube that may be wider. */
    static Volume of(Density density, int size, double voxelSize) {
        int middle = size / 2;
        return new Volume(
                IntStream.range(0, size)
                        .mapToObj(z -> Matrix.of(size, size, (y, x) -> density.at(x - middle, y - middle, z - middle)))
                        .toList(),
                voxelSize,
                "a reconstructed map");
    }

    /** Returns a made-up molecule without symmetry, always the same: a chain of Gaussian blobs in 65³ voxels. */
    public static Volume phantom() {
        RandomGenerator random = new SplittableRandom(1);
        double middle = Math.floorDiv(PHANTOM_SIZE, 2);
        List<double[]> blobs = new ArrayList<>(List.<double[]>of(new double[3]));
        while (blobs.size() < PHANTOM_BLOBS) {
            double[] next = Arrays.stream(blobs.get(blobs.size() - 1))
                    .map(at -> at + random.nextDouble(-9, 9))
                    .toArray();
            if (Arrays.stream(next).map(at -> at * at).sum() < 24 * 24) {
                blobs.add(next);
            }
        }
        List<Matrix> profiles = IntStream.range(0, 3)
                .mapToObj(axis -> Matrix.of(
                        PHANTOM_SIZE,
                        PHANTOM_BLOBS,
                        (at, blob) -> Math.exp(-Math.pow(at - middle - blobs.get(blob)[axis], 2) / 3)))
                .toList();
        return new Volume(
                IntStream.range(0, PHANTOM_SIZE)
                        .mapToObj(z -> profiles.get(1)
                                .times(Matrix.of(
                                        PHANTOM_BLOBS,
                                        PHANTOM_SIZE,
                                        (blob, x) -> profiles.get(0).get(x, blob)
                                                * profiles.get(2).get(z, blob))))
                        .toList(),
                1,
                "a made-up molecule");
    }

    /** Returns L. */
    public int size() {
        return sections.size();
    }

    /**
     * Returns the size of a voxel in ångström, or 1 if it is not known.
     *
     * @since 0.2.0
     */
    public double voxelSize() {
        return pixelSize;
    }

    /**
     * Returns the voxels at one z, counted from 0, with a row for each y.
     *
     * @since 0.2.0
     */
    public Matrix section(int z) {
        return sections.get(z);
    }

    /** Returns the image whose pixel (x, y) sums the density at R·(x, y, z) over z, interpolated linearly. */
    public Matrix project(Matrix rotation) {
        int size = size();
        int middle = size / 2;
        double[][] r = rotation.toRows();
        return Matrix.of(size, size, (row, column) -> {
            int x = column - middle;
            int y = row - middle;
            double sum = 0;
            for (int z = -middle; z < size - middle; z++) {
                sum += density(
                        middle + r[0][0] * x + r[0][1] * y + r[0][2] * z,
                        middle + r[1][0] * x + r[1][1] * y + r[1][2] * z,
                        middle + r[2][0] * x + r[2][1] * y + r[2][2] * z);
            }
            return sum;
        });
    }

    private double density(double x, double y, double z) {
        int last = size() - 1;
        if (!(x >= 0 && y >= 0 && z >= 0 && x < last && y < last && z < last)) {
            return 0;
        }
        int below = (int) z;
        return mix(inSection(sections.get(below), x, y), inSection(sections.get(below + 1), x, y), z - below);
    }

    private static double inSection(Matrix section, double x, double y) {
        int i = (int) y;
        int j = (int) x;
        return mix(
                mix(section.get(i, j), section.get(i + 1, j), y - i),
                mix(section.get(i, j + 1), section.get(i + 1, j + 1), y - i),
                x - j);
    }

    private static double mix(double from, double to, double share) {
        return from + share * (to - from);
    }
}
