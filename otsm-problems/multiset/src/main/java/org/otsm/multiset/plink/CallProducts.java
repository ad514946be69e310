package org.otsm.multiset.plink;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;

/**
 * The centred cross-products of allele counts, from exact integer sums over the packed calls.
 *
 * <p>A call stands for z = count − 1, or 0 if it is missing. {@link PairCounts} has the sums of zᵢzⱼ, and {@link MissingCalls}
 * those that put each mean in place of 0.
 */
public final class CallProducts {
    private static final long EVEN_BITS = 0x5555_5555_5555_5555L;

    /** SNPs that one parallel task takes apart. */
    private static final int GRAIN = 128;

    private final int samples;
    private final int width;
    private final int[] sums;
    private final PairCounts products;
    private final MissingCalls missing;

    /** Reads all samples. */
    public CallProducts(BedFile bed, int[] snps, Context context) {
        samples = bed.samples();
        width = snps.length;
        sums = new int[width];
        products = PairCounts.of(width, context);
        missing = new MissingCalls(width, context);
        byte[][] records = new byte[width][BedFile.CHUNK / 4];
        for (int first = 0; first < samples; first += BedFile.CHUNK) {
            int done = first;
            int words = (Math.min(BedFile.CHUNK, samples - first) - 1) / Long.SIZE + 1;
            bed.read(snps, first, records);
            context.parallelRanges(
                    width, GRAIN, (from, to) -> IntStream.range(from, to).forEach(j -> split(records[j], j, words)));
            products.add(words, () -> context.step("forming cross-products", done, samples));
            missing.add(records, words * Long.SIZE);
        }
        missing.finish();
    }

    /** Takes the calls apart into their two bits. The samples change their order, alike for every SNP. */
    private void split(byte[] record, int snp, int words) {
        ByteBuffer calls = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
        for (int word = 0; word < words; word++) {
            long first = calls.getLong();
            long second = calls.getLong();
            long low = (first & EVEN_BITS) | ((second & EVEN_BITS) << 1);
            long high = ((first >>> 1) & EVEN_BITS) | (second & ~EVEN_BITS);
            long nonzero = ~(low ^ high);
            products.set(snp, word, nonzero, low);
            sums[snp] += Long.bitCount(nonzero) - 2 * Long.bitCount(nonzero & low);
        }
    }

    /** Returns the number of a SNP's calls that are not missing. */
    public long observed(int snp) {
        return (long) samples - missing.both(snp, snp);
    }

    /** Returns a SNP's mean count; 1 if it has no calls. */
    public double mean(int snp) {
        return 1 + meanOfZ(snp);
    }

    private double meanOfZ(int snp) {
        return sums[snp] / (double) Math.max(1, observed(snp));
    }

    /** Returns Σ (zᵢ − μᵢ)(zⱼ − μⱼ) over the samples that have both calls. */
    public Matrix centred() {
        double[] means = IntStream.range(0, width).mapToDouble(this::meanOfZ).toArray();
        long[] observed = IntStream.range(0, width).mapToLong(this::observed).toArray();
        return Matrix.of(width, width, (row, column) -> {
            int i = Math.max(row, column);
            int j = Math.min(row, column);
            long shared = observed[i] + observed[j] - samples + missing.both(i, j);
            return products.get(i, j)
                    - means[j] * (sums[i] - missing.sumWhere(j, i))
                    - means[i] * (sums[j] - missing.sumWhere(i, j))
                    + means[i] * means[j] * shared;
        });
    }
}
