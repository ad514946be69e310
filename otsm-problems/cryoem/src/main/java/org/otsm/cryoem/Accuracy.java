package org.otsm.cryoem;

import java.util.List;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Manifold;

/** Estimated rotations and common lines, measured against the true rotations. */
final class Accuracy {
    private static final double DETECTED = Math.cos(Math.toRadians(10));

    /** Rotations that were saved with three decimals are this far from orthogonal. */
    private static final double ROUNDED = 5e-3;

    private final List<Matrix> truth;
    private final CommonLines lines;
    private final List<Matrix> aligned;
    private final boolean mirrored;
    private final Matrix common;

    Accuracy(List<Matrix> estimates, List<Matrix> truth, CommonLines lines, Manifold rotations) {
        this.truth = truth;
        this.lines = lines;
        List<Matrix> other = estimates.stream().map(Accuracy::mirror).toList();
        Matrix ofSame = bestTurn(estimates, rotations);
        Matrix ofOther = bestTurn(other, rotations);
        mirrored = meanSquare(other.stream().map(ofOther::times).toList())
                < meanSquare(estimates.stream().map(ofSame::times).toList());
        common = mirrored ? ofOther : ofSame;
        aligned = estimates.stream().map(this::align).toList();
    }

    private static Matrix mirror(Matrix r) {
        return Matrix.of(3, 3, (i, j) -> (i == 2) == (j == 2) ? r.get(i, j) : -r.get(i, j));
    }

    /** Takes any rotation from the estimates' frame and hand to the truth's. */
    Matrix align(Matrix rotation) {
        return common.times(mirrored ? mirror(rotation) : rotation);
    }

    static void requireRotations(List<Matrix> truth, int images) {
        if (truth.size() != images) {
            throw new InputException("the truth has " + truth.size() + " rotations, but there are " + images
                    + " images; give one for each");
        }
        for (int i = 0; i < images; i++) {
            if (!isRotation(truth.get(i))) {
                throw new InputException(
                        "the truth of image " + (i + 1) + " is not a rotation; give the nine entries of each, by rows");
            }
        }
    }

    static boolean isRotation(Matrix r) {
        return r.rows() == 3
                && r.columns() == 3
                && r.transposeTimes(r).plus(-1, Matrix.identity(3, 3)).largestEntry() < ROUNDED
                && r.determinant() > 0;
    }

    private Matrix bestTurn(List<Matrix> estimates, Manifold rotations) {
        MatrixBuffer turn = MatrixBuffer.zeros(3, 3);
        rotations
                .projector(3, 3)
                .project(Matrix.beside(truth).times(Matrix.beside(estimates).transpose()), turn);
        return turn.freeze();
    }

    private double meanSquare(List<Matrix> estimates) {
        return Math.pow(Matrix.beside(estimates).plus(-1, Matrix.beside(truth)).norm(), 2) / truth.size();
    }

    /** Returns the estimates after the best common rotation, in the better hand. */
    List<Matrix> aligned() {
        return aligned;
    }

    boolean isMirrored() {
        return mirrored;
    }

    double meanSquaredError() {
        return meanSquare(aligned);
    }

    /** Returns the angle in degrees of the rotation between an estimate and the truth. */
    double error(int image) {
        return Math.toDegrees(2
                * Math.asin(Math.min(
                        1, aligned.get(image).plus(-1, truth.get(image)).norm() / Math.sqrt(8))));
    }

    /** Returns the share of the lines whose rays both lie within 10° of the truth, or both of its opposite. */
    double detectionRate() {
        double[][][] axes = truth.stream().map(r -> r.transpose().toRows()).toArray(double[][][]::new);
        long present = 0;
        long detected = 0;
        for (int i = 0; i < axes.length; i++) {
            for (int j = i + 1; j < axes.length; j++) {
                if (lines.ray(i, j) >= 0) {
                    double here = cosine(axes[i], axes[j][2], lines.ray(i, j));
                    double there = -cosine(axes[j], axes[i][2], lines.ray(j, i));
                    detected += Math.min(here, there) >= DETECTED || Math.max(here, there) <= -DETECTED ? 1 : 0;
                    present++;
                }
            }
        }
        return (double) detected / (double) present;
    }

    /** Returns the cosine between a ray and the cross product of its image's viewing direction with another. */
    private double cosine(double[][] axes, double[] view, int ray) {
        double x = -(axes[1][0] * view[0] + axes[1][1] * view[1] + axes[1][2] * view[2]);
        double y = axes[0][0] * view[0] + axes[0][1] * view[1] + axes[0][2] * view[2];
        return (x * lines.directions[2 * ray] + y * lines.directions[2 * ray + 1]) / Math.sqrt(x * x + y * y);
    }
}
