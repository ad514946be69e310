package org.otsm.multiset;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.read.JoinedTables;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.summary.CrossProductFile;
import org.otsm.multiset.summary.ProductSums;
import org.otsm.multiset.summary.TableData;

/**
 * All that an analysis needs of any number of samples: their count, means and centred cross-products. Summaries of
 * different samples merge, and one can be saved, and analysed again at any rank or on some of its blocks. Immutable.
 */
public final class CrossProducts extends Moments {
    final ProductSums sums;

    CrossProducts(ProductSums sums) {
        this.sums = sums;
    }

    /** Returns the problem of summarizing tables that hold the same samples, one for each block. Rows are matched by id, or by position. */
    public static Problem<CrossProducts> of(
            List<? extends TableSource> blocks, Multiset.Missing missing, boolean byPosition) {
        List<TableSource> tables = List.copyOf(blocks);
        return session -> new CrossProducts(
                TableData.summarize(new JoinedTables(tables, missing.rule(), byPosition, session::warn), session));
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
        return new CrossProducts(CrossProductFile.read(in, source));
    }

    /** Returns whether a stream starts as saved cross-products do. It reads a few bytes. */
    public static boolean isSavedIn(InputStream in) throws IOException {
        return CrossProductFile.readsMark(in);
    }

    /** Writes the summary with every bit, and leaves the stream open. */
    public void write(OutputStream out) throws IOException {
        CrossProductFile.write(sums, out);
    }

    /** Returns the number of samples. */
    @Override
    public long count() {
        return sums.count();
    }

    /** Returns the names of each block's variables, in order. */
    public Map<String, List<String>> blocks() {
        return sums.variables.byBlock();
    }

    /** Returns the mean of a variable, counted from 0 through all blocks. */
    @Override
    public double mean(int variable) {
        return sums.mean(variable);
    }

    /** Returns the number of samples in which a variable was not missing. The others hold its mean. */
    @Override
    public long observed(int variable) {
        return sums.observed(variable);
    }

    /** Returns the sums over the samples of the products of two variables' deviations from their means. */
    public Matrix centred() {
        return sums.centred();
    }

    /**
     * Returns the summary of the samples of both. A value that was missing keeps the mean that its own part gave it.
     *
     * @throws InputException unless both have the same blocks and variables
     */
    public CrossProducts merge(CrossProducts other) {
        return new CrossProducts(sums.merge(other.sums));
    }

    /**
     * Returns the summary of some blocks, in the given order.
     *
     * @throws InputException if one is unknown or repeated
     */
    public CrossProducts select(List<String> names) {
        return new CrossProducts(sums.select(names));
    }
}
