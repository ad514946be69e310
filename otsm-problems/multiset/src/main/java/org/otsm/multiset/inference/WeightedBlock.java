package org.otsm.multiset.inference;

import java.util.List;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/** One block of a resample, standardized, with each distinct sample once: times the root of its count, which keeps every cross-product. */
final class WeightedBlock {
    /** A column for each distinct sample, so that loops run along the variables. */
    final MatrixBuffer samples;

    /** Each variable's length in {@link #samples}. */
    private final double[] lengths;

    /** Takes all samples' rows of this block, and the distinct ones that were drawn, with how often. */
    WeightedBlock(List<double[]> rows, int[] drawn, int[] counts, boolean scale) {
        int size = rows.get(0).length;
        double[] origin = rows.get(drawn[0]);
        double[] means = new double[size];
        lengths = new double[size];
        samples = MatrixBuffer.zeros(size, drawn.length);
        for (int k = 0; k < drawn.length; k++) {
            shift(rows.get(drawn[k]), origin, counts[drawn[k]] / (double) rows.size(), samples.column(k), means);
        }
        for (int k = 0; k < drawn.length; k++) {
            centre(samples.column(k), means, Math.sqrt(counts[drawn[k]]), lengths);
        }
        double[] factors = new double[size];
        for (int j = 0; j < size; j++) {
            double length = Math.sqrt(lengths[j]);
            factors[j] = length > 0 ? 1 / length : 0;
            lengths[j] = scale && length > 0 ? 1 : length;
        }
        for (int k = 0; k < drawn.length && scale; k++) {
            multiply(samples.column(k), factors);
        }
    }

    /** Shifting by one of the samples leaves a constant variable at exactly 0. */
    private static void shift(double[] row, double[] origin, double share, double[] shifted, double[] means) {
        for (int j = 0; j < shifted.length; j++) {
            shifted[j] = row[j] - origin[j];
            means[j] += share * shifted[j];
        }
    }

    private static void centre(double[] row, double[] means, double weight, double[] squares) {
        for (int j = 0; j < row.length; j++) {
            row[j] = weight * (row[j] - means[j]);
            squares[j] += row[j] * row[j];
        }
    }

    private static void multiply(double[] row, double[] factors) {
        for (int j = 0; j < row.length; j++) {
            row[j] *= factors[j];
        }
    }

    /** Returns the sum of the squares of all entries. */
    double squares() {
        double sum = 0;
        for (double length : lengths) {
            sum += length * length;
        }
        return sum;
    }

    Matrix loadings(Matrix weights) {
        Matrix scores = samples.transposeTimes(weights);
        MatrixBuffer cross = MatrixBuffer.zeros(lengths.length, weights.columns());
        cross.addProduct(samples, scores);
        for (int k = 0; k < weights.columns(); k++) {
            double length = Math.sqrt(scores.columnDot(k, scores, k));
            double[] column = cross.column(k);
            for (int j = 0; j < column.length; j++) {
                column[j] /= length * lengths[j];
            }
        }
        return cross.freeze();
    }
}
