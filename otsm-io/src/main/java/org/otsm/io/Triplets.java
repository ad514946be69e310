package org.otsm.io;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;

/** The entries of a square matrix as a file lists them, and the way from them to its blocks. Repeated entries add up. */
final class Triplets {
    /** Asymmetry up to this share of the largest entry is rounding, as in {@link Matrix#requireSymmetric}. */
    private static final double ROUNDING = 1e-10;

    private final Source source;
    private final Blocks blocks;
    private int[] rows = new int[64];
    private int[] columns = new int[64];
    private double[] values = new double[64];
    private double largest;
    private int count;

    Triplets(Source source, Blocks blocks) {
        this.source = source;
        this.blocks = blocks;
    }

    static InputException inBothTriangles(Source source, int row, int column) {
        return source.error("the entry in row " + (row + 1) + ", column " + (column + 1)
                + " is given in both triangles; a symmetric file lists one, or else call it general");
    }

    void add(int row, int column, double value) {
        if (count == rows.length) {
            InputException.requireMemory(source.label() + ": reading the entries", 64.0 * count, () -> 256.0 * count);
            rows = Arrays.copyOf(rows, Math.addExact(count, count / 2));
            columns = Arrays.copyOf(columns, rows.length);
            values = Arrays.copyOf(values, rows.length);
        }
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
        largest = Math.max(largest, Math.abs(value));
    }

    /** Returns the matrix, unless over a quarter of it lies in the blocks that have entries. */
    Optional<SparseBlocks> inBlocks(boolean oneTriangle) {
        // Each key is the earlier of an entry's two blocks, and then its number.
        long[] keys = new long[count];
        Arrays.setAll(keys, k -> ((long) blocks.containing(Math.min(rows[k], columns[k])) << 32) | k);
        Arrays.sort(keys);
        SparseBlocks.Builder matrix = SparseBlocks.builder(blocks);
        double room = Math.pow(blocks.dimension(), 2) / 4;
        for (int next = 0; next < count; ) {
            int block = (int) (keys[next] >> 32);
            Map<Integer, Pair> row = new TreeMap<>();
            for (; next < count && keys[next] >> 32 == block; next++) {
                int k = (int) keys[next];
                int other = blocks.containing(Math.max(rows[k], columns[k]));
                if (!row.containsKey(other)) {
                    double entries = (double) blocks.size(block) * blocks.size(other);
                    room -= other == block ? entries : 2 * entries;
                    if (room < 0 || !InputException.fitsInMemory(48 * entries)) {
                        return Optional.empty();
                    }
                }
                row.computeIfAbsent(other, unused -> new Pair(block, other)).add(rows[k], columns[k], values[k]);
            }
            row.forEach((other, pair) -> matrix.add(block, other, pair.joined(oneTriangle)));
        }
        return Optional.of(matrix.build());
    }

    /** What the two triangles give for one block on or above the diagonal. */
    private final class Pair {
        private final int top;
        private final int left;
        private final MatrixBuffer upper;
        private final MatrixBuffer lower;

        Pair(int block, int other) {
            top = blocks.start(block);
            left = blocks.start(other);
            upper = MatrixBuffer.zeros(blocks.size(block), blocks.size(other));
            lower = upper.toBuffer();
        }

        void add(int row, int column, double value) {
            (row <= column ? upper : lower).add(Math.min(row, column) - top, Math.max(row, column) - left, value);
        }

        Matrix joined(boolean oneTriangle) {
            return Matrix.of(
                    upper.rows(),
                    upper.columns(),
                    (a, b) -> top + a <= left + b ? entry(a, b, oneTriangle) : entry(b, a, oneTriangle));
        }

        private double entry(int a, int b, boolean oneTriangle) {
            double above = upper.get(a, b);
            double below = lower.get(a, b);
            if (!Double.isFinite(above + below)) {
                throw source.error("the entries in row " + (top + a + 1) + ", column " + (left + b + 1)
                        + " overflow in their sum; use other units");
            }
            if (top + a == left + b || (oneTriangle && (above == 0 || below == 0))) {
                return above + below;
            }
            if (oneTriangle) {
                throw inBothTriangles(source, left + b, top + a);
            }
            if (Math.abs(above - below) > ROUNDING * largest) {
                throw source.error("S is not symmetric: row " + (top + a + 1) + ", column " + (left + b + 1) + " holds "
                        + above + ", but its mirror image " + below
                        + "; list both triangles, or call the file symmetric");
            }
            return (above + below) / 2;
        }
    }
}
