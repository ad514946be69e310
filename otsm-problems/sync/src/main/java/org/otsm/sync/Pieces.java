package org.otsm.sync;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The connected pieces of a graph, by its edges of positive weight. They are numbered from 0 in the order of their first nodes. */
final class Pieces {
    private final int[] pieceOfNode;
    private final int[] held;
    private final int[] sizes;

    Pieces(Weighted weighted) {
        PoseGraph graph = weighted.graph;
        int[] leaders = IntStream.range(0, graph.ids().size()).toArray();
        for (int edge = 0; edge < graph.edges(); edge++) {
            if (weighted.weight(edge) > 0) {
                join(leaders, graph, edge);
            }
        }
        held = IntStream.range(0, leaders.length)
                .filter(node -> leaders[node] == node)
                .toArray();
        sizes = new int[held.length];
        pieceOfNode = new int[leaders.length];
        for (int node = 0, next = 0; node < leaders.length; node++) {
            pieceOfNode[node] = leaders[node] == node ? next++ : pieceOfNode[leaders[node]];
            sizes[pieceOfNode[node]]++;
        }
        for (int k = graph.fixed().size() - 1; k >= 0; k--) {
            held[pieceOfNode[graph.fixed().get(k)]] = graph.fixed().get(k);
        }
    }

    /** Returns those of some edges that join two pieces when they are taken in turn. */
    static BitSet forest(PoseGraph graph, IntStream edges) {
        int[] leaders = IntStream.range(0, graph.ids().size()).toArray();
        BitSet joining = new BitSet();
        edges.forEachOrdered(edge -> joining.set(edge, join(leaders, graph, edge)));
        return joining;
    }

    private static boolean join(int[] leaders, PoseGraph graph, int edge) {
        int a = leader(leaders, graph.from(edge));
        int b = leader(leaders, graph.to(edge));
        leaders[Math.max(a, b)] = Math.min(a, b);
        return a != b;
    }

    private static int leader(int[] leaders, int node) {
        int at = node;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }

    int count() {
        return held.length;
    }

    int of(int node) {
        return pieceOfNode[node];
    }

    /** Returns the node that fixes a piece's frame: its first fixed one, or else its first. */
    int held(int piece) {
        return held[piece];
    }

    int size(int piece) {
        return sizes[piece];
    }
}
