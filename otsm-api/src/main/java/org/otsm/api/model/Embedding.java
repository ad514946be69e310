package org.otsm.api.model;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.spi.Session;

/**
 * Carries a problem that is solved in few coordinates back to the user's many. Block i of the user's point is Vᵢ times
 * the reduced block, where Vᵢ has orthonormal columns.
 *
 * <p>The problem that supplies it vouches that the reduction keeps the optimum. That holds if each Vᵢ spans the range
 * of block row i of S and r directions more. Vᵢ must also span that block of {@link Session#suppliedPoint}.
 */
public interface Embedding {
    /** Returns the blocks as the user knows them. */
    Blocks blocks();

    /** Returns the blocks Vᵢ·Xᵢ, stacked. */
    Matrix lift(MatrixView reduced);

    /** Returns the blocks Vᵢ′·Xᵢ, stacked. */
    Matrix reduce(MatrixView full);
}
