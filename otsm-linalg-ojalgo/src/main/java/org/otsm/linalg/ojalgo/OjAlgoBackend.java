package org.otsm.linalg.ojalgo;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.linalg.Svd;

/** Linear algebra in pure Java. This class names no type of ojAlgo's, so that finding it loads none. */
public final class OjAlgoBackend implements Backend {
    /** Up to this order an eigendecomposition takes less time than loading ojAlgo. */
    private static final int SMALL = 200;

    private volatile Threads threads = new Threads() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public void parallel(int tasks, IntConsumer task) {
            IntStream.range(0, tasks).forEach(task);
        }
    };

    @Override
    public String name() {
        return "ojalgo";
    }

    @Override
    public String description() {
        return "Pure Java, on ojAlgo";
    }

    @Override
    public Matrix multiply(MatrixView left, MatrixView right) {
        return new BlockedKernels(threads).multiply(left, right);
    }

    /** Runs on the calling thread, since a caller of many small products has its own use for the others. */
    @Override
    public void multiply(MatrixView left, MatrixView right, MatrixBuffer target) {
        target.clear();
        target.addProduct(left, right);
    }

    @Override
    public Matrix gram(MatrixView matrix) {
        return new BlockedKernels(threads).gram(matrix);
    }

    @Override
    public Optional<Factor> cholesky(int order, Columns matrix) {
        return new BlockedKernels(threads).cholesky(order, matrix);
    }

    @Override
    public Optional<Factor> singleCholesky(int order, Columns matrix) {
        return SingleCholesky.factor(order, matrix, threads);
    }

    @Override
    public Eigen eigen(MatrixView symmetric) {
        return symmetric.rows() <= SMALL
                ? SmallEigen.of(symmetric)
                : new Decompositions(symmetric, threads.count()).eigen();
    }

    @Override
    public Svd svd(MatrixView matrix) {
        return new Decompositions(matrix, threads.count()).svd();
    }

    @Override
    public Matrix orthonormalBasis(MatrixView matrix) {
        return GramSchmidt.basis(matrix);
    }

    @Override
    public void useThreads(Threads offered) {
        threads = offered;
    }
}
