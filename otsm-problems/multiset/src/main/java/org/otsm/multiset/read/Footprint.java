package org.otsm.multiset.read;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;

/** The heap that an analysis takes at its peak, known from its sizes before any work is done. */
public final class Footprint {
    /** So many copies of a block's matrix stand at once while it is decomposed and whitened. */
    private static final int WHITENING_COPIES = 8;

    /** Below this dimension a dense S is as quick as a factored one. */
    private static final int ALWAYS_DENSE = 1000;

    private Footprint() {}

    /** Returns whether S is better kept as the data, if the design allows it. */
    public static boolean mayStayFactored(double dimension, double samples) {
        return dimension > Math.max(ALWAYS_DENSE, 4 * samples);
    }

    /**
     * Refuses an analysis that would not fit.
     *
     * @param held whether the rows are held, as they are while there are fewer than variables
     * @param reading what reading has taken
     */
    public static void require(
            Blocks blocks,
            long samples,
            boolean held,
            IntPredicate whitened,
            boolean permutes,
            double reading,
            Context context) {
        double permuting =
                !permutes ? 0 : 8.0 * (2 + 2 * context.threads()) * samples * solvedSize(blocks, samples, held);
        double peak = bytes(blocks, samples, held, whitened);
        InputException.requireMemory(
                "an analysis of " + blocks.dimension() + " variables" + (held ? " on " + samples + " samples" : "")
                        + (permuting > peak ? ", with a permutation test," : ""),
                Math.max(reading, Math.max(peak, permuting)),
                () -> Math.max(reading, peak) + permuting * 2);
    }

    /** Returns what an analysis of these sizes takes under any settings but a permutation test. */
    public static double ofAnyAnalysis(Blocks blocks, long samples) {
        return bytes(blocks, samples, samples < blocks.dimension(), i -> true);
    }

    private static double solvedSize(Blocks blocks, long samples, boolean held) {
        return IntStream.range(0, blocks.count())
                .mapToDouble(i -> held ? (double) Math.min(blocks.size(i), samples) : blocks.size(i))
                .sum();
    }

    private static double bytes(Blocks blocks, long samples, boolean held, IntPredicate whitened) {
        double n = (double) samples;
        double order = solvedSize(blocks, samples, held);
        // The rows and their centred copy, or the cross-products.
        double lasting = held ? 2 * n * blocks.dimension() : order * order;
        // S, with the cross-products that it is copied from or with its factorization.
        double passing = held && mayStayFactored(order, n) ? 0 : 2 * order * order;
        for (int i = 0; i < blocks.count(); i++) {
            double size = blocks.size(i);
            double solved = held ? Math.min(size, n) : size;
            lasting += (held ? n * solved : 0)
                    + (solved < size ? size * solved : 0)
                    + (whitened.test(i) ? solved * solved : 0);
            double decomposing = whitened.test(i) ? WHITENING_COPIES * solved * (held ? n : size) : 0;
            passing = Math.max(passing, (held ? n * size : 0) + decomposing);
        }
        return Double.BYTES * (lasting + passing);
    }
}
