package org.otsm.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.LongStream;

/**
 * Spells the doubles that are written without an exponent, from 0.001 up to 10⁷, with the fewest digits that read back
 * as the same number. The text is Jackson's; but that makes three objects for each, and took longer on a biobank's scores
 * than the analysis.
 */
final class Decimals {
    /** The most bytes that writing one number touches. */
    static final int LONGEST = 26;

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ZEROS = 0x3030_3030_3030_3030L;

    private static final double[] DECADES = {1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};

    private static final int DIGITS = 17;

    /** Places after the point that give those digits in the first decade. */
    private static final int MOST_PLACES = 19;

    private static final long[] POWERS_OF_5 =
            LongStream.iterate(1, power -> 5 * power).limit(MOST_PLACES + 1).toArray();

    private Decimals() {}

    static boolean covers(double number) {
        return Math.abs(number) >= DECADES[0] && Math.abs(number) < DECADES[DECADES.length - 1];
    }

    /** Writes a number that is {@link #covers covered}, and returns the place after it. */
    static int write(double number, byte[] target, int start) {
        double size = Math.abs(number);
        int exponent = Math.getExponent(size);
        // 1233/4096 is log₁₀2, which gives the decade or the one below.
        int decade = ((exponent * 1233) >> 12) + 3;
        decade += size >= DECADES[decade + 1] ? 1 : 0;
        int places = MOST_PLACES - decade;
        long whole = (long) size;
        long fraction = shortest(size, exponent, places) - ((whole * POWERS_OF_5[places]) << places);
        target[start] = '-';
        int point = start + (int) (Double.doubleToRawLongBits(number) >>> 63) + Math.max(1, decade - 2);
        for (int k = point - 1, left = (int) whole; k >= point - Math.max(1, decade - 2); k--, left /= 10) {
            target[k] = (byte) ('0' + left % 10);
        }
        target[point] = '.';
        EIGHT_BYTES.set(target, point + 1, ZEROS);
        int missing = Math.max(0, DIGITS - places);
        return digits((fraction * POWERS_OF_5[missing]) << missing, target, point + 1 + Math.max(0, places - DIGITS));
    }

    /** Returns size·10^places, rounded to the hundreds or tens if that is within half a step of the doubles, and else to a whole number. */
    private static long shortest(double size, int exponent, int places) {
        long mantissa = (Double.doubleToRawLongBits(size) & ((1L << 52) - 1)) | (1L << 52);
        // The exact product is mantissa·step in units of 2^−shift, in which the next double is one step away.
        long step = POWERS_OF_5[places];
        int shift = 52 - exponent - places;
        long low = mantissa * step;
        long whole = (Math.multiplyHigh(mantissa, step) << (64 - shift)) | (low >>> shift);
        long rest = low & ((1L << shift) - 1);
        long hundreds = nearest(whole / 100, whole, rest, shift, 100);
        long tens = nearest(whole / 10, whole, rest, shift, 10);
        // Which of them is near enough cannot be predicted, so masks choose in place of branches.
        long chosen = nearest(whole, whole, rest, shift, 1);
        chosen += (tens - chosen) & ((2 * Math.abs(((tens - whole) << shift) - rest) - step) >> 63);
        return chosen + ((hundreds - chosen) & ((2 * Math.abs(((hundreds - whole) << shift) - rest) - step) >> 63));
    }

    /** Rounds whole + rest·2^−shift, which is {@code below} units and a bit, to a multiple of the unit; a tie to an even one. */
    private static long nearest(long below, long whole, long rest, int shift, long unit) {
        long twice = 2 * (((whole - below * unit) << shift) + rest) + (below & 1);
        return unit * (below + (((unit << shift) - twice) >>> 63));
    }

    /** Writes 17 digits, and returns the place after the last that is not 0, or after the first. */
    private static int digits(long value, byte[] target, int start) {
        long high = value / 100_000_000;
        long middle = eight(high % 100_000_000);
        long low = eight(value % 100_000_000);
        target[start] = (byte) ('0' + high / 100_000_000);
        EIGHT_BYTES.set(target, start + 1, middle | ZEROS);
        EIGHT_BYTES.set(target, start + 9, low | ZEROS);
        return start
                + DIGITS
                - (low == 0 ? 8 + Long.numberOfLeadingZeros(middle) / 8 : Long.numberOfLeadingZeros(low) / 8);
    }

    /** Returns a number's eight digits in as many bytes, the first lowest: all halves, then all quarters, divide at once. */
    private static long eight(long value) {
        long halves = (value / 10_000) | ((value % 10_000) << 32);
        long hundreds = ((halves * 10_486) >>> 20) & 0x7f_0000_007fL;
        long quarters = hundreds | ((halves - 100 * hundreds) << 16);
        long tens = ((quarters * 103) >>> 10) & 0xf_000f_000f_000fL;
        return tens | ((quarters - 10 * tens) << 8);
    }
}
