package org.otsm.api.linalg;

/** A thin singular value decomposition A = P·diag(s)·Q′, with min(rows, columns) values in descending order. */
public final class Svd {
    private final Matrix left;
    private final double[] values;
    private final Matrix right;

    /** Takes P, s and Q. The columns of P and of Q are orthonormal, also where s is zero. */
    public Svd(Matrix left, double[] values, Matrix right) {
        left.requireShape(left.rows, values.length);
        right.requireShape(right.rows, values.length);
        this.left = left;
        this.values = values.clone();
        this.right = right;
    }

    /** Returns P. */
    public Matrix left() {
        return left;
    }

    /** Returns the number of singular values. */
    public int count() {
        return values.length;
    }

    /** Returns the singular value at a place in the descending order. */
    public double value(int index) {
        return values[index];
    }

    /** Returns Q. */
    public Matrix right() {
        return right;
    }
}
