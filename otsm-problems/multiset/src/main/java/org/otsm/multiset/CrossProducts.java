package org.otsm.multiset;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.spi.Context;
import org.otsm.api.table.TableSource;

/**
 * All that an analysis needs of any number of samples: their count, means and centred cross-products. Summaries of
 * different samples merge, and one can be saved, and analysed again at any rank or on some of its blocks. Immutable.
 */
public final class CrossProducts extends Moments {
    final Variables variables;
    private final long count;

    /** Each mean is an origin plus an offset, so that the difference of two means near 1e9 keeps its digits. */
    final double[] origins;

    final double[] offsets;
    private final long[] observed;
    private final Matrix centred;

    CrossProducts(
            Variables variables, long count, double[] origins, double[] offsets, long[] observed, Matrix centred) {
        this.variables = variables;
        this.count = count;
        this.origins = origins;
        this.offsets = offsets;
        this.observed = observed;
        this.centred = centred;
    }

    /** Returns the problem of summarizing tables that hold the same samples, one for each block. Rows are matched by id, or by position. */
    public static Problem<CrossProducts> of(
            List<? extends TableSource> blocks, Multiset.Missing missing, boolean byPosition) {
        List<TableSource> tables = List.copyOf(blocks);
        return session -> TableData.summarize(new JoinedTables(tables, missing, byPosition, session::warn), session);
    }

    /** Returns a collector of rows, given the names of each block's variables in the order in which a row has them. */
    public static RowCollector collector(Map<String, List<String>> blocks, Context context) {
        return new RowCollector(Variables.of(List.copyOf(blocks.keySet()), List.copyOf(blocks.values())), context);
    }

    /**
     * Reads what {@link #write} wrote, in this or any earlier release. The stream is left open.
     *
     * @param source how messages name the input
     * @throws InputException if it is anything else, or damaged
     */
    public static CrossProducts read(InputStream in, String source) {
        return CrossProductFile.read(in, source);
    }

    /** Returns whether a stream starts as saved cross-products do. It reads a few bytes. */
    public static boolean isSavedIn(InputStream in) throws IOException {
        return CrossProductFile.readsMark(in);
    }

    /** Writes the summary with every bit, and leaves the stream open. */
    public void write(OutputStream out) throws IOException {
        CrossProductFile.write(this, out);
    }

    /** Returns the number of samples. */
    @Override
    public long count() {
        return count;
    }

    /** Returns the names of each block's variables, in order. */
    public Map<String, List<String>> blocks() {
        return variables.byBlock();
    }

    /** Returns the mean of a variable, counted from 0 through all blocks. */
    @Override
    public double mean(int variable) {
        return origins[variable] + offsets[variable];
    }

    /** Returns the number of samples in which a variable was not missing. The others hold its mean. */
    @Override
    public long observed(int variable) {
        return observed[variable];
    }

    /** Returns the sums over the samples of the products of two variables' deviations from their means. */
    public Matrix centred() {
        return centred;
    }

    @Override
    double squares(int variable) {
        return centred.get(variable, variable);
    }

    @Override
    Matrix crossTimes(int first, Matrix coefficients) {
        MatrixBuffer padded = MatrixBuffer.zeros(centred.rows(), coefficients.columns());
        padded.copyRows(first, coefficients, 0, coefficients.rows());
        MatrixBuffer product = MatrixBuffer.zeros(centred.rows(), coefficients.columns());
        product.addProduct(centred, padded, 0, centred.rows(), first, first + coefficients.rows());
        return product.freeze();
    }

    /**
     * Returns the summary of the samples of both. A value that was missing keeps the mean that its own part gave it.
     *
     * @throws InputException unless both have the same blocks and variables
     */
    public CrossProducts merge(CrossProducts other) {
        if (!List.copyOf(blocks().entrySet()).equals(List.copyOf(other.blocks().entrySet()))) {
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
        return new CrossProducts(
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

    /**
     * Returns the summary of some blocks, in the given order.
     *
     * @throws InputException if one is unknown or repeated
     */
    public CrossProducts select(List<String> names) {
        Variables chosen = variables.select(names);
        int[] kept = variables.placesOf(names);
        return new CrossProducts(
                chosen,
                count,
                Arrays.stream(kept).mapToDouble(j -> origins[j]).toArray(),
                Arrays.stream(kept).mapToDouble(j -> offsets[j]).toArray(),
                Arrays.stream(kept).mapToLong(j -> observed[j]).toArray(),
                Matrix.of(kept.length, kept.length, (i, j) -> centred.get(kept[i], kept[j])));
    }

    private String nameAt(int variable) {
        return variable < origins.length ? variables.describe(variable) : "nothing";
    }
}
