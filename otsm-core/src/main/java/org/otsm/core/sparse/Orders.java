package org.otsm.core.sparse;

import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.SparseCholesky;

/** The last order that a run has found, for the next matrix with the same links. Thread-safe. */
public final class Orders {
    private Optional<SparseBlocks> last = Optional.empty();
    private Optional<Elimination> found = Optional.empty();

    /** See {@link Context#sparseCholesky}. */
    public synchronized Optional<SparseCholesky> of(SparseBlocks matrix, Context context) {
        if (last.filter(known -> isAlike(known, matrix)).isEmpty()) {
            found = Elimination.of(matrix, context);
        }
        last = Optional.of(matrix);
        return found.map(order -> order.on(matrix));
    }

    private static boolean isAlike(SparseBlocks known, SparseBlocks matrix) {
        return known.equals(matrix)
                || (known.hasLinksOf(matrix)
                        && IntStream.range(0, known.blocks().count())
                                .allMatch(i -> known.blocks().size(i)
                                        == matrix.blocks().size(i)));
    }
}
