package org.otsm.core.sparse;

import java.util.Arrays;
import java.util.Optional;
import org.otsm.api.model.SparseBlocks;

/**
 * Orders the blocks by approximate minimum degree (Amestoy, Davis and Duff 1996). An eliminated node becomes an <i>element</i>,
 * which stands for the clique of its neighbours; nodes with the same neighbours merge, and then weigh more than 1.
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int[] EMPTY = {};

    private final int count;

    /** For a node, its elements and then its other neighbours; for an element, its nodes. */
    private final int[][] lists;

    private final int[] lengths;
    private final int[] elementCounts;

    /** Negative while a node is in the pivot's clique, and 0 once it is merged or eliminated. */
    private final int[] weights;

    /** For a node, a bound on the weight of its neighbours; for an element, the weight of its nodes, or 0 once it is absorbed. */
    private final int[] degrees;

    /** For an element, the weight of its nodes outside the pivot's clique, if its mark is the present one. */
    private final int[] outside;

    private final int[] marks;
    private final int[] clique;
    private final Buckets byDegree;
    private final Buckets byHash;

    /** The nodes that have merged into each, as a ring. */
    private final int[] ring;

    private final int[] order;
    private int ordered;
    private int remaining;
    private int mark;

    /** Sets of nodes under small numbers, each as a doubly linked list. A node is in one at most. */
    private static final class Buckets {
        final int[] heads;
        final int[] next;
        final int[] previous;
        final int[] keys;
        int least;

        Buckets(int count) {
            heads = new int[count + 1];
            next = new int[count];
            previous = new int[count];
            keys = new int[count];
            Arrays.fill(heads, NONE);
        }

        void add(int node, int key) {
            keys[node] = key;
            next[node] = heads[key];
            previous[node] = NONE;
            if (heads[key] != NONE) {
                previous[heads[key]] = node;
            }
            heads[key] = node;
            least = Math.min(least, key);
        }

        void remove(int node) {
            if (next[node] != NONE) {
                previous[next[node]] = previous[node];
            }
            if (previous[node] == NONE) {
                heads[keys[node]] = next[node];
            } else {
                next[previous[node]] = next[node];
            }
        }

        int lowest() {
            while (heads[least] == NONE) {
                least++;
            }
            return heads[least];
        }
    }

    private MinimumDegree(SparseBlocks matrix) {
        count = matrix.blocks().count();
        lists = new int[count][];
        lengths = new int[count];
        elementCounts = new int[count];
        weights = new int[count];
        degrees = new int[count];
        outside = new int[count];
        marks = new int[count];
        clique = new int[count];
        ring = new int[count];
        order = new int[count];
        byDegree = new Buckets(count);
        byHash = new Buckets(count);
        remaining = count;
        // A hub would be scanned at every step, and belongs at the end anyway.
        double hub = Math.max(16, 10 * Math.sqrt(count));
        for (int node = 0; node < count; node++) {
            int first = matrix.firstLink(node);
            lengths[node] = matrix.firstLink(node + 1) - first;
            if (lengths[node] > hub) {
                order[--remaining] = node;
                continue;
            }
            lists[node] = new int[lengths[node]];
            for (int k = 0; k < lengths[node]; k++) {
                lists[node][k] = matrix.neighbour(first + k);
            }
            weights[node] = 1;
            degrees[node] = lengths[node];
            ring[node] = node;
            byDegree.add(node, lengths[node]);
        }
    }

    /** Returns the blocks in their order, unless a clique of more than so many is met. */
    static Optional<int[]> of(SparseBlocks matrix, int largestClique) {
        MinimumDegree graph = new MinimumDegree(matrix);
        while (graph.remaining > 0) {
            if (graph.eliminate(graph.byDegree.lowest()) > largestClique) {
                return Optional.empty();
            }
        }
        return Optional.of(graph.order);
    }

    /** Returns the weight of the pivot's clique. */
    private int eliminate(int pivot) {
        byDegree.remove(pivot);
        remaining -= weights[pivot];
        weights[pivot] = 0;
        int size = gatherClique(pivot);
        measureElements(size);
        for (int k = 0; k < size; k++) {
            prune(clique[k], pivot);
        }
        for (int k = 0; k < size; k++) {
            mergeTwinsOf(clique[k]);
        }
        becomeElement(pivot, size);
        int node = pivot;
        do {
            order[ordered++] = node;
            node = ring[node];
        } while (node != pivot);
        return degrees[pivot];
    }

    /** Collects the pivot's neighbours, and absorbs the elements through which it had them. */
    private int gatherClique(int pivot) {
        int size = gather(lists[pivot], elementCounts[pivot], lengths[pivot], 0);
        for (int k = 0; k < elementCounts[pivot]; k++) {
            int element = lists[pivot][k];
            size = gather(lists[element], 0, lengths[element], size);
            absorb(element);
        }
        return size;
    }

    private int gather(int[] nodes, int from, int to, int gathered) {
        int size = gathered;
        for (int k = from; k < to; k++) {
            int node = nodes[k];
            if (weights[node] > 0) {
                weights[node] = -weights[node];
                byDegree.remove(node);
                clique[size++] = node;
            }
        }
        return size;
    }

    private void absorb(int element) {
        degrees[element] = 0;
        lengths[element] = 0;
        lists[element] = EMPTY;
    }

    private void measureElements(int size) {
        mark++;
        for (int k = 0; k < size; k++) {
            int node = clique[k];
            for (int e = 0; e < elementCounts[node]; e++) {
                int element = lists[node][e];
                outside[element] = (marks[element] == mark ? outside[element] : degrees[element]) + weights[node];
                marks[element] = mark;
            }
        }
    }

    /** Drops from a node's list what the pivot's element covers, and puts that in. A node with nothing else goes with the pivot. */
    private void prune(int node, int pivot) {
        int[] list = lists[node];
        int kept = 0;
        long degree = 0;
        long hash = 0;
        for (int e = 0; e < elementCounts[node]; e++) {
            int element = list[e];
            if (degrees[element] > 0 && outside[element] > 0) {
                degree += outside[element];
                hash += element;
                list[kept++] = element;
            } else {
                absorb(element);
            }
        }
        int elements = kept;
        for (int k = elementCounts[node]; k < lengths[node]; k++) {
            int other = list[k];
            if (weights[other] > 0) {
                degree += weights[other];
                hash += other;
                list[kept++] = other;
            }
        }
        if (kept == 0) {
            remaining += weights[node];
            merge(node, pivot);
            return;
        }
        // The pivot, or an element that it absorbed, has left a free place.
        list[kept] = list[elements];
        list[elements] = pivot;
        elementCounts[node] = elements + 1;
        lengths[node] = kept + 1;
        degrees[node] = (int) Math.min(degrees[node], degree);
        byHash.add(node, (int) (hash % count));
    }

    private void merge(int node, int into) {
        weights[node] = 0;
        lists[node] = EMPTY;
        int after = ring[into];
        ring[into] = ring[node];
        ring[node] = after;
    }

    /** Merges, among the nodes with this one's hash, those with equal lists, and empties that bucket. */
    private void mergeTwinsOf(int member) {
        int key = byHash.keys[member];
        while (weights[member] != 0 && byHash.heads[key] != NONE) {
            int node = byHash.heads[key];
            byHash.remove(node);
            if (byHash.heads[key] != NONE) {
                mark++;
                for (int k = 0; k < lengths[node]; k++) {
                    marks[lists[node][k]] = mark;
                }
            }
            for (int other = byHash.heads[key]; other != NONE; other = byHash.next[other]) {
                if (lengths[other] == lengths[node] && isAllMarked(other)) {
                    byHash.remove(other);
                    weights[node] += weights[other];
                    merge(other, node);
                }
            }
        }
    }

    private boolean isAllMarked(int node) {
        for (int k = 0; k < lengths[node]; k++) {
            if (marks[lists[node][k]] != mark) {
                return false;
            }
        }
        return true;
    }

    private void becomeElement(int pivot, int size) {
        int kept = 0;
        int weight = 0;
        for (int k = 0; k < size; k++) {
            int node = clique[k];
            if (weights[node] != 0) {
                weights[node] = -weights[node];
                weight += weights[node];
                clique[kept++] = node;
            }
        }
        for (int k = 0; k < kept; k++) {
            int node = clique[k];
            degrees[node] = Math.min(degrees[node] + weight, remaining) - weights[node];
            byDegree.add(node, degrees[node]);
        }
        lists[pivot] = kept <= lists[pivot].length ? lists[pivot] : new int[kept];
        System.arraycopy(clique, 0, lists[pivot], 0, kept);
        lengths[pivot] = kept;
        degrees[pivot] = weight;
    }
}
