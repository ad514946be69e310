package org.otsm.api.linalg;

/**
 * The inner loops. HotSpot vectorizes a loop only if all its arrays are read at the same index and it sums nothing
 * across iterations, so products are written as sums of scaled columns. Four columns at a time measured fastest; eight
 * exceed the compiler's unrolling limit. Arguments are checked by the callers.
 */
final class Kernels {
    /** Columns shorter than this hardly reach a loop's vectorized part, so one scalar loop is quicker than nine. */
    private static final int SHORT = 128;

    private Kernels() {}

    static void addProduct(double[][] y, double[][] a, double[][] x, int fromRow, int toRow, int from, int to) {
        int k = from;
        // The choice must not depend on the rows, which threads divide among them.
        if (y.length == 3 && y[0].length < SHORT) {
            for (; k + 3 <= to; k += 3) {
                addThreeToThree(y, a, x, k, fromRow, toRow);
            }
        }
        for (; k + 4 <= to; k += 4) {
            for (int j = 0; j < y.length; j++) {
                addFour(y[j], a, x[j], k, fromRow, toRow);
            }
        }
        for (int j = 0; j < y.length; j++) {
            switch (to - k) {
                case 3 -> addThree(y[j], a, x[j], k, fromRow, toRow);
                case 2 -> addTwo(y[j], a, x[j], k, fromRow, toRow);
                case 1 -> addMultiple(y[j], a[k], x[j][k], fromRow, toRow);
                default -> {}
            }
        }
    }

    private static void addTwo(double[] y, double[][] a, double[] x, int k, int from, int to) {
        double[] a0 = a[k], a1 = a[k + 1];
        double x0 = x[k], x1 = x[k + 1];
        for (int i = from; i < to; i++) {
            y[i] += a0[i] * x0 + a1[i] * x1;
        }
    }

    private static void addThree(double[] y, double[][] a, double[] x, int k, int from, int to) {
        double[] a0 = a[k], a1 = a[k + 1], a2 = a[k + 2];
        double x0 = x[k], x1 = x[k + 1], x2 = x[k + 2];
        for (int i = from; i < to; i++) {
            y[i] += a0[i] * x0 + a1[i] * x1 + a2[i] * x2;
        }
    }

    private static void addThreeToThree(double[][] y, double[][] a, double[][] x, int k, int from, int to) {
        double[] a0 = a[k], a1 = a[k + 1], a2 = a[k + 2];
        double[] y0 = y[0], y1 = y[1], y2 = y[2];
        double x00 = x[0][k], x10 = x[0][k + 1], x20 = x[0][k + 2];
        double x01 = x[1][k], x11 = x[1][k + 1], x21 = x[1][k + 2];
        double x02 = x[2][k], x12 = x[2][k + 1], x22 = x[2][k + 2];
        for (int i = from; i < to; i++) {
            double p = a0[i], q = a1[i], r = a2[i];
            y0[i] += p * x00 + q * x10 + r * x20;
            y1[i] += p * x01 + q * x11 + r * x21;
            y2[i] += p * x02 + q * x12 + r * x22;
        }
    }

    /** Writes the inner products of the columns [from, to) of A with those of B, to the rows of Y from {@code row} on. */
    static void setTransposeProduct(double[][] y, int row, double[][] a, int from, int to, double[][] b) {
        int wholeA = from + (to - from) / 3 * 3;
        int wholeB = b.length / 3 * 3;
        for (int k = from; k < wholeA; k += 3) {
            for (int j = 0; j < wholeB; j += 3) {
                nineDots(y, row + k - from, a, k, b, j);
            }
        }
        for (int j = 0; j < b.length; j++) {
            for (int k = j < wholeB ? wholeA : from; k < to; k++) {
                y[j][row + k - from] = dot(a[k], b[j], 0, b[j].length);
            }
        }
    }

    /** Nine sums that share six loads keep the scalar units busy. */
    private static void nineDots(double[][] y, int row, double[][] a, int k, double[][] b, int j) {
        double[] a0 = a[k], a1 = a[k + 1], a2 = a[k + 2];
        double[] b0 = b[j], b1 = b[j + 1], b2 = b[j + 2];
        double s00 = 0, s10 = 0, s20 = 0, s01 = 0, s11 = 0, s21 = 0, s02 = 0, s12 = 0, s22 = 0;
        for (int i = 0; i < a0.length; i++) {
            double p = a0[i], q = a1[i], r = a2[i];
            double u = b0[i], v = b1[i], w = b2[i];
            s00 += p * u;
            s10 += q * u;
            s20 += r * u;
            s01 += p * v;
            s11 += q * v;
            s21 += r * v;
            s02 += p * w;
            s12 += q * w;
            s22 += r * w;
        }
        setThree(y[j], row, s00, s10, s20);
        setThree(y[j + 1], row, s01, s11, s21);
        setThree(y[j + 2], row, s02, s12, s22);
    }

    private static void setThree(double[] y, int row, double first, double second, double third) {
        y[row] = first;
        y[row + 1] = second;
        y[row + 2] = third;
    }

    private static void addFour(double[] y, double[][] a, double[] x, int k, int from, int to) {
        double[] a0 = a[k];
        double[] a1 = a[k + 1];
        double[] a2 = a[k + 2];
        double[] a3 = a[k + 3];
        double x0 = x[k];
        double x1 = x[k + 1];
        double x2 = x[k + 2];
        double x3 = x[k + 3];
        for (int i = from; i < to; i++) {
            y[i] += a0[i] * x0 + a1[i] * x1 + a2[i] * x2 + a3[i] * x3;
        }
    }

    static void addMultiple(double[] y, double[] a, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += a[i] * factor;
        }
    }

    /** Four partial sums hide the latency of the additions. */
    static double dot(double[] a, double[] b, int from, int to) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Destroys its argument. */
    static double determinant(double[][] a) {
        double product = 1;
        int exponent = 0;
        for (int k = 0; k < a.length && product != 0; k++) {
            int largest = k;
            for (int j = k + 1; j < a.length; j++) {
                largest = Math.abs(a[j][k]) > Math.abs(a[largest][k]) ? j : largest;
            }
            double[] pivot = a[largest];
            a[largest] = a[k];
            a[k] = pivot;
            product *= largest == k ? pivot[k] : -pivot[k];
            // The pivots of a large rotation multiply to 1, but the first half of them can underflow.
            if (a.length > SHORT && Double.isFinite(product)) {
                exponent += Math.getExponent(product);
                product = Math.scalb(product, -Math.getExponent(product));
            }
            for (int j = k + 1; j < a.length; j++) {
                addMultiple(a[j], pivot, -a[j][k] / pivot[k], k + 1, a.length);
            }
        }
        return Math.scalb(product, exponent);
    }
}
