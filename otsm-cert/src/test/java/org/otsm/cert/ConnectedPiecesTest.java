package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.SparseBlocks;

class ConnectedPiecesTest {
    private static final Matrix ONE = Matrix.identity(1, 1);

    @Test
    void eachPieceGetsColumnsOfItsOwn() {
        SparseBlocks links = SparseBlocks.builder(Blocks.uniform(5, 1))
                .add(0, 3, ONE)
                .add(4, 1, ONE)
                .build();
        assertThat(ConnectedPieces.split(Matrix.of(5, 1, (i, j) -> i + 1), links))
                .isEqualTo(Matrix.ofRows(new double[][] {{1, 0, 0}, {0, 2, 0}, {0, 0, 3}, {4, 0, 0}, {0, 5, 0}}));
    }

    @Test
    void tooManyPiecesLeaveThePointWhole() {
        Matrix point = Matrix.of(21, 1, (i, j) -> 1);
        assertThat(ConnectedPieces.split(
                        point, SparseBlocks.builder(Blocks.uniform(21, 1)).build()))
                .isEqualTo(point);
    }
}
