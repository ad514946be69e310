package org.otsm.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.otsm.api.InputException;
import org.otsm.core.Otsm;
import org.otsm.multiset.CrossProducts;
import org.otsm.multiset.RowCollector;

/** Forms cross-products on the executors. They travel in their saved form, which needs nothing of Spark's serializer. */
final class Summaries {
    private static final int DEPTH = 2;

    private Summaries() {}

    /** Takes the means that fill missing values, or none. */
    static CrossProducts of(JavaRDD<double[]> rows, Map<String, List<String>> blocks, double[] means) {

        // With the last merge on an executor, the driver gets one summary however many partitions there are.
        byte[] all = rows.mapPartitions(part -> Stream.of(part)
                        .filter(Iterator::hasNext)
                        .map(filled -> summarize(filled, blocks, means))
                        .iterator())
                .treeAggregate(new byte[0], Summaries::merge, Summaries::merge, DEPTH, true);
        if (all.length == 0) {
            throw new InputException(
                    "the data set has no rows to analyse; check its source, and what --missing drop leaves");
        }
        return read(all);
    }

    /** A task has one core, and finds its backend among the job's own classes. */
    private static byte[] summarize(Iterator<double[]> rows, Map<String, List<String>> blocks, double[] means) {
        try (Otsm otsm = Otsm.builder()
                .threads(1)
                .classLoader(Summaries.class.getClassLoader())
                .build()) {
            return saved(otsm.solve(session -> {
                RowCollector collector = CrossProducts.collector(blocks, session);
                rows.forEachRemaining((means.length == 0 ? collector : collector.fillingWith(means))::add);
                return collector.finish();
            }));
        }
    }

    private static byte[] merge(byte[] first, byte[] second) {
        return first.length == 0
                ? second
                : second.length == 0 ? first : saved(read(first).merge(read(second)));
    }

    private static CrossProducts read(byte[] saved) {
        return CrossProducts.read(new ByteArrayInputStream(saved), "a partition's summary");
    }

    private static byte[] saved(CrossProducts products) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            products.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
