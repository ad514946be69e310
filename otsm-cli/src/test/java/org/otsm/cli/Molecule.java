package org.otsm.cli;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;

/** Views of a made-up molecule of Gaussian blobs, whose projections are known in closed form. */
record Molecule(List<double[]> angles) {
    static final int SIZE = 32;

    private static final Matrix BLOBS = blobs();

    private static Matrix blobs() {
        Random random = new Random(3);
        return Matrix.of(14, 3, (i, j) -> random.nextDouble(-5.5, 5.5));
    }

    static Molecule uniform(int images) {
        return tilted(images, random -> Math.toDegrees(Math.acos(random.nextDouble(-1, 1))));
    }

    static Molecule tilted(int images, ToDoubleFunction<Random> tilt) {
        Random random = new Random(images);
        return new Molecule(Stream.generate(
                        () -> new double[] {random.nextDouble(360), tilt.applyAsDouble(random), random.nextDouble(360)})
                .limit(images)
                .toList());
    }

    private static Matrix aboutZ(double degrees) {
        double c = Math.cos(Math.toRadians(degrees));
        double s = Math.sin(Math.toRadians(degrees));
        return Matrix.ofRows(new double[][] {{c, -s, 0}, {s, c, 0}, {0, 0, 1}});
    }

    Matrix rotation(int image) {
        double[] euler = angles.get(image);
        double c = Math.cos(Math.toRadians(euler[1]));
        double s = Math.sin(Math.toRadians(euler[1]));
        return aboutZ(euler[0])
                .times(Matrix.ofRows(new double[][] {{c, 0, s}, {0, 1, 0}, {-s, 0, c}}))
                .times(aboutZ(euler[2]));
    }

    /** Returns an image with pixels of some relative size, whose particle lies some pixels from the middle. */
    Matrix image(int image, double scale, double offsetX, double offsetY) {
        Matrix blobs = BLOBS.times(rotation(image));
        return Matrix.of(SIZE, SIZE, (y, x) -> {
            double sum = 0;
            for (int blob = 0; blob < blobs.rows(); blob++) {
                double alongX = scale * (x - SIZE / 2.0 - offsetX) - blobs.get(blob, 0);
                double alongY = scale * (y - SIZE / 2.0 - offsetY) - blobs.get(blob, 1);
                sum += Math.exp(-(alongX * alongX + alongY * alongY) / 2);
            }
            return sum;
        });
    }

    List<Matrix> images() {
        return each(i -> image(i, 1, 0, 0));
    }

    <T> List<T> each(IntFunction<T> value) {
        return IntStream.range(0, angles.size()).mapToObj(value).toList();
    }

    /** Returns a STAR file's loop, with a row for each view. */
    String loop(String labels, IntFunction<String> row) {
        return "loop_\n_rln" + labels.replace(" ", "\n_rln") + "\n" + String.join("\n", each(row)) + "\n";
    }

    /** Returns the true angles as a STAR file, with some name for each image, and the rows in reverse. */
    String truth(IntFunction<String> name) {
        return "data_particles\n"
                + loop("ImageName AngleRot AngleTilt AnglePsi", row -> {
                    int i = angles.size() - 1 - row;
                    return name.apply(i) + " " + angles.get(i)[0] + " " + angles.get(i)[1] + " " + angles.get(i)[2];
                });
    }

    /** Returns the true rotations, with nine entries a row. */
    Matrix rotations() {
        return Matrix.of(angles.size(), 9, (i, k) -> rotation(i).get(k / 3, k % 3));
    }
}
