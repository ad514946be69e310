package org.otsm.api.linalg;

import org.otsm.api.InputException;

/** Compares a square matrix with its transpose. */
final class Symmetry {
    private static final double ROUNDING = 1e-10;

    /** So many columns are read along their rows at once, which keeps them in cache. */
    private static final int STRIP = 32;

    private Symmetry() {}

    /** Also false if an entry is not finite, as its difference from anything is then not zero. */
    static boolean isExact(double[][] columns) {
        for (int first = 0; first < columns.length; first += STRIP) {
            int last = Math.min(columns.length, first + STRIP);
            for (int j = first; j < columns.length; j++) {
                double[] column = columns[j];
                for (int i = first; i < last; i++) {
                    if (column[i] - columns[i][j] != 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    static void requireNear(Matrix matrix) {
        double largest = matrix.largestEntry();
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.rows(); j++) {
                double entry = matrix.get(i, j);
                if (!Double.isFinite(entry)) {
                    throw new InputException(
                            place(i, j) + " of S is " + entry + ", but every entry must be a finite number");
                }
                if (Math.abs(entry - matrix.get(j, i)) > ROUNDING * largest) {
                    throw new InputException("S is not symmetric: " + place(i, j) + " is " + entry + ", but "
                            + place(j, i) + " is " + matrix.get(j, i)
                            + "; correct it, or pass (S + S')/2, which has the same trace sum");
                }
            }
        }
    }

    private static String place(int row, int column) {
        return "row " + (row + 1) + ", column " + (column + 1);
    }
}
