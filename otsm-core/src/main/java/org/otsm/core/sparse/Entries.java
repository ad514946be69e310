package org.otsm.core.sparse;

/** The blocks of a symmetric matrix with the links of a sparse S. It serves one thread, which adds them to a front's columns. */
public interface Entries {
    /** Adds the lower triangle of a block on the diagonal, whose first row and column are at the given place. */
    void addDiagonal(int block, double[][] columns, int at);

    /** Adds the transpose of a block's link, which lies below the diagonal. */
    void addLink(int block, int link, double[][] columns, int column, int row);
}
