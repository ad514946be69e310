package org.otsm.cert;

import java.util.Arrays;
import java.util.List;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/** The matrices V (k × r) of one chart that lie within half-widths H of a centre V₀. Entries are counted by rows. Immutable. */
final class ChartBox {
    private final List<Integer> pivots;
    private final int width;
    private final double[] centre;
    private final double[] halfWidths;

    private ChartBox(List<Integer> pivots, int width, double[] centre, double[] halfWidths) {
        this.pivots = pivots;
        this.width = width;
        this.centre = centre;
        this.halfWidths = halfWidths;
    }

    /** Returns the box with every entry in [−1, 1], for r pivots among p coordinates. */
    static ChartBox whole(List<Integer> pivots, int width) {
        double[] ones = new double[pivots.size() * (width - pivots.size())];
        Arrays.fill(ones, 1);
        return new ChartBox(pivots, width, new double[ones.length], ones);
    }

    /** Returns the lower half for the side −1, and the upper for +1. */
    ChartBox half(int entry, int side) {
        ChartBox half = new ChartBox(pivots, width, centre.clone(), halfWidths.clone());
        half.halfWidths[entry] /= 2;
        half.centre[entry] += side * half.halfWidths[entry];
        return half;
    }

    int dimensions() {
        return centre.length;
    }

    double halfWidth(int entry) {
        return halfWidths[entry];
    }

    int pivot(int column) {
        return pivots.get(column);
    }

    Matrix halfWidths() {
        int rank = pivots.size();
        return Matrix.of(width - rank, rank, (j, a) -> halfWidths[j * rank + a]);
    }

    /** Returns N(V₀), which has −V₀′ in the pivot rows and I in the others. */
    Matrix normals() {
        int rank = pivots.size();
        MatrixBuffer normals = MatrixBuffer.zeros(width, width - rank);
        for (int row = 0, a = 0; row < width; row++) {
            if (a < rank && pivots.get(a) == row) {
                for (int j = 0; j < width - rank; j++) {
                    normals.set(row, j, -centre[j * rank + a]);
                }
                a++;
            } else {
                normals.set(row, row - a, 1);
            }
        }
        return normals.freeze();
    }
}
