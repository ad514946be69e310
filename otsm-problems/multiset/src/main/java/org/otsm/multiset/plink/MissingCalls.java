package org.otsm.multiset.plink;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.otsm.api.spi.Context;

/**
 * For each SNP, sums over the samples that lack it: of every SNP's z, and of whether that is missing too. The calls are
 * turned so that a sample is a row of bytes, eight SNPs in a word, and each missing call adds one such row.
 */
final class MissingCalls {
    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final long EVEN_BITS = 0x5555_5555_5555_5555L;

    /** Each row adds at most 2 to a byte. */
    private static final int MOST_PENDING = 127;

    /** Samples that are turned at a time, so that their rows stay in the cache. */
    private static final int PANEL = 1024;

    private final int width;
    private final Context context;

    /** In each byte, z + 1 in the two lowest bits, and whether the call is missing in the next. */
    private final long[][] rows;

    private final Tally[] tallies;

    /** One SNP's sums. They gather in bytes, and are carried over before those overflow. */
    private final class Tally {
        final long[] pendingValues = new long[rows[0].length];
        final long[] pendingGaps = new long[rows[0].length];
        final int[] values = new int[width];
        final int[] gaps = new int[width];
        int pending;

        void add(long[] row) {
            for (int k = 0; k < row.length; k++) {
                pendingValues[k] += row[k] & (3 * ONES);
            }
            for (int k = 0; k < row.length; k++) {
                pendingGaps[k] += (row[k] >>> 2) & ONES;
            }
            if (++pending == MOST_PENDING) {
                carry();
            }
        }

        void carry() {
            for (int j = 0; j < width && pending > 0; j++) {
                values[j] += ((int) (pendingValues[j / 8] >>> (8 * (j % 8))) & 0xff) - pending;
                gaps[j] += (int) (pendingGaps[j / 8] >>> (8 * (j % 8))) & 0xff;
            }
            Arrays.fill(pendingValues, 0);
            Arrays.fill(pendingGaps, 0);
            pending = 0;
        }
    }

    MissingCalls(int width, Context context) {
        this.width = width;
        this.context = context;
        rows = new long[PANEL][(width - 1) / 8 + 1];
        tallies = new Tally[width];
        Arrays.setAll(tallies, unused -> new Tally());
    }

    /** Takes each SNP's packed calls for a multiple of 64 samples. */
    void add(byte[][] records, int samples) {
        for (int start = 0; start < samples; start += PANEL) {
            int first = start;
            int count = Math.min(PANEL, samples - first);
            context.parallelRanges(count / 4, 64, (from, to) -> turn(records, first / 4, from, to));
            context.parallelRanges(
                    width,
                    128,
                    (from, to) ->
                            IntStream.range(from, to).forEach(j -> tally(records[j], first / 4, count, tallies[j])));
        }
    }

    private void turn(byte[][] records, int offset, int from, int to) {
        for (int word = 0; word < rows[0].length; word++) {
            int lanes = Math.min(8, width - 8 * word);
            for (int place = from; place < to; place++) {
                long bytes = 0;
                for (int lane = 0; lane < lanes; lane++) {
                    bytes |= (records[8 * word + lane][offset + place] & 0xffL) << (8 * lane);
                }
                for (int call = 0; call < 4; call++) {
                    long low = (bytes >>> (2 * call)) & ONES;
                    long high = (bytes >>> (2 * call + 1)) & ONES;
                    rows[4 * place + call][word] = (2 * ONES - low - high) | ((low & ~high) << 2);
                }
            }
        }
    }

    private void tally(byte[] record, int offset, int count, Tally tally) {
        ByteBuffer calls =
                ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN).position(offset);
        for (int first = 0; first < count; first += 32) {
            long word = calls.getLong();
            for (long gaps = word & ~(word >>> 1) & EVEN_BITS; gaps != 0; gaps &= gaps - 1) {
                tally.add(rows[first + Long.numberOfTrailingZeros(gaps) / 2]);
            }
        }
    }

    void finish() {
        Arrays.stream(tallies).forEach(Tally::carry);
    }

    /** Returns the sum of one SNP's z over the samples that lack another. */
    int sumWhere(int lacking, int summed) {
        return tallies[lacking].values[summed];
    }

    /** Returns the number of samples that lack both SNPs. */
    int both(int first, int second) {
        return tallies[first].gaps[second];
    }
}
