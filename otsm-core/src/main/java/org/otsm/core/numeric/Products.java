package org.otsm.core.numeric;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.spi.Context;

/**
 * Matrix products by the quicker way for their shape: the kernels of {@link MatrixBuffer} while one dimension is small, and
 * the backend once all three are large, where the work is cubic and repays the copies.
 */
public final class Products {
    /** From this size of the smallest dimension on, a product does some tens of operations for each entry that it copies. */
    private static final int LARGE = 24;

    private Products() {}

    /** Returns whether a rank, or a number of columns, is large enough for the backend. */
    public static boolean isLarge(int size) {
        return size >= LARGE;
    }

    /** Returns A·B. */
    public static Matrix of(MatrixView left, MatrixView right, Context context) {
        return isLarge(Math.min(left.rows(), Math.min(left.columns(), right.columns())))
                ? context.backend(2.0 * left.rows() * left.columns() * right.columns())
                        .multiply(left, right)
                : left.times(right);
    }

    /** Returns A′B. */
    public static Matrix transposed(MatrixView left, MatrixView right, Context context) {
        return isLarge(left.columns()) ? of(left.transpose(), right, context) : left.transposeTimes(right);
    }

    /** As {@link MatrixBuffer#addProduct(MatrixView, MatrixView, int, int, int, int)}. */
    public static void add(
            MatrixBuffer sum,
            MatrixView left,
            MatrixView right,
            int fromRow,
            int toRow,
            int from,
            int to,
            Context context) {
        if (!isLarge(Math.min(toRow - fromRow, Math.min(to - from, right.columns())))) {
            sum.addProduct(left, right, fromRow, toRow, from, to);
            return;
        }
        context.backend(2.0 * (toRow - fromRow) * (to - from) * right.columns())
                .addProduct(sum, left, right, fromRow, toRow, from, to);
    }
}
