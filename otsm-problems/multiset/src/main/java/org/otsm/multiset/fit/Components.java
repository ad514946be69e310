package org.otsm.multiset.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.Moments;

/** What the scores say about the variables and about each other, from the moments alone. An undefined value is NaN. */
public final class Components {
    private final List<Matrix> loadings = new ArrayList<>();
    private final List<Matrix> correlations = new ArrayList<>();
    private final Matrix explained;
    private final double[] totalVariances;
    private final Matrix design;

    public Components(Model model, Dataset dataset, Matrix design) {
        this.design = design;
        Blocks blocks = dataset.variables().blocks();
        Moments moments = dataset.moments();
        int count = blocks.count();
        int rank = model.rank();
        List<Matrix> coefficients =
                model.parts().stream().map(Model.Part::coefficients).toList();
        List<MatrixBuffer> covariances = Stream.generate(() -> MatrixBuffer.zeros(count, count))
                .limit(rank)
                .toList();
        MatrixBuffer shares = MatrixBuffer.zeros(count, rank);
        totalVariances = new double[count];
        Gaps gaps = new Gaps(model, dataset);
        for (int i = 0; i < count; i++) {
            Matrix cross = moments.crossTimes(blocks.start(i), coefficients.get(i));
            for (int j = 0; j < count; j++) {
                Matrix part = blocks.rowsOf(cross, j);
                for (int k = 0; k < rank; k++) {
                    covariances.get(k).set(i, j, coefficients.get(j).columnDot(k, part, k));
                }
            }
            int block = i;
            int start = blocks.start(i);
            Matrix own = Matrix.of(
                    blocks.size(i),
                    rank,
                    (j, k) -> correlation(
                            cross.get(start + j, k),
                            moments.squares(start + j),
                            gaps.scoreSquares(start + j, k, covariances.get(k).get(block, block))));
            loadings.add(own);
            for (int j = 0; j < own.rows(); j++) {
                double variance =
                        gaps.variance(start + j) / Math.pow(model.parts().get(i).scale(j), 2);
                totalVariances[i] += variance;
                for (int k = 0; k < rank; k++) {
                    shares.add(i, k, Double.isNaN(own.get(j, k)) ? 0 : variance * own.get(j, k) * own.get(j, k));
                }
            }
        }
        explained = Matrix.of(count, rank, (i, k) -> shares.get(i, k) / totalVariances[i]);
        for (MatrixBuffer c : covariances) {
            correlations.add(Matrix.of(
                    count, count, (i, j) -> correlation((c.get(i, j) + c.get(j, i)) / 2, c.get(i, i), c.get(j, j))));
        }
    }

    private static double correlation(double cross, double squares, double otherSquares) {
        return squares > 0 && otherSquares > 0
                ? Math.max(-1, Math.min(1, cross / Math.sqrt(squares) / Math.sqrt(otherSquares)))
                : Double.NaN;
    }

    public Matrix loadings(int block) {
        return loadings.get(block);
    }

    /** Returns the loadings of all blocks, one below the other. */
    public Matrix loadings() {
        return Matrix.stacked(loadings);
    }

    public Matrix correlations(int component) {
        return correlations.get(component);
    }

    /** Returns, for each block and component, the share of the block's variance that its score explains. */
    public Matrix explained() {
        return explained;
    }

    /** Returns RGCCA's outer AVE: the blocks' shares, weighed by their variances. */
    public double outer(int component) {
        return IntStream.range(0, totalVariances.length)
                        .filter(i -> totalVariances[i] > 0)
                        .mapToDouble(i -> totalVariances[i] * explained.get(i, component))
                        .sum()
                / Arrays.stream(totalVariances).sum();
    }

    /** Returns RGCCA's inner AVE: the squared correlations of the scores, weighed by the design. */
    public double inner(int component) {
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < design.rows(); i++) {
            for (int j = 0; j < design.rows(); j++) {
                sum += design.get(i, j) == 0
                        ? 0
                        : design.get(i, j) * Math.pow(correlations(component).get(i, j), 2);
                weights += design.get(i, j);
            }
        }
        return sum / weights;
    }
}
