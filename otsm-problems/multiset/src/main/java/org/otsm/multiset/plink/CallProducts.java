package org.otsm.multiset.plink;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;

/**
 * The centred cross-products of allele counts, from exact integer sums over the packed calls.
 *
 * <p>A call stands for z = count − 1, or 0 if it is missing, and is held as two bits: whether z ≠ 0, and its sign. The sum
 * of zᵢzⱼ over 64 samples then takes two bit counts. {@link MissingCalls} has the sums that put each mean in place of 0.
 */
public final class CallProducts {
    private static final long EVEN_BITS = 0x5555_5555_5555_5555L;
    private static final int WORDS = BedFile.CHUNK / Long.SIZE;

    /** SNPs whose words are interleaved, so that the kernel needs few registers for addresses. */
    private static final int GROUP = 4;

    /** Groups in one parallel task: 256 KB, which stays in the second-level cache while the others stream by. */
    private static final int TILE = 32;

    private final int samples;
    private final int width;
    private final long[][] groups;
    private final int[] sums;

    /** Entry [i][j] is Σ zᵢzⱼ, for j up to the end of i's group. */
    private final int[][] products;

    private final MissingCalls missing;

    /** Reads all samples. */
    public CallProducts(BedFile bed, int[] snps, Context context) {
        samples = bed.samples();
        width = snps.length;
        groups = new long[(width - 1) / GROUP + 1][2 * GROUP * WORDS];
        sums = new int[width];
        products = new int[GROUP * groups.length][];
        Arrays.setAll(products, i -> new int[(i / GROUP + 1) * GROUP]);
        missing = new MissingCalls(width, context);
        byte[][] records = new byte[width][BedFile.CHUNK / 4];
        int tiles = (groups.length - 1) / TILE + 1;
        for (int first = 0; first < samples; first += BedFile.CHUNK) {
            int done = first;
            int words = (Math.min(BedFile.CHUNK, samples - first) - 1) / Long.SIZE + 1;
            bed.read(snps, first, records);
            context.parallelRanges(
                    width,
                    GROUP * TILE,
                    (from, to) -> IntStream.range(from, to).forEach(j -> split(records[j], j, words)));
            context.parallel(tiles, tile -> {
                context.step("forming cross-products", done, samples);
                multiplyTile(TILE * (tiles - 1 - tile), words);
            });
            missing.add(records, words * Long.SIZE);
        }
        missing.finish();
    }

    /** Takes the calls apart into their two bits. The samples change their order, alike for every SNP. */
    private void split(byte[] record, int snp, int words) {
        ByteBuffer calls = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
        long[] group = groups[snp / GROUP];
        for (int word = 0; word < words; word++) {
            long first = calls.getLong();
            long second = calls.getLong();
            long low = (first & EVEN_BITS) | ((second & EVEN_BITS) << 1);
            long high = ((first >>> 1) & EVEN_BITS) | (second & ~EVEN_BITS);
            long nonzero = ~(low ^ high);
            group[2 * (GROUP * word + snp % GROUP)] = nonzero;
            group[2 * (GROUP * word + snp % GROUP) + 1] = low;
            sums[snp] += Long.bitCount(nonzero) - 2 * Long.bitCount(nonzero & low);
        }
    }

    private void multiplyTile(int first, int words) {
        int last = Math.min(groups.length, first + TILE);
        for (int other = 0; other < last; other++) {
            for (int group = Math.max(first, other); group < last; group++) {
                for (int member = 0; member < GROUP; member++) {
                    multiply(
                            groups[group],
                            2 * member,
                            groups[other],
                            2 * GROUP * words,
                            products[GROUP * group + member],
                            GROUP * other);
                }
            }
        }
    }

    /** Adds the products of one member of a group with all four of another. */
    private static void multiply(long[] own, int member, long[] others, int length, int[] target, int place) {
        int s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int k = 0; k < length; k += 2 * GROUP) {
            long nonzero = own[k + member];
            long sign = own[k + member + 1];
            s0 += product(nonzero & others[k], sign ^ others[k + 1]);
            s1 += product(nonzero & others[k + 2], sign ^ others[k + 3]);
            s2 += product(nonzero & others[k + 4], sign ^ others[k + 5]);
            s3 += product(nonzero & others[k + 6], sign ^ others[k + 7]);
        }
        target[place] += s0;
        target[place + 1] += s1;
        target[place + 2] += s2;
        target[place + 3] += s3;
    }

    private static int product(long nonzero, long negative) {
        return Long.bitCount(nonzero) - 2 * Long.bitCount(nonzero & negative);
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
            return products[i][j]
                    - means[j] * (sums[i] - missing.sumWhere(j, i))
                    - means[i] * (sums[j] - missing.sumWhere(i, j))
                    + means[i] * means[j] * shared;
        });
    }
}
