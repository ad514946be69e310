package org.otsm.core.sparse;

import java.util.Arrays;
import org.otsm.api.model.SparseBlocks;

/**
 * The structure of the factor, for any sizes of the blocks. Consecutive columns with nearly the same rows form a <i>front</i>,
 * which is factored as a dense matrix. Its <i>slots</i> are its own places, the pivots, and then the later ones that they reach.
 */
final class Fronts {
    static final int NONE = -1;

    /** A front may store this share of zeros, since a wider one runs at the speed of vectors. */
    private static final double ZEROS = 0.12;

    final EliminationTree tree;
    final int count;

    /** For each front, and for one more, its first pivot and its first entry of {@link #later}. */
    final int[] firstPivots;

    final int[] firstLater;

    /** The later places of every front, ascending; and the slot that each has in the parent's front. */
    final int[] later;

    final int[] inParent;
    final int[] parents;
    final int[] firstChildren;
    final int[] nextSiblings;

    /** For a link to a later block, that block's slot in the front of the link's own; else {@link #NONE}. */
    final int[] slotsOfLinks;

    Fronts(SparseBlocks matrix, EliminationTree tree) {
        this.tree = tree;
        firstPivots = divide(tree);
        count = firstPivots.length - 1;
        firstLater = new int[count + 1];
        int[] frontOfPlace = new int[tree.blocks.length];
        for (int front = 0; front < count; front++) {
            firstLater[front + 1] = firstLater[front] + tree.counts[firstPivots[front + 1] - 1];
            Arrays.fill(frontOfPlace, firstPivots[front], firstPivots[front + 1], front);
        }
        later = new int[firstLater[count]];
        inParent = new int[later.length];
        parents = new int[count];
        firstChildren = new int[count];
        nextSiblings = new int[count];
        slotsOfLinks = new int[matrix.firstLink(tree.blocks.length)];
        Arrays.fill(firstChildren, NONE);
        int[] seenBy = new int[tree.blocks.length];
        int[] slots = new int[tree.blocks.length];
        Arrays.fill(seenBy, NONE);
        for (int front = 0; front < count; front++) {
            collectLater(matrix, front, seenBy);
            number(matrix, front, slots);
            parents[front] = reach(front) == 0 ? NONE : frontOfPlace[later[firstLater[front]]];
            if (parents[front] != NONE) {
                nextSiblings[front] = firstChildren[parents[front]];
                firstChildren[parents[front]] = front;
            }
        }
    }

    private static int[] divide(EliminationTree tree) {
        int[] firsts = new int[tree.blocks.length + 1];
        int fronts = 0;
        double needed = 0;
        for (int place = 0; place < tree.blocks.length; place++) {
            double width = fronts == 0 ? 0 : place - firsts[fronts - 1] + 1;
            double stored = width * (tree.counts[place] + (width + 1) / 2);
            needed += tree.counts[place] + 1;
            if (place == 0 || tree.parents[place - 1] != place || stored - needed > ZEROS * stored) {
                firsts[fronts++] = place;
                needed = tree.counts[place] + 1;
            }
        }
        firsts[fronts] = tree.blocks.length;
        return Arrays.copyOf(firsts, fronts + 1);
    }

    private void collectLater(SparseBlocks matrix, int front, int[] seenBy) {
        int end = firstPivots[front + 1];
        int next = firstLater[front];
        for (int child = firstChildren[front]; child != NONE; child = nextSiblings[child]) {
            for (int k = firstLater[child]; k < firstLater[child + 1]; k++) {
                if (later[k] >= end && seenBy[later[k]] != front) {
                    seenBy[later[k]] = front;
                    later[next++] = later[k];
                }
            }
        }
        for (int pivot = firstPivots[front]; pivot < end; pivot++) {
            int block = tree.blocks[pivot];
            for (int link = matrix.firstLink(block); link < matrix.firstLink(block + 1); link++) {
                int place = tree.places[matrix.neighbour(link)];
                if (place >= end && seenBy[place] != front) {
                    seenBy[place] = front;
                    later[next++] = place;
                }
            }
        }
        Arrays.sort(later, firstLater[front], next);
    }

    private void number(SparseBlocks matrix, int front, int[] slots) {
        for (int slot = 0; slot < pivots(front) + reach(front); slot++) {
            slots[place(front, slot)] = slot;
        }
        for (int child = firstChildren[front]; child != NONE; child = nextSiblings[child]) {
            for (int k = firstLater[child]; k < firstLater[child + 1]; k++) {
                inParent[k] = slots[later[k]];
            }
        }
        for (int pivot = firstPivots[front]; pivot < firstPivots[front + 1]; pivot++) {
            int block = tree.blocks[pivot];
            for (int link = matrix.firstLink(block); link < matrix.firstLink(block + 1); link++) {
                int place = tree.places[matrix.neighbour(link)];
                slotsOfLinks[link] = place > pivot ? slots[place] : NONE;
            }
        }
    }

    int pivots(int front) {
        return firstPivots[front + 1] - firstPivots[front];
    }

    /** Returns the number of a front's later places. */
    int reach(int front) {
        return firstLater[front + 1] - firstLater[front];
    }

    int place(int front, int slot) {
        int pivots = pivots(front);
        return slot < pivots ? firstPivots[front] + slot : later[firstLater[front] + slot - pivots];
    }
}
