package org.otsm.spark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.otsm.api.InputException;
import org.otsm.multiset.CrossProducts;
import org.otsm.multiset.Multiset;
import org.otsm.multiset.ScoringModel;

/**
 * Named groups of numeric columns of a data set. The executors summarize the rows; the driver solves and certifies.
 * Immutable: each setting returns a changed copy.
 *
 * <pre>{@code
 * SparkBlocks blocks = SparkBlocks.of(rows, groups).missing(Multiset.Missing.MEAN);
 * MultisetResult result = otsm.solve(Multiset.of(Multiset.Criterion.MAXDIFF, blocks.crossProducts()).rank(2));
 * Dataset<Row> scores = blocks.scores(result.model());
 * }</pre>
 */
public final class SparkBlocks {
    private final Dataset<Row> rows;
    private final Map<String, List<String>> blocks;
    private final Multiset.Missing missing;

    private SparkBlocks(Dataset<Row> rows, Map<String, List<String>> blocks, Multiset.Missing missing) {
        this.rows = rows;
        this.blocks = blocks;
        this.missing = missing;
    }

    /**
     * Takes the names of each block's columns. The blocks have the map's order.
     *
     * @throws InputException if a block is empty, or a column is absent or not numeric
     */
    public static SparkBlocks of(Dataset<Row> rows, Map<String, List<String>> blocks) {
        Map<String, List<String>> copy = new LinkedHashMap<>();
        blocks.forEach((name, columns) -> copy.put(name, List.copyOf(columns)));
        RowReader.check(rows.schema(), copy);
        return new SparkBlocks(rows, copy, Multiset.Missing.FAIL);
    }

    /** Sets what is done with nulls and NaN. By default they are an error. Taking the means costs one more pass. */
    public SparkBlocks missing(Multiset.Missing rule) {
        return new SparkBlocks(rows, blocks, rule);
    }

    /**
     * Summarizes each partition where it lies, and merges the summaries in a tree.
     *
     * @throws InputException if a value is infinite, or missing where none may be; or, before any row is read, if
     *     one of Spark's settings is too small for the summary
     */
    public CrossProducts crossProducts() {
        Capacity.require(
                variables(blocks).toList(), rows.sparkSession().sparkContext().getConf());
        Dataset<Row> used = rows.select(
                variables(blocks).distinct().map(RowReader::column).toArray(org.apache.spark.sql.Column[]::new));
        JavaRDD<double[]> values = used.javaRDD().map(new RowReader(used.schema(), blocks, missing)::read);
        try {
            return Summaries.of(
                    missing == Multiset.Missing.DROP ? values.filter(RowReader::isComplete) : values,
                    blocks,
                    missing == Multiset.Missing.MEAN
                            ? Means.of(values, variables(blocks).toList())
                            : new double[0]);
        } catch (Exception e) {
            // Scala throws SparkException unchecked, with the task's own failure as its cause.
            if (e instanceof SparkException && e.getCause() instanceof InputException cause) {
                throw new InputException(String.valueOf(cause.getMessage()), e);
            }
            throw e;
        }
    }

    private static Stream<String> variables(Map<String, List<String>> blocks) {
        return blocks.values().stream().flatMap(List::stream);
    }

    /**
     * Returns the columns that are in no block, then the scores as {@code block_comp1} and so on. Like any data set, it is
     * computed when it is used. The model may come from other rows.
     */
    public Dataset<Row> scores(ScoringModel model) {
        RowReader.check(rows.schema(), model.blocks());
        RowReader reader = new RowReader(rows.schema(), model.blocks(), missing);
        Set<String> used =
                Stream.concat(variables(blocks), variables(model.blocks())).collect(Collectors.toSet());
        String[] names = rows.columns();
        int[] kept = IntStream.range(0, names.length)
                .filter(j -> !used.contains(names[j]))
                .toArray();
        StructType schema = DataTypes.createStructType(Stream.concat(
                        Arrays.stream(kept).mapToObj(rows.schema()::apply),
                        model.blocks().keySet().stream()
                                .flatMap(block -> IntStream.rangeClosed(1, model.rank())
                                        .mapToObj(k -> DataTypes.createStructField(
                                                block + "_comp" + k, DataTypes.DoubleType, false))))
                .toList());
        UnaryOperator<double[]> scorer = model.scorer();
        MapFunction<Row, Row> score = row -> RowFactory.create(Stream.concat(
                        Arrays.stream(kept).mapToObj(row::get),
                        Arrays.stream(scorer.apply(reader.read(row))).boxed())
                .toArray());
        Dataset<Row> scored = missing == Multiset.Missing.DROP
                ? rows.filter((Row row) -> RowReader.isComplete(reader.read(row)))
                : rows;
        return scored.map(score, Encoders.row(schema));
    }
}
