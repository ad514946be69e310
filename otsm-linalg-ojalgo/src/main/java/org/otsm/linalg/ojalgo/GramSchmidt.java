package org.otsm.linalg.ojalgo;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/** QR by repeated Gram-Schmidt. ojAlgo's own QR returns a Q that is far from orthonormal if columns are dependent. */
final class GramSchmidt {
    private GramSchmidt() {}

    static Matrix basis(MatrixView matrix) {
        if (!Double.isFinite(matrix.largestEntry())) {
            throw new IllegalArgumentException("cannot decompose a matrix with a non-finite entry");
        }
        if (matrix.rows() < matrix.columns()) {
            throw new IllegalArgumentException(
                    matrix.rows() + " rows have no " + matrix.columns() + " orthonormal columns");
        }
        MatrixBuffer basis = MatrixBuffer.zeros(matrix.rows(), matrix.columns());
        MatrixBuffer vector = MatrixBuffer.zeros(matrix.rows(), 1);
        RandomGenerator filler = new SplittableRandom(0);
        for (int j = 0; j < matrix.columns(); j++) {
            matrix.copyColumn(j, vector.column(0));
            vector.scale(Math.scalb(1.0, -Math.getExponent(vector.largestEntry())));
            while (!vector.orthonormalizeAgainst(basis, j)) {
                Arrays.setAll(vector.column(0), i -> filler.nextDouble(-1, 1));
            }
            vector.copyColumn(0, basis.column(j));
        }
        return basis.freeze();
    }
}
