package org.otsm.multiset.fit;

import java.io.Serializable;
import java.util.function.UnaryOperator;

/** The arithmetic of a {@link Model}, on plain arrays so that it can be sent to other processes. */
final class Scorer implements UnaryOperator<double[]>, Serializable {
    private static final long serialVersionUID = 1;

    /** For each block, the means, the centers and the scales of its variables. */
    private final double[][][] standards;

    /** For each block, a row for each variable. */
    private final double[][][] weights;

    Scorer(double[][][] standards, double[][][] weights) {
        this.standards = standards;
        this.weights = weights;
    }

    @Override
    public double[] apply(double[] row) {
        int rank = weights[0][0].length;
        double[] scores = new double[weights.length * rank];
        int place = 0;
        for (int block = 0; block < weights.length; block++) {
            double[] means = standards[block][0];
            double[] centers = standards[block][1];
            double[] scales = standards[block][2];
            for (int j = 0; j < means.length; j++, place++) {
                double value = ((Double.isNaN(row[place]) ? means[j] : row[place]) - centers[j]) / scales[j];
                for (int k = 0; k < rank; k++) {
                    scores[block * rank + k] += value * weights[block][j][k];
                }
            }
        }
        return scores;
    }
}
