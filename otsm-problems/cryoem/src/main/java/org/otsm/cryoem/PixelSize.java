package org.otsm.cryoem;

import java.math.BigDecimal;
import java.math.MathContext;

/** Compares and prints sizes of pixels. */
final class PixelSize {
    /** Files round their sizes to three or four digits, and a smaller difference moves the edge of no box by a pixel. */
    private static final double ROUNDING = 1e-3;

    private PixelSize() {}

    static boolean alike(double one, double other) {
        return Math.abs(one - other) <= ROUNDING * Math.max(one, other);
    }

    static String text(double angstrom) {
        return BigDecimal.valueOf(angstrom)
                .round(new MathContext(5))
                .stripTrailingZeros()
                .toPlainString();
    }
}
