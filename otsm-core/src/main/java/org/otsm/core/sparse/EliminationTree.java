package org.otsm.core.sparse;

import java.util.Arrays;
import java.util.Optional;
import org.otsm.api.model.SparseBlocks;

/**
 * The tree in which each block's parent is the first later one that its column of the factor reaches (Liu 1990). Blocks are
 * known by their <i>place</i>, in an order that has the same fill as the given one and puts every subtree in one range.
 */
final class EliminationTree {
    static final int ROOT = -1;

    /** For each place, its block. */
    final int[] blocks;

    /** For each block, its place. */
    final int[] places;

    final int[] parents;

    /** For each place, the number of blocks in its column of the factor below the diagonal. */
    final int[] counts;

    private EliminationTree(int[] blocks, int[] parents, int[] counts) {
        this.blocks = blocks;
        this.parents = parents;
        this.counts = counts;
        places = inverse(blocks);
    }

    /** Returns the tree of an order, unless the factor would have more than so many blocks. */
    static Optional<EliminationTree> of(SparseBlocks matrix, int[] order, long mostBlocks) {
        int[] places = inverse(order);
        int[] parents = new int[order.length];
        int[] counts = new int[order.length];
        int[] lastRow = new int[order.length];
        long total = 0;
        // A row of the factor is the union of the paths from that row's links up to itself.
        for (int row = 0; row < order.length && total <= mostBlocks; row++) {
            parents[row] = ROOT;
            lastRow[row] = row;
            for (int link = matrix.firstLink(order[row]); link < matrix.firstLink(order[row] + 1); link++) {
                for (int column = places[matrix.neighbour(link)];
                        column < row && lastRow[column] != row;
                        column = parents[column]) {
                    parents[column] = parents[column] == ROOT ? row : parents[column];
                    lastRow[column] = row;
                    counts[column]++;
                    total++;
                }
            }
        }
        return total > mostBlocks ? Optional.empty() : Optional.of(inPostorder(order, parents, counts));
    }

    /** The child with the longest column comes last, so that it can share a front with its parent. */
    private static EliminationTree inPostorder(int[] order, int[] parents, int[] counts) {
        int count = order.length;
        int[] sizes = new int[count];
        int[] heaviest = new int[count];
        Arrays.fill(heaviest, ROOT);
        for (int k = 0; k < count; k++) {
            sizes[k]++;
            int parent = parents[k];
            if (parent != ROOT) {
                sizes[parent] += sizes[k];
                heaviest[parent] =
                        heaviest[parent] == ROOT || counts[k] >= counts[heaviest[parent]] ? k : heaviest[parent];
            }
        }
        int[] moved = new int[count];
        int[] lastFree = new int[count + 1];
        lastFree[count] = count - 1;
        int[] blocks = new int[count];
        int[] movedParents = new int[count];
        int[] movedCounts = new int[count];
        for (int k = count - 1; k >= 0; k--) {
            int parent = parents[k] == ROOT ? count : parents[k];
            boolean last = parent < count && heaviest[parent] == k;
            moved[k] = last ? moved[parent] - 1 : lastFree[parent];
            lastFree[parent] -= last ? 0 : sizes[k];
            lastFree[k] = moved[k] - 1 - (heaviest[k] == ROOT ? 0 : sizes[heaviest[k]]);
            blocks[moved[k]] = order[k];
            movedParents[moved[k]] = parent == count ? ROOT : moved[parent];
            movedCounts[moved[k]] = counts[k];
        }
        return new EliminationTree(blocks, movedParents, movedCounts);
    }

    private static int[] inverse(int[] order) {
        int[] places = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            places[order[k]] = k;
        }
        return places;
    }
}
