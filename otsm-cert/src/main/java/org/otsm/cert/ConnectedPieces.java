package org.otsm.cert;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;

/** Each connected piece of a sparse S can turn by itself, so X − S is singular along the point's part in each. */
final class ConnectedPieces {
    /** More pieces than this would take too many columns. */
    private static final int MOST = 20;

    private ConnectedPieces() {}

    /** Returns the point's parts side by side, each with zeros in the other pieces; or the point, if there are too many. */
    static Matrix split(Matrix point, SparseBlocks matrix) {
        Blocks blocks = matrix.blocks();
        List<Matrix> parts = new ArrayList<>();
        boolean[] reached = new boolean[blocks.count()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int first = 0; first < reached.length && parts.size() <= MOST; first++) {
            if (reached[first]) {
                continue;
            }
            MatrixBuffer part = MatrixBuffer.zeros(point.rows(), point.columns());
            reached[first] = true;
            for (open.add(first); !open.isEmpty(); ) {
                int block = open.remove();
                part.copyRows(blocks.start(block), point, blocks.start(block), blocks.size(block));
                for (int link = matrix.firstLink(block); link < matrix.firstLink(block + 1); link++) {
                    if (!reached[matrix.neighbour(link)]) {
                        reached[matrix.neighbour(link)] = true;
                        open.add(matrix.neighbour(link));
                    }
                }
            }
            parts.add(part.freeze());
        }
        return parts.size() > MOST ? point : Matrix.beside(parts);
    }
}
