package org.otsm.multiset.plink;

import java.util.Arrays;
import org.otsm.api.spi.Context;

/** Counts the bits of one word of 64 samples at a time, with the sums in registers. */
final class ScalarCounts implements PairCounts {
    /** SNPs whose words are interleaved, so that the kernel needs few registers for addresses. */
    private static final int GROUP = 4;

    /** Groups in one parallel task: 256 KB, which stays in the second-level cache while the others stream by. */
    private static final int TILE = 32;

    private final Context context;
    private final long[][] groups;

    /** Entry [i][j] is Σ zᵢzⱼ, for j up to the end of i's group. */
    private final int[][] products;

    ScalarCounts(int snps, Context context) {
        this.context = context;
        groups = new long[(snps - 1) / GROUP + 1][2 * GROUP * WORDS];
        products = new int[GROUP * groups.length][];
        Arrays.setAll(products, i -> new int[(i / GROUP + 1) * GROUP]);
    }

    @Override
    public void set(int snp, int word, long nonzero, long negative) {
        groups[snp / GROUP][2 * (GROUP * word + snp % GROUP)] = nonzero;
        groups[snp / GROUP][2 * (GROUP * word + snp % GROUP) + 1] = negative;
    }

    @Override
    public void add(int words, Runnable step) {
        int tiles = (groups.length - 1) / TILE + 1;
        context.parallel(tiles, tile -> {
            step.run();
            multiplyTile(TILE * (tiles - 1 - tile), words);
        });
    }

    @Override
    public int get(int i, int j) {
        return products[i][j];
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
}
