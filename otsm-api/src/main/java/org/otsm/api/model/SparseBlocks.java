package org.otsm.api.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * A symmetric matrix of which most blocks are zero. The others off the diagonal are <i>links</i>, numbered block row by block
 * row; each pair of blocks has one in either direction. Immutable.
 *
 * <pre>{@code
 * SparseBlocks s = SparseBlocks.builder(Blocks.uniform(nodes, 3)).add(0, 1, measured).build();
 * }</pre>
 *
 * @since 0.2.0
 */
public final class SparseBlocks {
    private final Blocks blocks;
    private final int[] firstLinks;
    private final int[] neighbours;

    /** Where each link's entries start. They stand by rows. */
    private final int[] offsets;

    private final double[] values;
    private final Map<Integer, Matrix> diagonal;

    SparseBlocks(
            Blocks blocks,
            int[] firstLinks,
            int[] neighbours,
            int[] offsets,
            double[] values,
            Map<Integer, Matrix> diagonal) {
        this.blocks = blocks;
        this.firstLinks = firstLinks;
        this.neighbours = neighbours;
        this.offsets = offsets;
        this.values = values;
        this.diagonal = diagonal;
    }

    /** Returns a builder of the zero matrix. */
    public static Builder builder(Blocks blocks) {
        return new Builder(blocks);
    }

    /** Returns the division into blocks. */
    public Blocks blocks() {
        return blocks;
    }

    /** Returns a block row's first link; for the block after the last, the number of links. */
    public int firstLink(int block) {
        return firstLinks[block];
    }

    /** Returns the block column of a link. */
    public int neighbour(int link) {
        return neighbours[link];
    }

    /** Returns an entry of a link, counted by rows. */
    public double entry(int link, int index) {
        return values[offsets[link] + index];
    }

    /** Returns the number of entries in all links. */
    public long entries() {
        return offsets[firstLinks[blocks.count()]];
    }

    /** Returns the largest absolute entry of all links. */
    public double largestOffDiagonal() {
        double largest = 0;
        for (int k = 0, end = (int) entries(); k < end; k++) {
            largest = Math.abs(values[k]) > largest ? Math.abs(values[k]) : largest;
        }
        return largest;
    }

    /** Returns a block on the diagonal, if one was added. */
    public Optional<Matrix> diagonalBlock(int block) {
        return diagonal.isEmpty() ? Optional.empty() : Optional.ofNullable(diagonal.get(block));
    }

    /** Returns whether another matrix has the same links, whatever their entries. */
    public boolean hasLinksOf(SparseBlocks other) {
        return Arrays.equals(firstLinks, other.firstLinks) && Arrays.equals(neighbours, other.neighbours);
    }

    /** Overwrites the target, from the given row on, with Σⱼ SᵢⱼXⱼ over j ≠ i, for the blocks i in [{@code from}, {@code to}). */
    public void couple(int from, int to, MatrixView x, MatrixBuffer target, int row) {
        for (int i = from; i < to; i++) {
            int size = blocks.size(i);
            int top = row + blocks.start(i) - blocks.start(from);
            for (int j = 0; j < x.columns(); j++) {
                double[] sums = target.column(j);
                if (size == 2 || size == 3) {
                    coupleSmall(i, x, j, sums, top);
                } else {
                    coupleAny(i, x, j, sums, top);
                }
            }
        }
    }

    /** Rotations in the plane and in space are worth keeping their sums in registers. */
    private void coupleSmall(int block, MatrixView x, int column, double[] sums, int top) {
        boolean three = blocks.size(block) == 3;
        double first = 0, second = 0, third = 0;
        for (int link = firstLinks[block]; link < firstLinks[block + 1]; link++) {
            int start = blocks.start(neighbours[link]);
            int width = blocks.size(neighbours[link]);
            int at = offsets[link];
            if (width == 3 && three) {
                double u = x.get(start, column), v = x.get(start + 1, column), w = x.get(start + 2, column);
                first += values[at] * u + values[at + 1] * v + values[at + 2] * w;
                second += values[at + 3] * u + values[at + 4] * v + values[at + 5] * w;
                third += values[at + 6] * u + values[at + 7] * v + values[at + 8] * w;
            } else if (width == 2 && !three) {
                double u = x.get(start, column), v = x.get(start + 1, column);
                first += values[at] * u + values[at + 1] * v;
                second += values[at + 2] * u + values[at + 3] * v;
            } else {
                coupleAny(block, x, column, sums, top);
                return;
            }
        }
        sums[top] = first;
        sums[top + 1] = second;
        if (three) {
            sums[top + 2] = third;
        }
    }

    private void coupleAny(int block, MatrixView x, int column, double[] sums, int top) {
        for (int a = 0; a < blocks.size(block); a++) {
            double sum = 0;
            for (int link = firstLinks[block]; link < firstLinks[block + 1]; link++) {
                int start = blocks.start(neighbours[link]);
                int width = blocks.size(neighbours[link]);
                for (int b = 0, at = offsets[link] + a * width; b < width; b++) {
                    sum += values[at + b] * x.get(start + b, column);
                }
            }
            sums[top + a] = sum;
        }
    }

    /** Collects blocks. Those that are added to one place add up. Not thread-safe. */
    public static final class Builder {
        private final Blocks blocks;
        private final Map<Integer, Matrix> diagonal = new HashMap<>();
        private final LinkList links;

        private Builder(Blocks blocks) {
            this.blocks = blocks;
            links = new LinkList(blocks);
        }

        /**
         * Adds a matrix to Sᵢⱼ, and its transpose to Sⱼᵢ. For i = j it is added once, and must be symmetric.
         *
         * @throws InputException if it has the wrong shape, or an entry that is not finite
         */
        public Builder add(int i, int j, MatrixView block) {
            if (block.rows() != blocks.size(i)
                    || block.columns() != blocks.size(j)
                    || !Double.isFinite(block.largestEntry())) {
                throw new InputException("the part of S between the blocks \"" + blocks.name(i) + "\" and \""
                        + blocks.name(j) + "\" must be a finite " + blocks.size(i) + " x " + blocks.size(j)
                        + " matrix, but is " + block);
            }
            if (i == j) {
                diagonal.merge(i, block.toMatrix().requireSymmetric(), (sum, more) -> sum.plus(1, more));
            } else {
                links.add(i, j, block);
            }
            return this;
        }

        /** Returns the matrix. */
        public SparseBlocks build() {
            return links.byRows(Map.copyOf(diagonal));
        }
    }
}
