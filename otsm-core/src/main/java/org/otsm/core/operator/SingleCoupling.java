package org.otsm.core.operator;

import java.util.Arrays;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.MatrixBuffer;

/**
 * Gathers S·X as S·X₀ + S₃₂(X − X₀), which reads half the bytes. The product at the anchor X₀ is in double precision, so the
 * error shrinks with X − X₀; and the anchor follows as the steps shrink, so a solver converges to every digit.
 */
final class SingleCoupling implements Coupling {
    /** The anchor is at most this many steps away, which keeps the error near 1e-4 of a step. */
    private static final double FARTHEST = 1e3;

    private final SingleMatrix matrix;
    private final LinearMap exact;
    private final MatrixBuffer point;
    private final MatrixBuffer previous;
    private final MatrixBuffer anchor;
    private final MatrixBuffer atAnchor;
    private final float[][] offset;
    private final float[][] sums;
    private boolean anchored;

    /** Takes S without its diagonal blocks, in both precisions. */
    SingleCoupling(SingleMatrix matrix, LinearMap exact, MatrixBuffer point) {
        this.matrix = matrix;
        this.exact = exact;
        this.point = point;
        previous = point.toBuffer();
        anchor = point.toBuffer();
        atAnchor = MatrixBuffer.zeros(point.rows(), point.columns());
        offset = new float[point.columns()][point.rows()];
        sums = new float[point.columns()][point.rows()];
    }

    @Override
    public boolean begin() {
        boolean kept = anchored
                && point.plus(-1, anchor).norm()
                        <= FARTHEST * point.plus(-1, previous).norm();
        if (!kept) {
            anchor.copyFrom(point);
            exact.multiply(anchor, atAnchor);
            anchored = true;
        }
        previous.copyFrom(point);
        moved(0, point.rows());
        Arrays.stream(sums).forEach(column -> Arrays.fill(column, 0));
        return kept;
    }

    @Override
    public void moved(int from, int to) {
        for (int k = 0; k < offset.length; k++) {
            for (int i = from; i < to; i++) {
                offset[k][i] = (float) (point.get(i, k) - anchor.get(i, k));
            }
        }
    }

    @Override
    public void add(int top, int bottom, int from, int to) {
        matrix.addProduct(sums, offset, top, bottom, from, to);
    }

    /** Only the term of the second order in X − X₀ has single precision. */
    @Override
    public double upperSum() {
        double second = 0;
        for (int k = 0; k < offset.length; k++) {
            for (int i = 0; i < point.rows(); i++) {
                second += (double) offset[k][i] * sums[k][i];
            }
        }
        return point.plus(-0.5, anchor).dot(atAnchor) + matrix.unit() * second;
    }

    @Override
    public void copyRows(int from, MatrixBuffer target) {
        for (int k = 0; k < offset.length; k++) {
            for (int i = 0; i < target.rows(); i++) {
                target.set(i, k, atAnchor.get(from + i, k) + matrix.unit() * sums[k][from + i]);
            }
        }
    }
}
