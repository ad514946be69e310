package org.otsm.io;

/** What a stored table's rows are, which decides what may be taken for their labels. */
enum Role {
    /** Samples, whose ids may be numbers. */
    SAMPLES,
    /** Variables, under a header of samples. */
    VARIABLES,
    /** The rows of a matrix, in which a column of numbers is never a label. */
    MATRIX
}
