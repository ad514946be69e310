package org.otsm.core.ascent;

import org.otsm.api.model.SparseBlocks;
import org.otsm.core.sparse.Elimination;

/**
 * Composes turns in space along a spanning tree. Along a chain, tiny differences of neighbouring turns add up to whole radians.
 * Such turns do not commute, so taking each by itself would spoil the very differences that a step is for.
 */
final class TurnTree {
    /** The blocks in breadth-first order; and each block's parent, which for a root is itself. */
    private final int[] order;

    private final int[] parents;

    TurnTree(Elimination graph) {
        SparseBlocks matrix = graph.matrix();
        int count = matrix.blocks().count();
        order = new int[count];
        parents = new int[count];
        int reached = 0;
        for (int block = 0; block < count; block++) {
            parents[block] = graph.isRoot(block) ? block : -1;
            if (graph.isRoot(block)) {
                order[reached++] = block;
            }
        }
        for (int k = 0; k < reached; k++) {
            for (int link = matrix.firstLink(order[k]); link < matrix.firstLink(order[k] + 1); link++) {
                int other = matrix.neighbour(link);
                if (parents[other] < 0) {
                    parents[other] = order[k];
                    order[reached++] = other;
                }
            }
        }
    }

    /** Returns for each block the quaternion x, y, z, w of exp(Ω − Ω of its parent) times its parent's. Roots stay. */
    double[] compose(double[] turns) {
        double[] q = new double[4 * order.length];
        for (int block : order) {
            int own = 4 * block;
            int up = 4 * parents[block];
            int i = 3 * block;
            int j = 3 * parents[block];
            // Half of a small turn, beside a real part of 1, is its quaternion to the second order.
            double x = (turns[i] - turns[j]) / 2,
                    y = (turns[i + 1] - turns[j + 1]) / 2,
                    z = (turns[i + 2] - turns[j + 2]) / 2;
            double px = q[up], py = q[up + 1], pz = q[up + 2], pw = up == own ? 1 : q[up + 3];
            double a = px + x * pw + (y * pz - z * py);
            double b = py + y * pw + (z * px - x * pz);
            double c = pz + z * pw + (x * py - y * px);
            double w = pw - (x * px + y * py + z * pz);
            double unit = 1 / Math.sqrt(a * a + b * b + c * c + w * w);
            q[own] = unit * a;
            q[own + 1] = unit * b;
            q[own + 2] = unit * c;
            q[own + 3] = unit * w;
        }
        return q;
    }
}
