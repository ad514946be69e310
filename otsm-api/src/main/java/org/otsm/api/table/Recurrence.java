package org.otsm.api.table;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** How the values of one column recur in another. */
final class Recurrence {
    /** The log of the odds against chance that count as proof, even among all the pairs of columns that are tried. */
    private static final double BEYOND_CHANCE = 12;

    private final Labels first;
    private final Labels second;
    private final Map<String, Labels.Row> these;
    private final Map<String, Labels.Row> those;
    private final List<String> shared;

    Recurrence(Labels first, Labels second) {
        this.first = first;
        this.second = second;
        these = first.comparableWith(second);
        those = second.comparableWith(first);
        shared = these.keySet().stream().filter(those::containsKey).toList();
    }

    private int fewer() {
        return Math.min(these.size(), those.size());
    }

    /** Returns whether at least half of the shorter column recurs. */
    boolean isOfMost() {
        return shared.size() >= 2 && 2 * shared.size() >= fewer();
    }

    /** Returns whether the two hold nearly the same values. */
    boolean isOfAll() {
        return shared.size() >= 2 && 5 * shared.size() >= 4 * Math.max(these.size(), those.size());
    }

    /** Returns whether more recurs than two unrelated columns would share. */
    boolean isBeyondChance() {
        boolean whole = first.kind() == Labels.Kind.WHOLE && second.kind() == Labels.Kind.WHOLE;
        return whole
                ? isBeyondChance(shared.size())
                : shared.size() >= 2 && (isOfMost() || first.kind() == Labels.Kind.TEXT);
    }

    /**
     * Takes each value to recur with the density of the denser column, and bounds the binomial's tail by Chernoff's rule.
     * Measurements crowd in a part of their range, so that density is tripled.
     */
    private boolean isBeyondChance(int count) {
        double chance = Math.min(1, 3 * Math.max(first.density(), second.density()));
        double share = (double) count / Math.max(1, fewer());
        double surprise = count * Math.log(share / chance)
                + (share == 1 ? 0 : (fewer() - count) * Math.log((1 - share) / (1 - chance)));
        return count >= 3 && share > Math.max(chance, 0.1) && surprise >= BEYOND_CHANCE;
    }

    /** Returns whether the two hold the same numbers in other spellings, such as {@code P-0312} and {@code 312}, beyond chance or in order. */
    boolean isOfDigits() {
        Set<String> digits = those.keySet().stream().map(Spelling::digits).collect(Collectors.toSet());
        int count = (int) these.keySet().stream()
                .map(Spelling::digits)
                .distinct()
                .filter(digits::contains)
                .count();
        return count > shared.size()
                && 5 * count >= 4 * fewer()
                && (first.isAscending()
                        || second.isAscending()
                        || isBeyondChance(count)
                        || (count >= Labels.TELLING_ROWS && digits.stream().allMatch(number -> number.length() >= 4)));
    }

    /** Returns whether the values that recur stand in other rows. */
    boolean isReordered() {
        return shared.stream()
                .anyMatch(
                        value -> row(these, value).number() != row(those, value).number());
    }

    /** Returns whether the rows that this pairs also agree in a column of each table. */
    boolean agreesWith(int firstColumn, int secondColumn) {
        long agreeing = shared.stream()
                .filter(value -> Objects.equals(
                        row(these, value).labels().get(firstColumn),
                        row(those, value).labels().get(secondColumn)))
                .count();
        return 10 * agreeing >= 9L * shared.size();
    }

    private static Labels.Row row(Map<String, Labels.Row> rows, String value) {
        return Objects.requireNonNull(rows.get(value));
    }
}
