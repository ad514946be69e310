package org.otsm.cert;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Operator;

/** The sizes of rounding errors, in double precision unless a name says otherwise. */
final class Rounding {
    /** The relative error of one operation, with 1% to spare for the higher-order terms of every bound built on it. */
    static final double UNIT = 1.01 * 0x1p-53;

    /** Covers the rounding of a norm's own sum, and of a few operations that combine norms without cancelling. */
    static final double SPARE = 1e-6;

    private Rounding() {}

    /** Returns the relative error of a sum or inner product of this many terms, in any order. */
    static double of(double terms) {
        return terms * UNIT;
    }

    static double ofSingle(double terms) {
        return of(terms) * 0x1p29;
    }

    /** Returns λmin(V′V) from below. Where V′V is a multiple of I, only rounding is lost. */
    static double leastSquaredSingularValue(Matrix v) {
        int rank = v.columns();
        double trace = v.dot(v);
        Matrix uneven = v.transposeTimes(v).plus(-trace / rank, Matrix.identity(rank, rank));
        return trace / rank - (1 + SPARE) * uneven.norm() - 2 * of(v.rows() + 8.0) * trace;
    }

    /** Returns λmax(V′V) from above, by Gershgorin's discs. */
    static double largestSquaredSingularValue(Matrix v) {
        Matrix gram = v.transposeTimes(v);
        double largest = 0;
        for (int j = 0; j < gram.columns(); j++) {
            double sum = 0;
            for (int i = 0; i < gram.rows(); i++) {
                sum += Math.abs(gram.get(i, j));
            }
            largest = Math.max(largest, sum);
        }
        return largest + 2 * of(v.rows() + v.columns() + 8.0) * v.dot(v);
    }

    /** Returns how far the columns that an operator computes from its factor can be from those of A′A, in the Frobenius norm. */
    static double ofColumns(Operator operator) {
        return operator.factor().map(a -> of(a.rows() + 4.0) * a.dot(a)).orElse(0.0);
    }
}
