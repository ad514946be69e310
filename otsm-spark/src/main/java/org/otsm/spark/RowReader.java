package org.otsm.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.multiset.Multiset;

/** Takes the blocks' values from a row, with NaN for a missing one. */
final class RowReader implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] names;
    private final int[] places;
    private final Multiset.Missing missing;

    RowReader(StructType schema, Map<String, List<String>> blocks, Multiset.Missing missing) {
        this.missing = missing;
        names = blocks.values().stream().flatMap(List::stream).toArray(String[]::new);
        places = Arrays.stream(names).mapToInt(schema::fieldIndex).toArray();
    }

    static void check(StructType schema, Map<String, List<String>> blocks) {
        Map<String, List<StructField>> fields =
                Arrays.stream(schema.fields()).collect(Collectors.groupingBy(StructField::name));
        if (blocks.isEmpty() || blocks.containsValue(List.of())) {
            throw new InputException("every block needs a column, and there must be a block; the columns are "
                    + Report.some(List.of(schema.fieldNames())));
        }
        blocks.forEach((block, columns) -> columns.forEach(column -> {
            List<StructField> found = fields.getOrDefault(column, List.of());
            if (found.size() != 1) {
                throw new InputException("block " + block + ": the data set has " + found.size() + " columns called \""
                        + column + "\"; its columns are " + Report.some(List.of(schema.fieldNames())));
            }
            if (!(found.get(0).dataType() instanceof NumericType)) {
                throw new InputException("block " + block + ": the column \"" + column + "\" holds "
                        + found.get(0).dataType().simpleString()
                        + ", not numbers; cast it, or look for words among its values");
            }
        }));
    }

    /** Quotes a name, in which Spark would take a dot for a nested field. */
    static Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    static boolean isComplete(double[] values) {
        return Arrays.stream(values).noneMatch(Double::isNaN);
    }

    double[] read(Row row) {
        double[] values = new double[places.length];
        for (int j = 0; j < values.length; j++) {
            values[j] = row.get(places[j]) instanceof Number number ? number.doubleValue() : Double.NaN;
            if (Double.isInfinite(values[j])) {
                throw new InputException(
                        "column \"" + names[j] + "\": a value is infinite; correct it, or filter out its row");
            }
            if (Double.isNaN(values[j]) && missing == Multiset.Missing.FAIL) {
                throw new InputException("column \"" + names[j]
                        + "\": a value is missing; fill it in, or use --missing mean or --missing drop");
            }
        }
        return values;
    }
}
