package org.otsm.multiset.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.spi.Context;
import org.otsm.multiset.read.JoinedTables;
import org.otsm.multiset.read.Samples;
import org.otsm.multiset.read.Variables;

/** Reads tables into moments: as the data themselves while there are fewer rows than variables, else as cross-products. */
public final class TableData {
    /** Up to this many values, the rows are kept anyway, so that scores need no second reading. */
    private static final long KEPT_VALUES = 200_000;

    /** For each value that is held: itself, its centred copy, and a basis of the rows or their cross-products. */
    private static final double HELD_BYTES = 28;

    private final Variables variables;

    /** What the moments are for; nothing if they are only to be saved. */
    private final Optional<Purpose> analysis;

    private final Context context;
    private final int width;
    private final ColumnMeans columns;
    private final List<String> ids = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private @Nullable ProductCollector collector;
    private boolean keeping = true;
    private boolean complete = true;
    private long count;

    /** Once the rows do not fit they are only counted, so that the refusal can say what all of them need. */
    private boolean overflowed;

    private TableData(Variables variables, Optional<Purpose> analysis, Context context) {
        this.analysis = analysis;
        this.variables = variables;
        this.context = context;
        width = variables.blocks().dimension();
        columns = new ColumnMeans(width);
    }

    public static Dataset read(JoinedTables joined, Purpose purpose, Context context) {
        purpose.check(joined.variables());
        return read(joined, Optional.of(purpose), context);
    }

    public static ProductSums summarize(JoinedTables joined, Context context) {
        return (ProductSums) read(joined, Optional.empty(), context).moments();
    }

    public static void requireSamples(long count) {
        if (count < 2) {
            throw new InputException("an analysis needs at least two samples, but has " + count);
        }
    }

    private static Dataset read(JoinedTables joined, Optional<Purpose> analysis, Context context) {
        TableData data = new TableData(joined.variables(), analysis, context);
        List<String> notes = joined.read(data::add, context::warn);
        if (data.overflowed) {
            data.requireMemory();
        }
        Samples samples = data.keeping ? data.kept() : joined;
        return new Dataset(
                joined.variables(),
                data.moments(samples),
                Optional.of(samples),
                Optional.of(samples).filter(unused -> !data.complete),
                joined.idColumn(),
                notes);
    }

    static boolean isComplete(double[] row) {
        for (double value : row) {
            if (Double.isNaN(value)) {
                return false;
            }
        }
        return true;
    }

    private void add(String id, double[] row) {
        if (count++ * width % (1 << 16) < width) {
            context.step("reading rows", count, 0);
        }
        overflowed = overflowed || (keeping && !InputException.fitsInMemory(HELD_BYTES * count * width));
        if (count == width || (overflowed && count > width)) {
            requireMemory();
        }
        if (overflowed) {
            return;
        }
        columns.add(row);
        complete = complete && isComplete(row);
        if (keeping && count >= width && count * width > KEPT_VALUES) {
            keeping = false;
            rows.forEach(this::accumulate);
            rows.clear();
            ids.clear();
        }
        if (keeping) {

            ids.add(id);
            rows.add(row.clone());
        } else {
            accumulate(row);
        }
    }

    private void requireMemory() {
        double reading = HELD_BYTES * (keeping ? count : width) * width;
        analysis.ifPresent(
                purpose -> purpose.requireMemory(variables.blocks(), count, count < width, reading, context));
        InputException.requireMemory("summarizing " + width + " variables", reading, () -> HELD_BYTES * width * width);
    }

    /** Gives up at the first gap, since filling it needs the means of all rows. */
    private void accumulate(double[] row) {
        if (complete) {
            collector = collector == null ? new ProductCollector(variables, context) : collector;
            collector.add(row);
        } else {
            collector = null;
        }
    }

    private Samples kept() {
        return new HeldRows(variables, List.copyOf(ids), List.copyOf(rows));
    }

    private Moments moments(Samples samples) {
        boolean mayKeepData = analysis.isPresent();
        if (mayKeepData) {
            requireSamples(count);
        }
        long[] observed = columns.observed();
        for (int j = 0; j < width; j++) {
            if (observed[j] == 0) {
                throw new InputException(
                        "the variable " + variables.describe(j) + " has no values, so no mean; remove it");
            }
        }
        if (!complete) {
            context.warn("missing values were replaced by their variable's mean ("
                    + (count * width - Arrays.stream(observed).sum()) + ")");
        }
        if (count < width && mayKeepData) {
            return new CentredData(rows, columns);
        }
        return (collector != null ? collector : accumulateFilled(samples)).finish();
    }

    private ProductCollector accumulateFilled(Samples samples) {
        ProductCollector filled = new ProductCollector(variables, context).fillingWith(columns.means());
        long[] done = {0};
        samples.forEach((id, row) -> {
            if (done[0]++ * width % (1 << 16) < width) {
                context.step("forming cross-products", done[0], count);
            }
            filled.add(row);
        });
        return filled;
    }
}
