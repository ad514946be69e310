package org.otsm.multiset.summary;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.multiset.read.Variables;

/** Moments as the centred n × D data themselves, which is the smaller form when n &lt; D. */
public final class CentredData extends Moments {
    private final double[] means;
    private final long[] observed;
    private final Matrix centred;

    CentredData(List<double[]> rows, ColumnMeans columns) {
        observed = columns.observed();
        means = columns.means();
        centred = Matrix.of(rows.size(), means.length, (i, j) -> columns.deviation(j, rows.get(i)[j]));
    }

    private CentredData(Matrix values) {
        centred = values;
        means = new double[values.columns()];
        observed = new long[values.columns()];
        Arrays.fill(observed, values.rows());
    }

    ProductSums products(Variables variables, Context context) {
        return new ProductSums(
                variables,
                count(),
                means,
                new double[means.length],
                observed,
                context.backend((double) count() * means.length * means.length).gram(centred));
    }

    @Override
    public Moments standardized(double[] centers, double[] scales) {
        return new CentredData(Matrix.of(
                centred.rows(), means.length, (i, j) -> (centred.get(i, j) + (means[j] - centers[j])) / scales[j]));
    }

    @Override
    public Moments deflated(Blocks blocks, Matrix a, Matrix p, BitSet spent) {
        return new CentredData(Matrix.beside(IntStream.range(0, blocks.count())
                .mapToObj(block -> {
                    int start = blocks.start(block);
                    Matrix own = centred.columnRange(start, blocks.end(block));
                    Matrix score = own.times(blocks.rowsOf(a, block));
                    return Matrix.of(
                            own.rows(),
                            own.columns(),
                            (i, j) -> spent.get(start + j) ? 0 : own.get(i, j) - score.get(i, 0) * p.get(start + j, 0));
                })
                .toList()));
    }

    public Matrix centred() {
        return centred;
    }

    @Override
    public long count() {
        return centred.rows();
    }

    @Override
    public double mean(int variable) {
        return means[variable];
    }

    @Override
    public long observed(int variable) {
        return observed[variable];
    }

    @Override
    public double squares(int variable) {
        return centred.columnDot(variable, centred, variable);
    }

    @Override
    public Matrix crossTimes(int first, Matrix coefficients) {
        return centred.transposeTimes(
                centred.columnRange(first, first + coefficients.rows()).times(coefficients));
    }
}
