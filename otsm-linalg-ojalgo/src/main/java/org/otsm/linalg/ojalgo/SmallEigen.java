package org.otsm.linalg.ojalgo;

import java.util.Arrays;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * The eigenpairs of a small symmetric matrix, by Householder's reduction and the implicit QR algorithm with Wilkinson's
 * shift (Golub and Van Loan 2013, section 8.3). Loading ojAlgo's 750 classes takes longer than many such decompositions.
 */
final class SmallEigen {
    /** Beside a largest entry near 1 this is nothing, and the square of anything larger keeps its digits. */
    private static final double NEGLIGIBLE = 1e-100;

    /** Convergence is cubic, and takes about two steps for each eigenvalue. */
    private static final int MOST_STEPS_EACH = 60;

    private final int order;
    private final MatrixBuffer vectors;
    private final double[] diagonal;

    /** Entry k joins the diagonal's entries k and k + 1. */
    private final double[] beside;

    private SmallEigen(int order) {
        this.order = order;
        vectors = Matrix.identity(order, order).toBuffer();
        diagonal = new double[order];
        beside = new double[order];
    }

    static Eigen of(MatrixView symmetric) {
        double largest = symmetric.largestEntry();
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException("cannot decompose a matrix with a non-finite entry");
        }
        int exponent = largest == 0 ? 0 : Math.max(Double.MIN_EXPONENT, Math.getExponent(largest));
        MatrixBuffer a = symmetric.toBuffer();
        a.scale(Math.scalb(1.0, -exponent));
        SmallEigen eigen = new SmallEigen(a.rows());
        eigen.reduce(a);
        eigen.iterate();
        Arrays.setAll(eigen.diagonal, k -> Math.scalb(eigen.diagonal[k], exponent));
        return Eigen.of(eigen.diagonal, eigen.vectors.freeze());
    }

    /** Makes A tridiagonal by reflections I − vv′ with ‖v‖² = 2, and gathers their product. */
    private void reduce(MatrixBuffer a) {
        double[] w = new double[order];
        for (int k = 0; k < order; k++) {
            double[] v = a.column(k);
            int from = k + 1;
            diagonal[k] = v[k];
            if (from == order || dot(v, v, from + 1) < NEGLIGIBLE * NEGLIGIBLE) {
                beside[k] = from == order ? 0 : v[from];
                continue;
            }
            beside[k] = -Math.copySign(Math.sqrt(dot(v, v, from)), v[from]);
            v[from] -= beside[k];
            double unit = Math.sqrt(2 / dot(v, v, from));
            for (int i = from; i < order; i++) {
                v[i] *= unit;
            }
            combine(a, v, from, w, from);
            add(w, v, -dot(v, w, from) / 2, from);
            for (int j = from; j < order; j++) {
                add(a.column(j), v, -w[j], from);
                add(a.column(j), w, -v[j], from);
            }
            combine(vectors, v, from, w, 0);
            for (int j = from; j < order; j++) {
                add(vectors.column(j), w, -v[j], 0);
            }
        }
    }

    /** Writes Σ vⱼ·(column j) over j ≥ {@code from} to the target, from a row on. */
    private void combine(MatrixBuffer columns, double[] v, int from, double[] target, int top) {
        Arrays.fill(target, 0);
        for (int j = from; j < order; j++) {
            add(target, columns.column(j), v[j], top);
        }
    }

    private void iterate() {
        for (int last = order - 1, steps = 0; last > 0; ) {
            int first = last;
            while (first > 0 && !isSplitAfter(first - 1)) {
                first--;
            }
            if (first == last) {
                last--;
            } else if (steps++ < MOST_STEPS_EACH * order) {
                step(first, last);
            } else {
                throw new IllegalStateException("the eigenvalues did not converge");
            }
        }
    }

    private boolean isSplitAfter(int k) {
        if (Math.abs(beside[k]) <= NEGLIGIBLE + 0x1p-53 * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]))) {
            beside[k] = 0;
        }
        return beside[k] == 0;
    }

    /** Chases the bulge of one shifted step down an unreduced range. */
    private void step(int first, int last) {
        double half = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = beside[last - 1] * beside[last - 1];
        double shift = diagonal[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double x = diagonal[first] - shift;
        double bulge = beside[first];
        for (int k = first; k < last; k++) {
            double length = Math.sqrt(x * x + bulge * bulge);
            length = length > NEGLIGIBLE ? length : Math.hypot(x, bulge);
            double cosine = length > Double.MIN_NORMAL ? x / length : 1;
            double sine = length > Double.MIN_NORMAL ? bulge / length : 0;
            if (k > first) {
                beside[k - 1] = length;
            }
            double turn = (diagonal[k + 1] - diagonal[k]) * sine + 2 * cosine * beside[k];
            diagonal[k] += sine * turn;
            diagonal[k + 1] -= sine * turn;
            beside[k] = cosine * turn - beside[k];
            x = beside[k];
            bulge = sine * beside[k + 1];
            beside[k + 1] *= cosine;
            rotate(vectors.column(k), vectors.column(k + 1), cosine, sine);
        }
    }

    private static void rotate(double[] x, double[] y, double cosine, double sine) {
        for (int i = 0; i < x.length; i++) {
            double first = x[i];
            double second = y[i];
            x[i] = cosine * first + sine * second;
            y[i] = cosine * second - sine * first;
        }
    }

    private static void add(double[] y, double[] x, double factor, int from) {
        for (int i = from; i < y.length; i++) {
            y[i] += factor * x[i];
        }
    }

    private static double dot(double[] x, double[] y, int from) {
        double sum = 0;
        for (int i = from; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
