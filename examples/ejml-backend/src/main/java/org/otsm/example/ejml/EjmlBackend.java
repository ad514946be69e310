package org.otsm.example.ejml;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.linalg.Svd;

/** Linear algebra on EJML. Choose it with {@code Otsm.create(binder -> binder.bind(Backend.class).to(EjmlBackend.class))}. */
public final class EjmlBackend implements Backend {
    @Override
    public String name() {
        return "ejml";
    }

    @Override
    public Matrix multiply(MatrixView left, MatrixView right) {
        return matrix(CommonOps_DDRM.mult(copy(left), copy(right), null));
    }

    @Override
    public Matrix gram(MatrixView matrix) {
        return matrix(CommonOps_DDRM.multInner(copy(matrix), null)).symmetricPart();
    }

    @Override
    public Eigen eigen(MatrixView symmetric) {
        double scale = scale(symmetric);
        int order = symmetric.rows();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, true, true);
        require(eigen.decompose(copy(symmetric.times(1 / scale))));
        return Eigen.of(
                IntStream.range(0, order)
                        .mapToDouble(k -> scale * eigen.getEigenvalue(k).real)
                        .toArray(),
                Matrix.beside(IntStream.range(0, order)
                        .mapToObj(k -> matrix(Objects.requireNonNull(eigen.getEigenVector(k))))
                        .toList()));
    }

    @Override
    public Svd svd(MatrixView matrix) {
        double scale = scale(matrix);
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, true);
        require(svd.decompose(copy(matrix.times(1 / scale))));
        DMatrixRMaj left = svd.getU(null, false);
        DMatrixRMaj values = svd.getW(null);
        DMatrixRMaj right = svd.getV(null, false);
        SingularOps_DDRM.descendingOrder(left, false, values, right, false);
        return new Svd(
                matrix(left),
                IntStream.range(0, values.numRows)
                        .mapToDouble(k -> scale * Math.abs(values.get(k, k)))
                        .toArray(),
                matrix(right));
    }

    /** EJML reports a column of zeros as a failure, but its Q is sound all the same. */
    @Override
    public Matrix orthonormalBasis(MatrixView matrix) {
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr();
        qr.decompose(copy(matrix.times(1 / scale(matrix))));
        return matrix(qr.getQ(null, true));
    }

    @Override
    public Optional<Factor> cholesky(int order, Columns matrix) {
        DMatrixRMaj lower = new DMatrixRMaj(order, order);
        double[] column = new double[order];
        for (int j = 0; j < order; j++) {
            matrix.write(j, column);
            for (int i = j; i < order; i++) {
                lower.set(i, j, column[i]);
                lower.set(j, i, column[i]);
            }
        }
        // It factors in place, and lets a pivot that is NaN pass.
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(lower)
                || !IntStream.range(0, order).allMatch(j -> Double.isFinite(lower.get(j, j)))) {
            return Optional.empty();
        }
        return Optional.of((j, target) -> IntStream.range(j, order).forEach(i -> target[i] = lower.get(i, j)));
    }

    /** Returns the power of two that brings a matrix near 1, where EJML's thresholds suit it. */
    private static double scale(MatrixView matrix) {
        double largest = matrix.largestEntry();
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException("cannot decompose a matrix with a non-finite entry");
        }
        return largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    }

    private static void require(boolean decomposed) {
        if (!decomposed) {
            throw new IllegalStateException("EJML could not decompose the matrix");
        }
    }

    private static DMatrixRMaj copy(MatrixView matrix) {
        DMatrixRMaj copy = new DMatrixRMaj(matrix.rows(), matrix.columns());
        Arrays.setAll(copy.data, k -> matrix.get(k / matrix.columns(), k % matrix.columns()));
        return copy;
    }

    private static Matrix matrix(DMatrixRMaj matrix) {
        return Matrix.of(matrix.numRows, matrix.numCols, matrix::get);
    }
}
