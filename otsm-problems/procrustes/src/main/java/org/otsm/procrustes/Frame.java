package org.otsm.procrustes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/** Fixes what the fit leaves free: the common rotation, and the hand of a specimen that is flat. */
final class Frame {
    /** Turning over a specimen of this relative thickness changes f by far less than any tolerance that can be met. */
    private static final double FLAT = 1e-12;

    /** Relative sizes below this are a converged solver's noise, and must not decide a sign. */
    private static final double NOISE = 1e-6;

    private final Centred data;
    private final Matrix rotations;
    private final Fitting fitting;

    /** For each specimen, the normal of a plane that holds it; only where reflections are allowed. */
    private final List<Optional<Matrix>> normals;

    Frame(Centred data, Matrix rotations, Fitting fitting) {
        this.data = data;
        this.rotations = rotations;
        this.fitting = fitting;
        normals = IntStream.range(0, fitting.reflect() ? data.count : 0)
                .mapToObj(this::normal)
                .toList();
    }

    private Optional<Matrix> normal(int specimen) {
        Matrix x = data.specimen(specimen);
        Eigen axes = fitting.session().eigen(x.transposeTimes(x));
        Matrix normal = axes.vectors().columnRange(data.dimensions - 1, data.dimensions);
        return x.times(normal).norm() <= FLAT * x.norm() ? Optional.of(normal) : Optional.empty();
    }

    private Matrix block(Matrix stack, int specimen) {
        return stack.rowRange(specimen * data.dimensions, (specimen + 1) * data.dimensions);
    }

    /** Returns the rotation that puts the mean on its principal axes, and leaves most specimens unreflected. */
    Matrix principalAxes(Matrix mean) {
        int d = data.dimensions;
        // Starting from the first specimen's axes settles those that a symmetric mean leaves open.
        Matrix first = block(rotations, 0).transpose();
        Matrix spread = mean.times(first).transposeTimes(mean.times(first));
        boolean round =
                spread.plus(-spread.get(0, 0), Matrix.identity(d, d)).largestEntry() <= NOISE * spread.largestEntry();
        Matrix axes =
                round ? first : first.times(fitting.session().eigen(spread).vectors());
        Matrix turned = mean.times(axes);
        double[] signs = IntStream.range(0, d).mapToDouble(j -> sign(turned, j)).toArray();
        signs[d - 1] *=
                hand() * Math.signum(axes.determinant()) * Arrays.stream(signs).reduce(1, (a, b) -> a * b);
        return Matrix.of(d, d, (i, j) -> axes.get(i, j) * signs[j]);
    }

    /** The first landmark that is off an axis's origin lies on its positive side. */
    private static double sign(Matrix mean, int axis) {
        double least = NOISE * mean.largestEntry();
        return IntStream.range(0, mean.rows())
                .mapToDouble(k -> mean.get(k, axis))
                .filter(x -> Math.abs(x) > least)
                .map(Math::signum)
                .findFirst()
                .orElse(1);
    }

    /** Returns the determinant that most specimens' blocks have; in a tie, the first one's. */
    private double hand() {
        double[] hands = IntStream.range(0, normals.size())
                .filter(i -> normals.get(i).isEmpty())
                .mapToDouble(i -> Math.signum(block(rotations, i).determinant()))
                .toArray();
        return hands.length == 0 ? 1 : Math.signum(Arrays.stream(hands).sum() + hands[0] / 2);
    }

    /** Returns the specimens that are not flat, and whose blocks have the other determinant than most. */
    int[] minority() {
        double hand = hand();
        return IntStream.range(0, normals.size())
                .filter(i ->
                        normals.get(i).isEmpty() && hand * block(rotations, i).determinant() < 0)
                .toArray();
    }

    /** Returns the blocks after a common rotation. A flat specimen is turned over instead of reflected, which moves no landmark. */
    Matrix turned(Matrix turn) {
        MatrixBuffer turned = rotations.times(turn).toBuffer();
        for (int i = 0; i < normals.size(); i++) {
            Matrix block = block(rotations, i).times(turn);
            if (normals.get(i).isPresent() && block.determinant() < 0) {
                Matrix normal = normals.get(i).orElseThrow();
                turned.copyRows(
                        i * data.dimensions,
                        block.plus(-2, normal.times(normal.transposeTimes(block))),
                        0,
                        data.dimensions);
            }
        }
        return turned.freeze();
    }
}
