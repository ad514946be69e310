package org.otsm.multiset.plink;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.otsm.api.spi.Context;

/**
 * Counts one SNP's word against that word of many SNPs at once. Java 17 vectorizes {@link Integer#bitCount} only in a loop
 * that sums nothing across its trips, so the sums stay in an array, and a word of 64 samples is two halves. A loop over both
 * halves is too long for the compiler, and five times slower.
 */
final class VectorCounts implements PairCounts {
    /** SNPs in one parallel task, whose sums stay in the second-level cache while the words stream by. */
    private static final int ROWS = 32;

    private final Context context;

    /** For each half of a word and each SNP, whether z is not 0. */
    private final int[][] nonzeros;

    private final int[][] negatives;

    /** Entry [i][j] is Σ zᵢzⱼ, for j ≤ i. */
    private final int[][] products;

    VectorCounts(int snps, Context context) {
        this.context = context;
        nonzeros = new int[2 * WORDS][snps];
        negatives = new int[2 * WORDS][snps];
        products = new int[snps][];
        Arrays.setAll(products, i -> new int[i + 1]);
    }

    /** Returns whether the processor counts the bits of a vector in one instruction. Without it this kind is the slower. */
    static boolean isQuicker() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("flags"))
                    .limit(1)
                    .anyMatch(line -> line.contains("avx512_vpopcntdq"));
        } catch (IOException | UncheckedIOException unknown) {
            return false;
        }
    }

    @Override
    public void set(int snp, int word, long nonzero, long negative) {
        nonzeros[2 * word][snp] = (int) nonzero;
        nonzeros[2 * word + 1][snp] = (int) (nonzero >>> Integer.SIZE);
        negatives[2 * word][snp] = (int) negative;
        negatives[2 * word + 1][snp] = (int) (negative >>> Integer.SIZE);
    }

    @Override
    public void add(int words, Runnable step) {
        int tasks = (products.length - 1) / ROWS + 1;
        context.parallel(tasks, task -> {
            step.run();
            int first = ROWS * (tasks - 1 - task);
            for (int half = 0; half < 2 * words; half++) {
                addRows(first, Math.min(products.length, first + ROWS), nonzeros[half], negatives[half]);
            }
        });
    }

    private void addRows(int from, int to, int[] nonzero, int[] negative) {
        for (int i = from; i < to; i++) {
            addRow(products[i], nonzero[i], negative[i], nonzero, negative);
        }
    }

    private static void addRow(int[] sums, int ownNonzero, int ownNegative, int[] nonzero, int[] negative) {
        for (int j = 0; j < sums.length; j++) {
            int both = ownNonzero & nonzero[j];
            sums[j] += Integer.bitCount(both) - (Integer.bitCount(both & (ownNegative ^ negative[j])) << 1);
        }
    }

    @Override
    public int get(int i, int j) {
        return products[i][j];
    }
}
