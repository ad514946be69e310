package org.otsm.api.model;

import java.util.Arrays;
import java.util.Map;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;

/** The blocks that a {@link SparseBlocks.Builder} was given off the diagonal, in their order. */
final class LinkList {
    /** Both directions of every link must fit in one array. */
    private static final int MOST_ENTRIES = 1_000_000_000;

    private final Blocks blocks;

    /** For each block that was added, its block row and then its block column. */
    private int[] ends = new int[32];

    private double[] entries = new double[128];
    private int count;
    private int filled;

    LinkList(Blocks blocks) {
        this.blocks = blocks;
    }

    void add(int i, int j, MatrixView block) {
        long needed = filled + (long) block.rows() * block.columns();
        if (needed > MOST_ENTRIES) {
            throw new InputException(
                    "the blocks of a sparse S can hold at most " + MOST_ENTRIES + " entries; use smaller blocks");
        }
        if (needed > entries.length) {
            InputException.requireMemory("the sparse S", 40.0 * (double) needed);
            entries = Arrays.copyOf(entries, (int) (2 * needed));
        }
        if (2 * count == ends.length) {
            ends = Arrays.copyOf(ends, 2 * ends.length);
        }
        ends[2 * count] = i;
        ends[2 * count++ + 1] = j;
        for (int a = 0; a < block.rows(); a++) {
            for (int b = 0; b < block.columns(); b++) {
                entries[filled++] = block.get(a, b);
            }
        }
    }

    /** Sorts the links by block row. Both directions sum their repeats in the same order, and so stay exact transposes. */
    SparseBlocks byRows(Map<Integer, Matrix> diagonal) {
        int[] firsts = new int[blocks.count() + 1];
        int[] sorted = halvesByRow(firsts);
        int[] neighbours = new int[2 * count];
        int[] offsets = new int[2 * count + 1];
        int[] linkOfHalf = new int[2 * count];
        int[] latest = new int[blocks.count()];
        Arrays.fill(latest, -1);
        int links = 0;
        for (int i = 0, k = 0; i < blocks.count(); i++) {
            int end = firsts[i];
            firsts[i] = links;
            for (; k < end; k++) {
                int j = ends[sorted[k] ^ 1];
                if (latest[j] < firsts[i]) {
                    latest[j] = links;
                    neighbours[links] = j;
                    offsets[links + 1] = offsets[links] + blocks.size(i) * blocks.size(j);
                    links++;
                }
                linkOfHalf[sorted[k]] = latest[j];
            }
        }
        firsts[blocks.count()] = links;
        return new SparseBlocks(
                blocks,
                firsts,
                Arrays.copyOf(neighbours, links),
                offsets,
                summed(linkOfHalf, offsets, links),
                diagonal);
    }

    /** Returns the places in {@code ends}, sorted by the block that they hold, and writes where each block's places end. */
    private int[] halvesByRow(int[] next) {
        for (int half = 0; half < 2 * count; half++) {
            next[ends[half] + 1]++;
        }
        for (int i = 0; i < blocks.count(); i++) {
            next[i + 1] += next[i];
        }
        int[] sorted = new int[2 * count];
        for (int half = 0; half < 2 * count; half++) {
            sorted[next[ends[half]]++] = half;
        }
        return sorted;
    }

    private double[] summed(int[] linkOfHalf, int[] offsets, int links) {
        double[] values = new double[offsets[links]];
        for (int k = 0, at = 0; k < count; k++) {
            int rows = blocks.size(ends[2 * k]);
            int columns = blocks.size(ends[2 * k + 1]);
            int forward = offsets[linkOfHalf[2 * k]];
            int backward = offsets[linkOfHalf[2 * k + 1]];
            for (int a = 0; a < rows; a++) {
                for (int b = 0; b < columns; b++, at++) {
                    values[forward + a * columns + b] += entries[at];
                    values[backward + b * rows + a] += entries[at];
                }
            }
        }
        return values;
    }
}
