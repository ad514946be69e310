package org.otsm.core.start;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;
import org.otsm.core.sparse.Laplacian;

/**
 * The chordal relaxation of a sparse problem with square blocks: hold one block, and solve the {@link Laplacian} for the rest. Each
 * block is projected as soon as it is known. The plain solution shrinks with its distance from the held block, and underflows on a long chain.
 */
final class ChordalStart {
    private ChordalStart() {}

    static Optional<Matrix> of(TraceSum sum, Context context) {
        int rank = sum.rank();
        return Laplacian.of(sum, context)
                .filter(Laplacian::isCheap)
                .flatMap(Laplacian::factor)
                .map(factor -> {
                    Projection projection = Projection.onto(sum);
                    MatrixBuffer solved = MatrixBuffer.zeros(rank, rank);
                    MatrixBuffer nearest = MatrixBuffer.zeros(rank, rank);
                    return factor.extend(rank, (block, columns, row) -> {
                        for (int j = 0; j < rank; j++) {
                            System.arraycopy(columns[j], row, solved.column(j), 0, rank);
                        }
                        projection.project(block, solved, nearest);
                        for (int j = 0; j < rank; j++) {
                            System.arraycopy(nearest.column(j), 0, columns[j], row, rank);
                        }
                    });
                });
    }
}
