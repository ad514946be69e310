package org.otsm.core.numeric;

import java.util.Arrays;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * A reusable workspace for B = P·diag(s)·Q′ of a matrix with a short side of a few entries. It allocates nothing after
 * construction, and is confined to one thread.
 *
 * <p>Q comes from the eigenvectors of B′B. That alone loses digits as the square of B's condition, so an
 * ill-conditioned B is finished by one-sided Jacobi rotations, and P is completed where B has no rank left.
 */
public final class SmallSvd {
    /** Up to this ratio of the eigenvalues of B′B, P is orthonormal to about 1e-14 without further rotations. */
    private static final double WELL_CONDITIONED = 64;

    /** A singular value whose square is this far below the largest one's is rounding error. */
    private static final double NEGLIGIBLE = 0x1p-104;

    private final boolean wide;
    private final int count;
    private final MatrixBuffer tall;
    private final MatrixBuffer longVectors;
    private final MatrixBuffer shortVectors;
    private final MatrixBuffer gram;
    private final MatrixBuffer weighted;
    private final double[] values;

    /** Prepares for matrices of one shape. */
    public SmallSvd(int rows, int columns) {
        wide = rows < columns;
        count = Math.min(rows, columns);
        tall = MatrixBuffer.zeros(Math.max(rows, columns), count);
        longVectors = MatrixBuffer.zeros(tall.rows(), count);
        shortVectors = MatrixBuffer.zeros(count, count);
        gram = MatrixBuffer.zeros(count, count);
        weighted = MatrixBuffer.zeros(count, columns);
        values = new double[count];
    }

    /** Decomposes a finite matrix. */
    public void decompose(MatrixView matrix) {
        int exponent = Math.max(Double.MIN_EXPONENT, Math.getExponent(matrix.largestEntry()));
        load(matrix, Math.scalb(1.0, -exponent));
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                double product = tall.columnDot(a, tall, b);
                gram.set(a, b, product);
                gram.set(b, a, product);
            }
        }
        Jacobi.diagonalize(gram, shortVectors);
        longVectors.clear();
        longVectors.addProduct(tall, shortVectors);
        sortBySquaredLength();
        double negligible = NEGLIGIBLE * values[0];
        if (values[0] > WELL_CONDITIONED * values[count - 1]) {
            orthogonalize(negligible);
            sortBySquaredLength();
        }
        for (int k = 0; k < count; k++) {
            if (values[k] <= negligible) {
                complete(k);
                values[k] = 0;
            } else {
                values[k] = Math.sqrt(values[k]);
                divide(longVectors.column(k), values[k]);
                values[k] *= Math.scalb(1.0, exponent);
            }
        }
    }

    /** Returns the number of singular values. */
    public int count() {
        return count;
    }

    /** Returns a singular value, in descending order. */
    public double value(int index) {
        return values[index];
    }

    /** Returns P, until the next decomposition. */
    public MatrixView left() {
        return wide ? shortVectors : longVectors;
    }

    /** Overwrites {@code target} with P·diag(weights)·Q′. */
    public void compose(double[] weights, MatrixBuffer target) {
        MatrixView right = wide ? longVectors : shortVectors;
        for (int j = 0; j < weighted.columns(); j++) {
            for (int k = 0; k < count; k++) {
                weighted.set(k, j, weights[k] * right.get(j, k));
            }
        }
        target.clear();
        target.addProduct(left(), weighted);
    }

    private void load(MatrixView matrix, double factor) {
        if (wide) {
            for (int k = 0; k < count; k++) {
                for (int i = 0; i < tall.rows(); i++) {
                    tall.set(i, k, matrix.get(k, i));
                }
            }
        } else {
            tall.copyFrom(matrix);
        }
        tall.scale(factor);
    }

    private void sortBySquaredLength() {
        for (int k = 0; k < count; k++) {
            values[k] = longVectors.columnDot(k, longVectors, k);
        }
        for (int k = 0; k < count; k++) {
            int longest = k;
            for (int j = k + 1; j < count; j++) {
                longest = values[j] > values[longest] ? j : longest;
            }
            if (longest != k) {
                // A quarter turn exchanges two columns exactly.
                rotate(k, longest, 0, 1);
                double value = values[k];
                values[k] = values[longest];
                values[longest] = value;
            }
        }
    }

    private void orthogonalize(double negligible) {
        double orthogonal = 0x1p-52 * Math.sqrt(tall.rows());
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < Jacobi.MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < count; p++) {
                for (int q = p + 1; q < count; q++) {
                    if (Math.min(values[p], values[q]) <= negligible) {
                        continue;
                    }
                    double product = longVectors.columnDot(p, longVectors, q);
                    if (Math.abs(product) > orthogonal * Math.sqrt(values[p] * values[q])) {
                        double tangent = Jacobi.tangent(values[p], values[q], product);
                        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
                        rotate(p, q, cosine, cosine * tangent);
                        values[p] = longVectors.columnDot(p, longVectors, p);
                        values[q] = longVectors.columnDot(q, longVectors, q);
                        rotated = true;
                    }
                }
            }
        }
    }

    private void rotate(int p, int q, double cosine, double sine) {
        Jacobi.rotate(longVectors.column(p), longVectors.column(q), cosine, sine);
        Jacobi.rotate(shortVectors.column(p), shortVectors.column(q), cosine, sine);
    }

    /** Replaces a column by the unit vector that the earlier columns cover least, made orthogonal to them. */
    private void complete(int column) {
        double[] vector = longVectors.column(column);
        int freest = 0;
        for (int i = 0; i < vector.length; i++) {
            vector[i] = 0;
            for (int k = 0; k < column; k++) {
                vector[i] += longVectors.get(i, k) * longVectors.get(i, k);
            }
            freest = vector[i] < vector[freest] ? i : freest;
        }
        Arrays.fill(vector, 0);
        vector[freest] = 1;
        for (int k = 0; k < 2 * column; k++) {
            double[] earlier = longVectors.column(k % column);
            double overlap = longVectors.columnDot(column, longVectors, k % column);
            for (int i = 0; i < vector.length; i++) {
                vector[i] -= overlap * earlier[i];
            }
        }
        divide(vector, Math.sqrt(longVectors.columnDot(column, longVectors, column)));
    }

    private static void divide(double[] vector, double length) {
        double factor = 1 / length;
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }
}
