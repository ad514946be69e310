package org.otsm.api.model;

import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * One solver's passes over S, in which each block sees the blocks before it as already moved. Each pass is a call of
 * {@link #begin}, then of {@link #couple} and {@link #move} for the blocks 0, 1, … in turn; it may be abandoned at any
 * place. That order lets an operator keep partial sums. A sweep is confined to one thread.
 */
public interface Sweep {
    /** Starts a pass from whatever the point now holds. */
    void begin();

    /** Returns Σ tr(Xᵢ′SᵢⱼXⱼ) over i &lt; j. Called only between {@link #begin} and the first move. */
    double coupledSum();

    /** Overwrites {@code target} with Σⱼ Sᵢⱼ Xⱼ over all j ≠ i. */
    void couple(int block, MatrixBuffer target);

    /** Replaces a block of the point. */
    void move(int block, MatrixView next);
}
