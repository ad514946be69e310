package org.otsm.multiset.summary;

import java.util.List;
import org.otsm.api.linalg.Matrix;

/** Moments as the centred n × D data themselves, which is the smaller form when n &lt; D. */
public final class CentredData extends Moments {
    private final double[] means;
    private final long[] observed;
    private final Matrix centred;

    public CentredData(List<double[]> rows, ColumnMeans columns) {
        observed = columns.observed();
        means = columns.means();
        centred = Matrix.of(rows.size(), means.length, (i, j) -> columns.deviation(j, rows.get(i)[j]));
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
