package org.otsm.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;

/** How the D rows of S and of a point divide into m consecutive blocks, and what the blocks are called. Immutable. */
public final class Blocks {
    private final int[] starts;
    private final List<String> names;

    private Blocks(int[] starts, List<String> names) {
        this.starts = starts;
        this.names = names;
    }

    /** Returns blocks of the given sizes dᵢ, called block1, block2 and so on. */
    public static Blocks of(int... sizes) {
        if (sizes.length == 0) {
            throw new InputException("there are no blocks; give at least one block size");
        }
        int[] starts = new int[sizes.length + 1];
        for (int i = 0; i < sizes.length; i++) {
            if (sizes[i] < 1) {
                throw new InputException("block " + (i + 1) + " has size " + sizes[i] + "; sizes must be at least 1");
            }
            starts[i + 1] = starts[i] + sizes[i];
            if (starts[i + 1] < 0) {
                throw new InputException("the block sizes add up to more than " + Integer.MAX_VALUE);
            }
        }
        return new Blocks(starts, List.of());
    }

    /** Returns {@code count} blocks of one size. */
    public static Blocks uniform(int count, int size) {
        int[] sizes = new int[count];
        Arrays.fill(sizes, size);
        return of(sizes);
    }

    /** Returns the same blocks under other names, one for each. */
    public Blocks named(List<String> blockNames) {
        if (blockNames.size() != count()) {
            throw new InputException("there are " + count() + " blocks but " + blockNames.size() + " block names");
        }
        return new Blocks(starts, List.copyOf(blockNames));
    }

    /** Returns m. */
    public int count() {
        return starts.length - 1;
    }

    /** Returns D. */
    public int dimension() {
        return starts[count()];
    }

    /** Returns dᵢ. */
    public int size(int block) {
        return starts[block + 1] - starts[block];
    }

    /** Returns a block's first row; D for the block after the last. */
    public int start(int block) {
        return starts[block];
    }

    /** Returns the row after a block's last. */
    public int end(int block) {
        return starts[block + 1];
    }

    /** Returns the block that holds a row. */
    public int containing(int row) {
        int place = Arrays.binarySearch(starts, Objects.checkIndex(row, dimension()));
        return place >= 0 ? place : -place - 2;
    }

    /** Returns a block's name. */
    public String name(int block) {
        return names.isEmpty() ? "block" + (block + 1) : names.get(block);
    }

    /** Returns a copy of a block's rows of a matrix with D rows. */
    public Matrix rowsOf(MatrixView stacked, int block) {
        return stacked.rowRange(start(block), end(block));
    }
}
