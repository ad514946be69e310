package org.otsm.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;

/** Arithmetic by its definitions, against which the contracts check a plugin. */
final class Plain {
    private Plain() {}

    static Matrix gaussian(int rows, int columns, long seed) {
        Random random = new Random(seed);
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    static Matrix product(MatrixView a, MatrixView b) {
        return Matrix.of(a.rows(), b.columns(), (i, j) -> {
            double sum = 0;
            for (int k = 0; k < a.columns(); k++) {
                sum += a.get(i, k) * b.get(k, j);
            }
            return sum;
        });
    }

    static void assertClose(MatrixView actual, MatrixView expected, double tolerance) {
        assertThat(List.of(actual.rows(), actual.columns())).containsExactly(expected.rows(), expected.columns());
        assertThat(actual.plus(-1, expected).largestEntry())
                .as("largest difference")
                .isLessThanOrEqualTo(tolerance);
    }

    static void assertOrthonormal(MatrixView matrix) {
        assertClose(product(matrix.transpose(), matrix), Matrix.identity(matrix.columns(), matrix.columns()), 1e-12);
    }
}
