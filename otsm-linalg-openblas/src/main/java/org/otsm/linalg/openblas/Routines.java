package org.otsm.linalg.openblas;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorgqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_spotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas.cblas_dsyrk;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.linalg.Svd;

/** The BLAS and LAPACK calls. Initializing this class loads the library. */
final class Routines {
    private static final byte LOWER = 'L';
    private static final byte WITH_VECTORS = 'V';
    private static final byte THIN = 'S';

    static {
        Loader.load(openblas.class);
    }

    /** Guarded, as every call is, by the lock of the backend. */
    private static int threadsInUse;

    private Routines() {}

    static void useThreads(int threads) {
        if (threads != threadsInUse) {
            openblas_nolapack.blas_set_num_threads(threads);
            threadsInUse = threads;
        }
    }

    static Matrix multiply(MatrixView left, MatrixView right) {
        try (NativeMatrix a = NativeMatrix.copyOf(left);
                NativeMatrix b = NativeMatrix.copyOf(right);
                NativeMatrix c = new NativeMatrix(left.rows(), right.columns())) {
            multiply(a, b, 0, c);
            return c.toMatrix();
        }
    }

    static MatrixBuffer addProduct(
            MatrixBuffer sum, MatrixView left, MatrixView right, int fromRow, int toRow, int from, int to) {
        try (NativeMatrix a = NativeMatrix.copyOf(left, fromRow, toRow, from, to);
                NativeMatrix b = NativeMatrix.copyOf(right, from, to, 0, right.columns());
                NativeMatrix c = NativeMatrix.copyOf(sum, fromRow, toRow, 0, sum.columns())) {
            multiply(a, b, 1, c);
            c.copyTo(sum, fromRow);
            return sum;
        }
    }

    /** Overwrites C with AB + {@code kept}·C. */
    private static void multiply(NativeMatrix a, NativeMatrix b, double kept, NativeMatrix c) {
        cblas_dgemm(
                CblasColMajor,
                CblasNoTrans,
                CblasNoTrans,
                c.rows(),
                c.columns(),
                b.rows(),
                1,
                a.pointer(),
                a.stride(),
                b.pointer(),
                b.stride(),
                kept,
                c.pointer(),
                c.stride());
    }

    static Matrix gram(MatrixView matrix) {
        int n = matrix.columns();
        try (NativeMatrix a = NativeMatrix.copyOf(matrix);
                NativeMatrix c = new NativeMatrix(n, n)) {
            cblas_dsyrk(
                    CblasColMajor,
                    CblasLower,
                    CblasTrans,
                    n,
                    matrix.rows(),
                    1,
                    a.pointer(),
                    a.stride(),
                    0,
                    c.pointer(),
                    c.stride());
            MatrixBuffer gram = c.toBuffer();
            // Mirrored in strips, so that the scattered reads stay in cache.
            int strip = 32;
            for (int first = 0; first < n; first += strip) {
                for (int j = first + 1; j < n; j++) {
                    for (int i = first; i < Math.min(j, first + strip); i++) {
                        gram.set(i, j, gram.get(j, i));
                    }
                }
            }
            return gram.freeze();
        }
    }

    static Eigen eigen(MatrixView symmetric) {
        int n = symmetric.rows();
        try (NativeMatrix a = NativeMatrix.copyOf(symmetric);
                NativeMatrix values = new NativeMatrix(n, 1)) {
            require(
                    "dsyevd",
                    LAPACKE_dsyevd(
                            LAPACK_COL_MAJOR, WITH_VECTORS, LOWER, n, a.pointer(), a.stride(), values.pointer()));
            return Eigen.of(values.toBuffer().column(0), a.toMatrix());
        }
    }

    static Svd svd(MatrixView matrix) {
        int m = matrix.rows();
        int n = matrix.columns();
        int k = Math.min(m, n);
        try (NativeMatrix a = NativeMatrix.copyOf(matrix);
                NativeMatrix values = new NativeMatrix(k, 1);
                NativeMatrix u = new NativeMatrix(m, k);
                NativeMatrix vt = new NativeMatrix(k, n)) {
            require(
                    "dgesdd",
                    LAPACKE_dgesdd(
                            LAPACK_COL_MAJOR,
                            THIN,
                            m,
                            n,
                            a.pointer(),
                            a.stride(),
                            values.pointer(),
                            u.pointer(),
                            u.stride(),
                            vt.pointer(),
                            vt.stride()));
            double[] singular = values.toBuffer().column(0);
            // LAPACK may return -0.0.
            Arrays.setAll(singular, j -> Math.abs(singular[j]));
            return new Svd(u.toMatrix(), singular, vt.toMatrix().transpose());
        }
    }

    static Matrix orthonormalBasis(MatrixView matrix) {
        int m = matrix.rows();
        int n = matrix.columns();
        try (NativeMatrix a = NativeMatrix.copyOf(matrix);
                NativeMatrix tau = new NativeMatrix(n, 1)) {
            require("dgeqrf", LAPACKE_dgeqrf(LAPACK_COL_MAJOR, m, n, a.pointer(), a.stride(), tau.pointer()));
            require("dorgqr", LAPACKE_dorgqr(LAPACK_COL_MAJOR, m, n, n, a.pointer(), a.stride(), tau.pointer()));
            return a.toMatrix();
        }
    }

    static boolean cholesky(NativeMatrix lower) {
        int n = lower.stride();
        if (LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, n, lower.pointer(), n) != 0) {
            return false;
        }
        // OpenBLAS tests a pivot by "at most zero", which NaN passes. Any non-finite entry reaches a later pivot.
        return IntStream.range(0, n).allMatch(j -> Double.isFinite(lower.get(j, j)));
    }

    static boolean cholesky(SingleFactor lower, int order) {
        return LAPACKE_spotrf_work(LAPACK_COL_MAJOR, LOWER, order, lower.diagonal(0), Math.max(1, order)) == 0
                && IntStream.range(0, order)
                        .allMatch(j -> Float.isFinite(lower.diagonal(j).get()));
    }

    private static void require(String routine, int status) {
        if (status != 0) {
            throw new IllegalStateException("LAPACK's " + routine + " failed with status " + status);
        }
    }
}
