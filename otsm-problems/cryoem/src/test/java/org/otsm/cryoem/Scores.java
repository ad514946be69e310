package org.otsm.cryoem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Assumptions;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.core.Otsm;
import org.otsm.cryoem.fourier.Density;

/** Measures a result against the truth, after the rotation, hand and translation that no images can tell. */
final class Scores {
    private Scores() {}

    /** Returns a file that may not be redistributed. */
    static Path reference(String name) {
        Path file = Path.of(System.getProperty("otsm.referenceData"), "cryoem", name);
        require(Files.exists(file), file.toString());
        return file;
    }

    /** Skips a test that lacks something, except under CI, where it fails. */
    static void require(boolean present, String what) {
        assertThat(present || !"true".equals(System.getenv("CI")))
                .as("%s is present", what)
                .isTrue();
        Assumptions.assumeTrue(present, what + " is absent");
    }

    static Path write(Report report, Path folder) throws IOException {
        for (Map.Entry<String, Report.Content> file : report.files().entrySet()) {
            try (OutputStream out =
                    Files.newOutputStream(Files.createDirectories(folder).resolve(file.getKey()))) {
                file.getValue().write(out);
            }
        }
        return folder;
    }

    /** Returns the translation t in space, of which the image i sees the first two entries of Rᵢ′t, that best explains the origins' errors. */
    static Matrix translation(List<Integer> images, List<Matrix> rotations, Matrix errors, Otsm otsm) {
        Matrix seen = Matrix.stacked(images.stream()
                .map(i -> rotations.get(i).columnRange(0, 2).transpose())
                .toList());
        Matrix stacked = Matrix.of(seen.rows(), 1, (row, unused) -> errors.get(images.get(row / 2), row % 2));
        Matrix root = otsm.solve(session -> session.eigen(seen.transposeTimes(seen)))
                .scaledVectors(value -> 1 / Math.sqrt(value));
        return root.times(root.transposeTimes(seen.transposeTimes(stacked)));
    }

    /** Returns the root mean square length of the origins' errors, after that translation. */
    static double originError(List<Integer> images, List<Matrix> rotations, Matrix errors, Otsm otsm) {
        Matrix translation = translation(images, rotations, errors, otsm);
        return Math.sqrt(images.stream()
                .mapToDouble(i -> errors.rowRange(i, i + 1)
                        .plus(-1, translation.transposeTimes(rotations.get(i).columnRange(0, 2)))
                        .norm())
                .map(length -> length * length)
                .average()
                .orElseThrow());
    }

    /** Returns a map, moved by a translation through linear interpolation. */
    static Density moved(Volume map, Matrix by) {
        int middle = map.size() / 2;
        Density whole =
                Density.of(map.size(), (x, y, z) -> map.section(z + middle).get(y + middle, x + middle));
        return Density.of(map.size(), (x, y, z) -> {
            double[] from = {x - by.get(0, 0), y - by.get(1, 0), z - by.get(2, 0)};
            double sum = 0;
            for (int corner = 0; corner < 8; corner++) {
                int[] at = new int[3];
                double weight = 1;
                for (int axis = 0; axis < 3; axis++) {
                    at[axis] = (int) Math.floor(from[axis]) + (corner >> axis & 1);
                    weight *= 1 - Math.abs(from[axis] - at[axis]);
                }
                sum += weight * whole.at(at[0], at[1], at[2]);
            }
            return sum;
        });
    }

    /** Returns some of the images. */
    static Images some(Images all, List<Integer> wanted) {
        return images(wanted.size(), all.size(), i -> all.pixels(wanted.get(i)));
    }

    static Images images(int count, int size, IntFunction<Matrix> pixels) {
        return new Images() {
            @Override
            public int count() {
                return count;
            }

            @Override
            public int size() {
                return size;
            }

            @Override
            public Matrix pixels(int image) {
                return pixels.apply(image);
            }
        };
    }
}
