package org.otsm.multiset.summary;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.multiset.read.Variables;

/** Moments as centred cross-products, which merge, and are the smaller form when n ≥ D. Immutable. */
public final class ProductSums extends Moments {
    public final Variables variables;
    private final long count;

    /** Each mean is an origin plus an offset, so that the difference of two means near 1e9 keeps its digits. */
    final double[] origins;

    final double[] offsets;
    private final long[] observed;
    private final Matrix centred;

    ProductSums(Variables variables, long count, double[] origins, double[] offsets, long[] observed, Matrix centred) {
        this.variables = variables;
        this.count = count;
        this.origins = origins;
        this.offsets = offsets;
        this.observed = observed;
        this.centred = centred;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public double mean(int variable) {
        return origins[variable] + offsets[variable];
    }

    @Override
    public long observed(int variable) {
        return observed[variable];
    }

    public Matrix centred() {
        return centred;
    }

    @Override
    public double squares(int variable) {
        return centred.get(variable, variable);
    }

    @Override
    public Matrix crossTimes(int first, Matrix coefficients) {
        MatrixBuffer padded = MatrixBuffer.zeros(centred.rows(), coefficients.columns());
        padded.copyRows(first, coefficients, 0, coefficients.rows());
        MatrixBuffer product = MatrixBuffer.zeros(centred.rows(), coefficients.columns());
        product.addProduct(centred, padded, 0, centred.rows(), first, first + coefficients.rows());
        return product.freeze();
    }

    /** Returns the summary of the samples of both. A value that was missing keeps the mean that its own part gave it. */
    public ProductSums merge(ProductSums other) {
        if (!List.copyOf(variables.byBlock().entrySet())
                .equals(List.copyOf(other.variables.byBlock().entrySet()))) {
            int place = IntStream.iterate(0, j -> j + 1)
                    .filter(j -> j == origins.length || !nameAt(j).equals(other.nameAt(j)))
                    .findFirst()
                    .orElseThrow();
            String first = nameAt(place);
            String second = other.nameAt(place);
            throw new InputException(
                    "the cross-products differ in their variables: one has " + first + " where the other has " + second
                            + "; form both from the same variables in the same order, and for SNPs with the same allele A1");
        }
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        int width = origins.length;
        double share = other.count / ((double) count + other.count);
        double[] steps = IntStream.range(0, width)
                .mapToDouble(j -> (other.origins[j] - origins[j]) + (other.offsets[j] - offsets[j]))
                .toArray();
        return new ProductSums(
                variables,
                count + other.count,
                origins,
                IntStream.range(0, width)
                        .mapToDouble(j -> offsets[j] + share * steps[j])
                        .toArray(),
                IntStream.range(0, width)
                        .mapToLong(j -> observed[j] + other.observed[j])
                        .toArray(),
                Matrix.of(
                        width,
                        width,
                        (i, j) -> centred.get(i, j) + other.centred.get(i, j) + count * share * (steps[i] * steps[j])));
    }

    /** Returns the summary of some blocks, in the given order. */
    public ProductSums select(List<String> names) {
        Variables chosen = variables.select(names);
        int[] kept = variables.placesOf(names);
        return new ProductSums(
                chosen,
                count,
                Arrays.stream(kept).mapToDouble(j -> origins[j]).toArray(),
                Arrays.stream(kept).mapToDouble(j -> offsets[j]).toArray(),
                Arrays.stream(kept).mapToLong(j -> observed[j]).toArray(),
                Matrix.of(kept.length, kept.length, (i, j) -> centred.get(kept[i], kept[j])));
    }

    @Override
    public Moments standardized(double[] centers, double[] scales) {
        return complete((i, j) -> (centred.get(i, j) + (double) count * (mean(i) - centers[i]) * (mean(j) - centers[j]))
                / scales[i]
                / scales[j]);
    }

    @Override
    public Moments deflated(Blocks blocks, Matrix a, Matrix p, BitSet spent) {
        int[] owners =
                IntStream.range(0, origins.length).map(blocks::containing).toArray();
        Matrix withScores = Matrix.beside(IntStream.range(0, blocks.count())
                .mapToObj(i -> crossTimes(blocks.start(i), blocks.rowsOf(a, i)))
                .toList());
        Matrix ofScores = Matrix.stacked(IntStream.range(0, blocks.count())
                .mapToObj(i -> blocks.rowsOf(a, i).transposeTimes(blocks.rowsOf(withScores, i)))
                .toList());
        return complete((i, j) -> spent.get(i) || spent.get(j)
                ? 0
                : centred.get(i, j)
                        - p.get(i, 0) * withScores.get(j, owners[i])
                        - p.get(j, 0) * withScores.get(i, owners[j])
                        + p.get(i, 0) * p.get(j, 0) * ofScores.get(owners[i], owners[j]));
    }

    /** Returns the moments of complete variables with the mean 0, given the lower triangle of their cross-products. */
    private ProductSums complete(Matrix.Entries lower) {
        int width = origins.length;
        return new ProductSums(
                variables,
                count,
                new double[width],
                new double[width],
                LongStream.generate(() -> count).limit(width).toArray(),
                Matrix.of(width, width, (i, j) -> lower.at(Math.max(i, j), Math.min(i, j))));
    }

    private String nameAt(int variable) {
        return variable < origins.length ? variables.describe(variable) : "nothing";
    }
}
