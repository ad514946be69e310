package org.otsm.api.linalg;

/**
 * The inner loops. HotSpot vectorizes a loop only if all its arrays are read at the same index and it sums nothing
 * across iterations, so products are written as sums of scaled columns. Four columns at a time measured fastest; eight
 * exceed the compiler's unrolling limit. Arguments are checked by the callers.
 */
final class Kernels {
    private Kernels() {}

    static void addProduct(double[][] y, double[][] a, double[][] x, int fromRow, int toRow, int from, int to) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            for (int j = 0; j < y.length; j++) {
                addFour(y[j], a, x[j], k, fromRow, toRow);
            }
        }
        for (; k < to; k++) {
            for (int j = 0; j < y.length; j++) {
                addMultiple(y[j], a[k], x[j][k], fromRow, toRow);
            }
        }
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
        for (int k = 0; k < a.length && product != 0; k++) {
            int largest = k;
            for (int j = k + 1; j < a.length; j++) {
                largest = Math.abs(a[j][k]) > Math.abs(a[largest][k]) ? j : largest;
            }
            double[] pivot = a[largest];
            a[largest] = a[k];
            a[k] = pivot;
            product *= largest == k ? pivot[k] : -pivot[k];
            for (int j = k + 1; j < a.length; j++) {
                addMultiple(a[j], pivot, -a[j][k] / pivot[k], k + 1, a.length);
            }
        }
        return product;
    }
}
