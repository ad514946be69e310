package org.otsm.core;

import java.util.Random;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;

/** Sparse matrices for tests, of the shapes that an ordering and a factorization treat differently. */
enum Graphs {
    CHAIN {
        @Override
        boolean joins(int i, int j, Random random) {
            return j == i + 1;
        }
    },
    GRID {
        @Override
        boolean joins(int i, int j, Random random) {
            return j == i + 9 || (j == i + 1 && j % 9 != 0);
        }
    },
    HUBS {
        @Override
        boolean joins(int i, int j, Random random) {
            return i < 2 || random.nextInt(400) == 0;
        }
    },
    PIECES {
        @Override
        boolean joins(int i, int j, Random random) {
            return i % 4 == j % 4 && i % 7 != 0 && j % 7 != 0 && random.nextInt(6) == 0;
        }
    },
    CROWDED {
        @Override
        boolean joins(int i, int j, Random random) {
            return random.nextInt(5) == 0;
        }
    };

    abstract boolean joins(int i, int j, Random random);

    /** Returns a symmetric matrix with Gaussian blocks on the graph's edges, and on the diagonal of every third node. */
    Matrix gaussian(Blocks blocks, Random random) {
        MatrixBuffer s = MatrixBuffer.zeros(blocks.dimension(), blocks.dimension());
        for (int i = 0; i < blocks.count(); i++) {
            for (int j = i; j < blocks.count(); j++) {
                if (i == j ? i % 3 == 0 : joins(i, j, random)) {
                    fill(s, blocks, i, j, random);
                }
            }
        }
        return s.symmetricPart();
    }

    private static void fill(MatrixBuffer s, Blocks blocks, int i, int j, Random random) {
        for (int row = blocks.start(i); row < blocks.end(i); row++) {
            for (int column = blocks.start(j); column < blocks.end(j); column++) {
                s.set(row, column, random.nextGaussian());
            }
        }
    }

    /** Returns the nonzero blocks of a matrix. Each link is added in two halves, one in either direction. */
    static SparseBlocks sparse(Matrix s, Blocks blocks) {
        SparseBlocks.Builder builder = SparseBlocks.builder(blocks);
        for (int i = 0; i < blocks.count(); i++) {
            for (int j = 0; j < blocks.count(); j++) {
                Matrix block = s.slice(blocks.start(i), blocks.end(i), blocks.start(j), blocks.end(j));
                if (block.largestEntry() > 0) {
                    builder.add(i, j, block.times(i == j ? 1 : 0.5));
                }
            }
        }
        return builder.build();
    }
}
