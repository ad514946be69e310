package org.otsm.api.table;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The ways in which one id is written by different programs and people. */
final class Spelling {
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

    /** A whole number that went through floating point, as in an array, or in pandas once its column has had a gap. */
    private static final Pattern FLOATING = Pattern.compile("\\d+\\.0|\\d\\.\\d+E\\d\\d?");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d+,\\d+");

    private Spelling() {}

    /** Returns a cell as an id, which is as it was typed unless it went through floating point. */
    static String asId(String cell) {
        if (cell.indexOf('.') >= 0 && FLOATING.matcher(cell).matches()) {
            return new BigDecimal(cell).stripTrailingZeros().toPlainString();
        }
        return cell.indexOf(',') >= 0 && DECIMAL_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell;
    }

    /** Returns what is left of an id without its letter case, punctuation, leading zeros, and the X that R puts before a number. */
    static String plain(String id) {
        return WORD.matcher(id.toLowerCase(Locale.ROOT))
                .results()
                .map(word -> word.group().replaceFirst("^0+(?=\\d)", ""))
                .collect(Collectors.joining("."))
                .replaceFirst("^x\\.(?=\\d)", "");
    }

    /** Returns the digits of an id from the first that is not zero, which {@code P-007} shares with {@code 7}; or the id, if it has none. */
    static String digits(String id) {
        StringBuilder digits = new StringBuilder();
        for (int k = 0; k < id.length(); k++) {
            char c = id.charAt(k);
            if (c >= (digits.isEmpty() ? '1' : '0') && c <= '9') {
                digits.append(c);
            }
        }
        return digits.isEmpty() ? id : digits.toString();
    }

    /** Returns whether most of some names are one stem with a number, as samples are named and variables seldom are. */
    static boolean isSerial(Collection<String> names) {
        Map<String, Long> stems = names.stream()
                .filter(name -> name.chars().anyMatch(Character::isDigit))
                .collect(Collectors.groupingBy(name -> name.split("[\\d\\W_]", 2)[0], Collectors.counting()));
        return stems.entrySet().stream()
                .anyMatch(stem -> 5 * stem.getValue() >= 4L * names.size()
                        && !stem.getKey().matches("(?i)[vxyzq]|pc|dim|comp|var|item|f|factor"));
    }
}
