package org.otsm.spark;

import java.util.List;
import org.apache.spark.SparkConf;
import org.otsm.api.InputException;

/** Refuses, before any row is read, the cross-products that Spark's settings would keep from reaching the driver. */
final class Capacity {
    /** A saved summary of more variables does not fit in one array. */
    private static final int MOST_VARIABLES = 20_000;

    /** More than a summary's header, and what Spark sends with a task's result. */
    private static final int WRAPPING = 1 << 16;

    private static final String RESULT = "spark.driver.maxResultSize";
    private static final String KRYO = "spark.kryoserializer.buffer.max";

    private Capacity() {}

    static void require(List<String> variables, SparkConf settings) {
        long count = variables.size();
        if (count > MOST_VARIABLES) {
            throw new InputException("there are " + count + " variables, but Spark can carry the cross-products of "
                    + MOST_VARIABLES + "; choose fewer");
        }
        // A triangle of doubles, and each variable's name, mean and counts.
        long bytes = 4 * count * (count + 1)
                + variables.stream().mapToLong(name -> 64 + 3L * name.length()).sum()
                + WRAPPING;
        long most = settings.getSizeAsBytes(RESULT, "1g");
        if (most > 0 && bytes > most) {
            throw refusal(count, bytes, RESULT + " allows", RESULT, bytes);
        }
        // This setting counts in megabytes where it names no unit.
        if (settings.get("spark.serializer", "").contains("Kryo") && bytes > settings.getSizeAsMb(KRYO, "64m") << 20) {
            throw refusal(count, bytes, KRYO + " allows", KRYO, bytes);
        }
        // The driver holds them as they were sent, as they were unpacked, and as a whole matrix.
        if (!InputException.fitsInMemory(4.0 * bytes)) {
            throw refusal(
                    count, bytes, "the driver has room to work on", "spark.driver.memory", 10 * bytes + (1L << 30));
        }
    }

    private static InputException refusal(long count, long bytes, String limit, String setting, long needed) {
        return new InputException(
                "the cross-products of " + count + " variables take " + megabytes(bytes) + " MB, which is more than "
                        + limit + "; submit with --conf " + setting + "=" + megabytes(needed) + "m");
    }

    private static long megabytes(long bytes) {
        return (bytes >> 20) + 1;
    }
}
