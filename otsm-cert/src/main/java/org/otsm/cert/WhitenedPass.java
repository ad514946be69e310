package org.otsm.cert;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;

/**
 * What some block columns of S add to S·O and to the squared Frobenius norm of N = X^−½ S X^−½. As S is symmetric,
 *
 * <pre>‖N‖² = Σᵢⱼ (‖Sᵢⱼ‖² − 2‖SᵢⱼHⱼ‖² + ‖Hᵢ′SᵢⱼHⱼ‖²) / μᵢμⱼ</pre>
 */
final class WhitenedPass {
    /** Columns fetched at a time: one step of the product's kernel. */
    private static final int PANEL = 4;

    private final Operator operator;
    private final InverseWitness inverse;
    private final Matrix point;
    private final MatrixBuffer gradient;
    private final MatrixBuffer image;
    private final double[] rowSquares;
    private MatrixBuffer panel;
    private double removed;

    WhitenedPass(Operator operator, InverseWitness inverse, Matrix point) {
        this.operator = operator;
        this.inverse = inverse;
        this.point = point;
        gradient = MatrixBuffer.zeros(point.rows(), point.columns());
        image = MatrixBuffer.zeros(point.rows(), inverse.root().columns());
        rowSquares = new double[point.rows()];
        panel = MatrixBuffer.zeros(point.rows(), PANEL);
    }

    /** Reads one block column. */
    void add(int block) {
        Blocks blocks = operator.blocks();
        double weight = inverse.weight(blocks.start(block));
        image.clear();
        for (int from = blocks.start(block); from < blocks.end(block); from += PANEL) {
            int to = Math.min(blocks.end(block), from + PANEL);
            if (from + panel.columns() > point.rows() || panel.columns() < to - from) {
                panel = MatrixBuffer.zeros(point.rows(), to - from);
            }
            operator.copyColumns(from, panel);
            gradient.addProduct(panel, point.rowRange(from, to), 0, point.rows(), 0, to - from);
            image.addProduct(panel, inverse.root().rowRange(from, to), 0, point.rows(), 0, to - from);
            for (int j = 0; j < to - from; j++) {
                addSquares(rowSquares, panel.column(j), weight);
            }
        }
        double sum = 0;
        for (int i = 0; i < blocks.count(); i++) {
            sum += inverse.weight(blocks.start(i)) * removedFrom(blocks.start(i), blocks.end(i));
        }
        removed += weight * sum;
    }

    private static void addSquares(double[] sums, double[] column, double weight) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += column[i] * column[i] * weight;
        }
    }

    /** Returns 2‖SᵢⱼHⱼ‖² − ‖Hᵢ′SᵢⱼHⱼ‖², for the block i with these rows. */
    private double removedFrom(int from, int to) {
        Matrix root = inverse.root();
        double sum = 0;
        for (int k = 0; k < image.columns(); k++) {
            double[] column = image.column(k);
            for (int i = from; i < to; i++) {
                sum += 2 * column[i] * column[i];
            }
            for (int h = 0; h < root.columns(); h++) {
                double inner = 0;
                for (int i = from; i < to; i++) {
                    inner += root.get(i, h) * column[i];
                }
                sum -= inner * inner;
            }
        }
        return sum;
    }

    /** Returns the share of S·O. */
    MatrixBuffer gradient() {
        return gradient;
    }

    /** Returns the share of Σᵢⱼ ‖Sᵢⱼ‖²/μᵢμⱼ, to which all rounding errors are in proportion. */
    double weighted() {
        double sum = 0;
        for (int i = 0; i < rowSquares.length; i++) {
            sum += rowSquares[i] * inverse.weight(i);
        }
        return sum;
    }

    /** Returns the share of ‖N‖². */
    double whitened() {
        return weighted() - removed;
    }
}
