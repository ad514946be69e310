package org.otsm.linalg.ojalgo;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.linalg.Svd;

/**
 * One of ojAlgo's decompositions of one matrix. The matrix is scaled by a power of two, since some of ojAlgo's
 * thresholds are absolute; and checked, since its iterations never end on NaN.
 */
final class Decompositions {

    private final R064Store store;
    private final double scale;

    Decompositions(MatrixView matrix, int threads) {
        double largest = matrix.largestEntry();
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException("cannot decompose a matrix with a non-finite entry");
        }
        if (threads < OjAlgoUtils.ENVIRONMENT.threads) {
            OjAlgoUtils.limitThreadsTo(threads);
        }
        scale = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
        store = R064Store.FACTORY.make(matrix.rows(), matrix.columns());
        for (int j = 0; j < matrix.columns(); j++) {
            for (int i = 0; i < matrix.rows(); i++) {
                store.set(i, j, matrix.get(i, j) / scale);
            }
        }
    }

    Eigen eigen() {
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(store, true);
        require(eigen.decompose(store));
        double[] values = new double[store.getRowDim()];
        eigen.getEigenvalues(values, Optional.empty());
        return Eigen.of(unscaled(values), copy(eigen.getV(), values.length));
    }

    Svd svd() {
        SingularValue<Double> svd = SingularValue.R064.make(store);
        require(svd.decompose(store));
        double[] values = new double[store.getMinDim()];
        svd.getSingularValues(values);
        return new Svd(copy(svd.getU(), values.length), unscaled(values), copy(svd.getV(), values.length));
    }

    private double[] unscaled(double[] values) {
        Arrays.setAll(values, k -> values[k] * scale);
        return values;
    }

    private static Matrix copy(MatrixStore<Double> view, int columns) {
        return Matrix.of(view.getRowDim(), columns, view::doubleValue);
    }

    private static void require(boolean decomposed) {
        if (!decomposed) {
            throw new IllegalStateException("ojAlgo could not decompose the matrix");
        }
    }
}
