package org.otsm.core.sparse;

import org.otsm.api.model.Blocks;

/**
 * Where the factor's entries lie, for given sizes of the blocks. Rows are numbered in the order of the places. Each front has a
 * <i>panel</i>: its pivots' columns from the diagonal down, one after the other.
 */
final class Panels {
    /** A front costs as much as this many multiplications, beyond its own. */
    private static final double OVERHEAD = 400;

    final Fronts fronts;
    final Blocks blocks;

    /** For each place, and for one more, its first row. */
    final int[] starts;

    /** For each front, and for one more, where its panel starts. */
    final long[] offsets;

    final int[] heights;
    final int tallest;

    /** For each front, the multiplications of all that lies below it, and its own. */
    final double[] work;

    final double totalWork;

    Panels(Fronts fronts, Blocks blocks) {
        this.fronts = fronts;
        this.blocks = blocks;
        starts = new int[blocks.count() + 1];
        for (int place = 0; place < blocks.count(); place++) {
            starts[place + 1] = starts[place] + blocks.size(fronts.tree.blocks[place]);
        }
        offsets = new long[fronts.count + 1];
        heights = new int[fronts.count];
        work = new double[fronts.count];
        int most = 0;
        double total = 0;
        for (int front = 0; front < fronts.count; front++) {
            long width = width(front);
            int below = 0;
            for (int k = fronts.firstLater[front]; k < fronts.firstLater[front + 1]; k++) {
                below += size(fronts.later[k]);
            }
            heights[front] = (int) width + below;
            most = Math.max(most, heights[front]);
            offsets[front + 1] = offsets[front] + width * below + width * (width + 1) / 2;
            double own = OVERHEAD + width * ((double) below * heights[front] / 2 + width * width / 6.0);
            total += own;
            work[front] += own;
            if (fronts.parents[front] != Fronts.NONE) {
                work[fronts.parents[front]] += work[front];
            }
        }
        tallest = most;
        totalWork = total;
    }

    int size(int place) {
        return starts[place + 1] - starts[place];
    }

    /** Returns the number of a front's own columns. */
    int width(int front) {
        return starts[fronts.firstPivots[front + 1]] - starts[fronts.firstPivots[front]];
    }

    long entries() {
        return offsets[fronts.count];
    }

    /** Writes the rows of a front. */
    void rows(int front, int[] target) {
        int next = 0;
        for (int row = starts[fronts.firstPivots[front]]; row < starts[fronts.firstPivots[front + 1]]; row++) {
            target[next++] = row;
        }
        for (int k = fronts.firstLater[front]; k < fronts.firstLater[front + 1]; k++) {
            for (int row = starts[fronts.later[k]]; row < starts[fronts.later[k] + 1]; row++) {
                target[next++] = row;
            }
        }
    }
}
