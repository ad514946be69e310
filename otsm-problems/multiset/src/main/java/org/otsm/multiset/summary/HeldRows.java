package org.otsm.multiset.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.multiset.read.Samples;
import org.otsm.multiset.read.Variables;

/** Samples in memory, from which others can be drawn. A missing value is NaN. The arrays are shared, and never changed. */
public final class HeldRows implements Samples {
    private final Variables variables;
    private final List<String> ids;
    private final List<double[]> rows;

    public HeldRows(Variables variables, List<String> ids, List<double[]> rows) {
        this.variables = variables;
        this.ids = ids;
        this.rows = rows;
    }

    /** Reads a dataset's samples for some purpose, which is named if they are not at hand or do not fit. */
    public static HeldRows of(Dataset dataset, String purpose, Context context) {
        Samples samples = dataset.samples()
                .orElseThrow(() -> new InputException(
                        purpose + " needs the samples, not only their cross-products; give the tables"));
        long count = dataset.moments().count();
        int width = dataset.variables().names().size();
        InputException.requireMemory(
                purpose + " on " + count + " samples of " + width + " variables", bytes(dataset, context));
        List<String> ids = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        samples.forEach((id, row) -> {
            if ((long) rows.size() * width % (1 << 16) < width) {
                context.step("holding rows", rows.size(), count);
            }
            ids.add(id);
            rows.add(row.clone());
        });
        return new HeldRows(dataset.variables(), ids, rows);
    }

    /** Returns a dataset's samples, if it has them and they fit. */
    public static Optional<HeldRows> ifTheyFit(Dataset dataset, Context context) {
        return dataset.samples()
                .filter(unused -> InputException.fitsInMemory(bytes(dataset, context)))
                .map(samples -> samples instanceof HeldRows held ? held : of(dataset, "holding the rows", context));
    }

    /** The rows and their residuals; and for each thread, a fit's rows, their centred copy and two more in its own coordinates. */
    private static double bytes(Dataset dataset, Context context) {
        return 8.0
                * (3 + 4 * context.threads())
                * dataset.moments().count()
                * dataset.variables().names().size();
    }

    public Variables variables() {
        return variables;
    }

    public int size() {
        return rows.size();
    }

    public double[] row(int sample) {
        return rows.get(sample);
    }

    public boolean isComplete() {
        return rows.stream().allMatch(TableData::isComplete);
    }

    @Override
    public List<String> ids() {
        return ids;
    }

    @Override
    public void forFirst(long limit, BiConsumer<String, double[]> sink) {
        IntStream.range(0, size()).limit(limit).forEach(i -> sink.accept(ids.get(i), rows.get(i)));
    }

    public HeldRows select(int[] samples) {
        return new HeldRows(
                variables,
                Arrays.stream(samples).mapToObj(ids::get).toList(),
                Arrays.stream(samples).mapToObj(rows::get).toList());
    }

    /** Returns these rows with one more block. */
    public HeldRows with(String block, List<String> names, Matrix values) {
        Variables more = Variables.of(
                Stream.concat(variables.blockNames().stream(), Stream.of(block)).toList(),
                Stream.concat(variables.byBlock().values().stream(), Stream.of(names))
                        .toList());
        double[][] added = values.toRows();
        return new HeldRows(
                more,
                ids,
                IntStream.range(0, size())
                        .mapToObj(i -> DoubleStream.concat(Arrays.stream(rows.get(i)), Arrays.stream(added[i]))
                                .toArray())
                        .toList());
    }

    public CentredData centred() {
        ColumnMeans means = new ColumnMeans(variables.names().size());
        rows.forEach(means::add);
        return new CentredData(rows, means);
    }

    public Dataset dataset(Context context) {
        CentredData centred = centred();
        return new Dataset(
                variables,
                size() < variables.names().size() ? centred : centred.products(variables, context),
                Optional.of(this),
                isComplete() ? Optional.empty() : Optional.of(this),
                Optional.empty(),
                List.of());
    }
}
