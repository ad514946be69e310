package org.otsm.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes the two ends of a range with enough digits to tell them apart. An end that is a proved limit is rounded outwards. */
final class Interval {
    private static final int CLOSED_DIGITS = 7;
    private static final int OPEN_DIGITS = 10;
    private static final int MOST_DIGITS = 17;

    private Interval() {}

    /** Returns a range with the digits that people read of the part of it that is at stake. */
    static String closed(double value, double limit, double stake) {
        int more = stake == 0 ? 0 : (int) Math.max(0, Math.log10(Math.abs(value / stake)) - 1);
        int digits = Math.min(MOST_DIGITS - 2, CLOSED_DIGITS + more);
        return between(
                text(Math.min(value, limit), digits, RoundingMode.FLOOR),
                text(Math.max(value, limit), digits, RoundingMode.CEILING));
    }

    /** Returns a range with two digits of its width, however narrow it is. */
    static String open(double value, double limit) {
        double ratio = Math.max(Math.abs(value), Math.abs(limit)) / Math.abs(limit - value);
        int digits = (int) Math.max(OPEN_DIGITS, Math.min(MOST_DIGITS, Math.ceil(Math.log10(ratio)) + 2));
        String reached = text(value, digits, RoundingMode.HALF_EVEN);
        return limit >= value
                ? between(reached, text(limit, digits, RoundingMode.CEILING))
                : between(text(limit, digits, RoundingMode.FLOOR), reached);
    }

    private static String between(String lower, String upper) {
        return "between " + lower + " and " + upper;
    }

    private static String text(double value, int digits, RoundingMode mode) {
        return Math.abs(value) < Double.MIN_NORMAL
                ? "0"
                : String.format(
                        Locale.ROOT, "%." + digits + "g", new BigDecimal(value).round(new MathContext(digits, mode)));
    }
}
