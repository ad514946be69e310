package org.otsm.cert;

/** The sizes of rounding errors in double precision. */
final class Rounding {
    /** The relative error of one operation, with 1% to spare for the higher-order terms of every bound built on it. */
    static final double UNIT = 1.01 * 0x1p-53;

    private Rounding() {}

    /** Returns the relative error of a sum or inner product of this many terms, in any order. */
    static double of(double terms) {
        return terms * UNIT;
    }
}
