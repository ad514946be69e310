package org.otsm.multiset.fit;

import java.util.stream.IntStream;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.Moments;

/** For each variable with missing values, the sums of its block's scores, and of their squares, over the samples that lack it. */
final class Gaps {
    private final Moments moments;
    private final MatrixBuffer sums;
    private final MatrixBuffer squares;
    private final boolean known;

    Gaps(Model model, Dataset dataset) {
        moments = dataset.moments();
        Blocks blocks = dataset.variables().blocks();
        int rank = model.rank();
        sums = MatrixBuffer.zeros(blocks.dimension(), rank);
        squares = MatrixBuffer.zeros(blocks.dimension(), rank);
        known = dataset.gaps().isPresent();
        double[] means = model.score(IntStream.range(0, blocks.dimension())
                .mapToDouble(moments::mean)
                .toArray());
        dataset.gaps()
                .ifPresent(samples -> samples.forEach((id, row) -> {
                    double[] scores = model.score(row);
                    for (int j = 0; j < row.length; j++) {
                        for (int k = 0; k < rank && Double.isNaN(row[j]); k++) {
                            int place = blocks.containing(j) * rank + k;
                            double deviation = scores[place] - means[place];
                            sums.add(j, k, deviation);
                            squares.add(j, k, deviation * deviation);
                        }
                    }
                }));
    }

    /** Returns a score's sum of squared deviations over the samples that have a variable, given that over all. */
    double scoreSquares(int variable, int component, double overAll) {
        return overAll
                - squares.get(variable, component)
                - Math.pow(sums.get(variable, component), 2) / moments.observed(variable);
    }

    /** Returns a variable's variance over the samples that have it. */
    double variance(int variable) {
        return moments.squares(variable)
                / Math.max(1, (double) (known ? moments.observed(variable) : moments.count()) - 1);
    }
}
