package org.otsm.multiset.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Context;

/** For each entry of a matrix, its 2.5% and 97.5% quantiles over the resamples (R's type 7), and its standard deviation. NaN is left out. */
public record Spread(Matrix lower, Matrix upper, Matrix deviation) {
    private static final double TAIL = 0.025;

    static Spread of(List<Matrix> draws, Context context) {
        int rows = draws.get(0).rows();
        int columns = draws.get(0).columns();
        List<MatrixBuffer> found = Stream.generate(() -> MatrixBuffer.zeros(rows, columns))
                .limit(3)
                .toList();
        context.parallelRanges(rows * columns, 32, (from, to) -> {
            double[] values = new double[draws.size()];
            for (int entry = from; entry < to; entry++) {
                int count = 0;
                for (Matrix draw : draws) {
                    values[count] = draw.get(entry % rows, entry / rows);
                    count += Double.isNaN(values[count]) ? 0 : 1;
                }
                found.get(0).set(entry % rows, entry / rows, tail(values, count, 1));
                found.get(1).set(entry % rows, entry / rows, tail(values, count, -1));
                found.get(2).set(entry % rows, entry / rows, deviation(values, count));
            }
        });
        return new Spread(
                found.get(0).freeze(), found.get(1).freeze(), found.get(2).freeze());
    }

    /** Returns the lower quantile, or with the sign −1 the upper. Only the tail is kept in order, since sorting all took longer than the fits. */
    private static double tail(double[] values, int count, int sign) {
        if (count < 2) {
            return Double.NaN;
        }
        double place = TAIL * (count - 1);
        double[] least = new double[(int) place + 2];
        int last = least.length - 1;
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int k = 0; k < count; k++) {
            double value = sign * values[k];
            if (value < least[last]) {
                int at = last;
                for (; at > 0 && least[at - 1] > value; at--) {
                    least[at] = least[at - 1];
                }
                least[at] = value;
            }
        }
        return sign * (least[last - 1] + (place - (last - 1)) * (least[last] - least[last - 1]));
    }

    private static double deviation(double[] values, int count) {
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < count; k++) {
            double shifted = values[k] - values[0];
            sum += shifted;
            squares += shifted * shifted;
        }
        return Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1));
    }
}
