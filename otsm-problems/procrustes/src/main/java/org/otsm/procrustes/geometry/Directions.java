package org.otsm.procrustes.geometry;

import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/** Unit vectors, each at one landmark; those at the same landmark are orthogonal. As a matrix U they have a row for each coordinate of each landmark. */
final class Directions {
    private final int[] landmarks;
    private final MatrixBuffer vectors;
    private int count;

    Directions(int most, int dimensions) {
        landmarks = new int[most];
        vectors = MatrixBuffer.zeros(most, dimensions);
    }

    /** Adds some columns of a landmark's frame. */
    void add(int landmark, Matrix frame, int from, int to) {
        for (int k = from; k < to; k++, count++) {
            landmarks[count] = landmark;
            for (int j = 0; j < frame.rows(); j++) {
                vectors.set(count, j, frame.get(j, k));
            }
        }
    }

    int count() {
        return count;
    }

    /** Returns U′ times a displacement of the landmarks. */
    Matrix along(Matrix displacement) {
        return Matrix.of(count, 1, (k, unused) -> {
            double sum = 0;
            for (int j = 0; j < displacement.columns(); j++) {
                sum += vectors.get(k, j) * displacement.get(landmarks[k], j);
            }
            return sum;
        });
    }

    /** Returns U′(I ⊗ Q), for functions Q of the landmarks. */
    Matrix alongEach(Matrix functions) {
        int width = functions.columns();
        return Matrix.of(
                count,
                width * vectors.columns(),
                (k, j) -> vectors.get(k, j / width) * functions.get(landmarks[k], j % width));
    }

    /** Returns U times some amounts, as a displacement of so many landmarks. */
    Matrix displacement(MatrixView amounts, int points) {
        MatrixBuffer sum = MatrixBuffer.zeros(points, vectors.columns());
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < vectors.columns(); j++) {
                sum.add(landmarks[k], j, amounts.get(k, 0) * vectors.get(k, j));
            }
        }
        return sum.freeze();
    }

    /** Returns U′(I ⊗ M)U + ridge·I, for a symmetric matrix M of the landmarks. */
    Backend.Columns between(Matrix matrix, double ridge) {
        double[] source = new double[matrix.rows()];
        double[] x = vectors.column(0);
        double[] y = vectors.column(1);
        double[] z = vectors.columns() > 2 ? vectors.column(2) : new double[x.length];
        return (k, target) -> {
            matrix.copyColumn(landmarks[k], source);
            for (int i = k; i < count; i++) {
                target[i] = source[landmarks[i]] * (x[i] * x[k] + y[i] * y[k] + z[i] * z[k]);
            }
            target[k] += ridge;
        };
    }
}
