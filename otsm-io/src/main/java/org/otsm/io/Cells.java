package org.otsm.io;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of a cell can be. */
final class Cells {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", ".", "?");
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+(\\.0*)?");

    /** A number with a unit, a sign of comparison or grouped digits: no number, but no name either. */
    private static final Pattern DRESSED = Pattern.compile("[<>$€£]?\\s*[-+]?\\d[\\d.,'\\s\\u00a0\\u202f]*[%€]?");

    private static final int LONGEST_QUOTE = 40;

    private Cells() {}

    /** Strips white space, the no-break space included. */
    static String trim(String cell) {
        return cell.indexOf('\u00a0') < 0
                ? cell.strip()
                : cell.replace('\u00a0', ' ').strip();
    }

    /** Returns a name or id in one spelling, and without the apostrophe that keeps it from being run as a formula. */
    static String label(String cell) {
        String text = cell.startsWith("'") && CsvSheet.looksLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isInfinite(String cell) {
        return INFINITE.matcher(cell).matches();
    }

    static boolean isLogical(String cell) {
        return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
    }

    /** Returns whether a cell is a number with either decimal mark, finite or not; or TRUE or FALSE, which are 1 and 0. */
    static boolean isNumber(String cell) {
        return isDecimal(cell, '.') || isDecimal(cell, ',') || isInfinite(cell) || isLogical(cell);
    }

    static boolean isWhole(String cell) {
        return WHOLE.matcher(cell).matches();
    }

    static boolean isWord(String cell) {
        return !isNumber(cell) && !isMissing(cell);
    }

    static boolean isName(String cell) {
        return isWord(cell) && !DRESSED.matcher(cell).matches();
    }

    /** Accepts sign, digits, mark and exponent; not Java's hexadecimal or its suffixes, which would make "1d" a number. */
    static boolean isDecimal(String cell, char mark) {
        int start = afterSign(cell, 0);
        int end = afterDigits(cell, start);
        int digits = end - start;
        if (end < cell.length() && cell.charAt(end) == mark) {
            int fraction = end + 1;
            end = afterDigits(cell, fraction);
            digits += end - fraction;
        }
        if (digits > 0 && end < cell.length() && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
            int exponent = afterSign(cell, end + 1);
            end = afterDigits(cell, exponent);
            return end > exponent && end == cell.length();
        }
        return digits > 0 && end == cell.length();
    }

    private static int afterSign(String cell, int place) {
        return place < cell.length() && "+-−".indexOf(cell.charAt(place)) >= 0 ? place + 1 : place;
    }

    private static int afterDigits(String cell, int from) {
        int place = from;
        while (place < cell.length() && cell.charAt(place) >= '0' && cell.charAt(place) <= '9') {
            place++;
        }
        return place;
    }

    /** Returns the value of a cell that {@link #isDecimal}. */
    static double value(String cell) {
        return NumberInput.parseDouble(cell.replace(',', '.').replace('−', '-'), true);
    }

    static String quoted(String cell) {
        return "\"" + (cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "..." : cell) + "\"";
    }
}
