package org.otsm.core.operator;

import org.otsm.api.linalg.MatrixBuffer;

/** The sums Σⱼ SᵢⱼXⱼ that a {@link DenseSweep} gathers for its point, rectangle by rectangle. */
interface Coupling {
    /** Starts anew from what the point now holds. Returns false if the upper triangle need not be added. */
    boolean begin();

    /** Takes note that these rows of the point have changed. */
    default void moved(int from, int to) {}

    /** Adds a rectangle of S times those rows of the point. Threads may add to different rows at once. */
    void add(int top, int bottom, int from, int to);

    /** Returns Σ tr(Xᵢ′SᵢⱼXⱼ) over i &lt; j, when just the upper triangle has been added. */
    double upperSum();

    /** Overwrites the target with the sums from a row on, which must be complete. */
    void copyRows(int from, MatrixBuffer target);
}
