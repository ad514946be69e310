package org.otsm.cryoem;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Products with Sᵢⱼ = wᵢⱼcᵢⱼcⱼᵢ′, where cᵢⱼ is the direction of the common line in image i, for one image and all later
 * ones. Three columns go at once, and are packed as six numbers an image: the x row, then the y row.
 */
final class PairKernels {
    static final int COLUMNS = 3;
    static final int PACKED = 2 * COLUMNS;

    private final CommonLines lines;
    private final float @Nullable [][] weights;

    /** Takes weights in the layout of the pairs, or none for 1 everywhere. */
    PairKernels(CommonLines lines, float @Nullable [][] weights) {
        this.lines = lines;
        this.weights = weights;
    }

    /** Returns wᵢⱼ, for i &lt; j. */
    double weight(int i, int j) {
        return weights == null ? 1 : weights[i][j - i - 1];
    }

    /** Returns wᵢⱼ of any pair, which is 0 if it has no line. */
    double weightOfLine(int i, int j) {
        return lines.ray(i, j) < 0 ? 0 : weight(Math.min(i, j), Math.max(i, j));
    }

    /** Returns the sum of wᵢⱼ over the pairs i &lt; j that have a line. */
    double totalWeight() {
        return IntStream.range(0, lines.images())
                .mapToDouble(i -> {
                    double sum = 0;
                    for (int j = i + 1; j < lines.images(); j++) {
                        sum += lines.ray(i, j) < 0 ? 0 : weight(i, j);
                    }
                    return sum;
                })
                .sum();
    }

    /** Writes the two columns of each Sᵢⱼ with i ≠ j to the rows from {@code size}·i on. */
    void writeColumns(int j, int size, double[] first, double[] second) {
        for (int i = 0; i < j; i++) {
            int pair = lines.pairs[i][j - i - 1];
            writeBlock(CommonLines.first(pair), CommonLines.second(pair), weight(i, j), first, second, size * i);
        }
        for (int i = j + 1; i < lines.images(); i++) {
            int pair = lines.pairs[j][i - j - 1];
            writeBlock(CommonLines.second(pair), CommonLines.first(pair), weight(j, i), first, second, size * i);
        }
    }

    private void writeBlock(int here, int there, double weight, double[] first, double[] second, int row) {
        double[] c = lines.directions;
        first[row] = weight * (c[2 * here] * c[2 * there]);
        first[row + 1] = weight * (c[2 * here + 1] * c[2 * there]);
        second[row] = weight * (c[2 * here] * c[2 * there + 1]);
        second[row + 1] = weight * (c[2 * here + 1] * c[2 * there + 1]);
    }

    /** Adds Σⱼ SᵢⱼXⱼ over j &gt; i to block i of the sums. */
    void gather(int i, double[] x, double[] sums) {
        int[] pairs = lines.pairs[i];
        float[] factors = weights == null ? null : weights[i];
        double[] directions = lines.directions;
        double x0 = 0, x1 = 0, x2 = 0, y0 = 0, y1 = 0, y2 = 0;
        for (int k = 0; k < pairs.length; k++) {
            int here = 2 * CommonLines.first(pairs[k]);
            int there = 2 * CommonLines.second(pairs[k]);
            int j = PACKED * (i + 1 + k);
            double c = directions[there], s = directions[there + 1];
            if (factors != null) {
                c *= factors[k];
                s *= factors[k];
            }
            double u0 = c * x[j] + s * x[j + 3], u1 = c * x[j + 1] + s * x[j + 4], u2 = c * x[j + 2] + s * x[j + 5];
            c = directions[here];
            s = directions[here + 1];
            x0 += c * u0;
            x1 += c * u1;
            x2 += c * u2;
            y0 += s * u0;
            y1 += s * u1;
            y2 += s * u2;
        }
        int own = PACKED * i;
        sums[own] += x0;
        sums[own + 1] += x1;
        sums[own + 2] += x2;
        sums[own + 3] += y0;
        sums[own + 4] += y1;
        sums[own + 5] += y2;
    }

    /** Adds SⱼᵢXᵢ to block j of the sums, for the j in [from, to), which lie beyond i. */
    void scatter(int i, double[] x, double[] sums, int from, int to) {
        int[] pairs = lines.pairs[i];
        float[] factors = weights == null ? null : weights[i];
        double[] directions = lines.directions;
        int own = PACKED * i;
        double x0 = x[own], x1 = x[own + 1], x2 = x[own + 2], y0 = x[own + 3], y1 = x[own + 4], y2 = x[own + 5];
        for (int k = from - i - 1; k < to - i - 1; k++) {
            int here = 2 * CommonLines.first(pairs[k]);
            int there = 2 * CommonLines.second(pairs[k]);
            int j = PACKED * (i + 1 + k);
            double c = directions[here], s = directions[here + 1];
            if (factors != null) {
                c *= factors[k];
                s *= factors[k];
            }
            double u0 = c * x0 + s * y0, u1 = c * x1 + s * y1, u2 = c * x2 + s * y2;
            c = directions[there];
            s = directions[there + 1];
            sums[j] += c * u0;
            sums[j + 1] += c * u1;
            sums[j + 2] += c * u2;
            sums[j + 3] += s * u0;
            sums[j + 4] += s * u1;
            sums[j + 5] += s * u2;
        }
    }
}
