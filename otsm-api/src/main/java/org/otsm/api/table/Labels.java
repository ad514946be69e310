package org.otsm.api.table;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * One column that could hold ids, and what its values are like. Of a long column it keeps the values with the least
 * hashes, so that two columns keep the same part of what they share, in whatever order they list it.
 */
final class Labels {
    /** What the values are, from the narrowest kind to none that an id has. */
    enum Kind {
        WHOLE,
        /** Such as 12.1, which is more often a measurement. */
        DOTTED,
        TEXT,
        MEASURED
    }

    /**
     * Where a value stands.
     *
     * @param number the row's number from 0
     * @param labels the values of all the table's candidates in that row, by column
     */
    record Row(long number, Map<Integer, String> labels) {}

    private record Key(long hash, String value) {}

    private static final int KEPT = 2000;

    /** Fewer rows than this may rise, or count 1, 2, 3, by chance. */
    static final int TELLING_ROWS = 5;

    private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");
    private static final Pattern DOTTED = Pattern.compile("\\d{1,12}\\.\\d{1,3}");
    private static final Pattern NUMBER = Pattern.compile("[-+−]?[\\d.,]+([eE][-+]?\\d+)?");
    private static final Pattern MISSING = Pattern.compile("(?i)|n/?a|#n/a|<na>|nan|null|none|[.?]");

    /** Where it stands, or {@link View#OWN_IDS}. */
    final int column;

    final String name;

    private final TreeMap<Key, Row> kept =
            new TreeMap<>(Comparator.comparingLong(Key::hash).thenComparing(Key::value));
    private Kind kind = Kind.WHOLE;
    private long rows;
    private long numbers;
    private long texts;
    private long faults;
    private boolean ascending = true;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double last = Double.NEGATIVE_INFINITY;
    private int shortest = Integer.MAX_VALUE;
    private int longest;

    Labels(int column, String name) {
        this.column = column;
        this.name = name;
    }

    void add(String value, Row row) {
        rows++;
        if (MISSING.matcher(value).matches()) {
            faults++;
            return;
        }
        boolean whole = WHOLE.matcher(value).matches();
        if (whole || DOTTED.matcher(value).matches()) {
            addNumber(Double.parseDouble(value), whole);
        } else if (!isOwn() && value.length() < 19 && NUMBER.matcher(value).matches()) {
            kind = Kind.MEASURED;
            return;
        } else {
            texts++;
        }
        shortest = Math.min(shortest, value.length());
        longest = Math.max(longest, value.length());
        faults += kept.putIfAbsent(key(value), row) == null ? 0 : 1;
        if (kept.size() > KEPT) {
            kept.pollLastEntry();
        }
    }

    private void addNumber(double value, boolean whole) {
        numbers++;
        kind = kind == Kind.WHOLE && !whole ? Kind.DOTTED : kind;
        // Codes such as 1.9 and 1.10 rise in their whole part.
        ascending &= whole ? value > last : Math.floor(value) >= Math.floor(last);
        last = value;
        least = Math.min(least, value);
        most = Math.max(most, value);
    }

    private static Key key(String value) {
        return new Key(new SplittableRandom(Spelling.digits(value).hashCode()).nextLong(), value);
    }

    Kind kind() {
        return kind != Kind.MEASURED && texts > numbers ? Kind.TEXT : kind;
    }

    long rows() {
        return rows;
    }

    /** Returns whether this is the id column that its table suggested. */
    boolean isOwn() {
        return column == View.OWN_IDS;
    }

    /** A few gaps or repeats are mistakes in an id column, which must be reported and not make it a variable. */
    boolean isNearlyDistinct() {
        return kind() != Kind.MEASURED && faults <= Math.max(rows < 4 ? 0 : 1, rows / 10) && rows >= 2;
    }

    boolean isDistinct() {
        return isNearlyDistinct() && faults == 0;
    }

    boolean isAscending() {
        return ascending && texts == 0 && rows >= TELLING_ROWS;
    }

    /** Returns whether it counts up by one. */
    boolean isCounter() {
        return isAscending() && kind() == Kind.WHOLE && density() == 1;
    }

    /** Returns the number of digits that all its whole numbers have, or 0 if they differ. */
    int commonLength() {
        return kind() == Kind.WHOLE && shortest == longest ? longest : 0;
    }

    /** Returns the share of the whole numbers in its range that it holds. */
    double density() {
        return kind() == Kind.WHOLE ? Math.min(1, numbers / (most - least + 1)) : 0;
    }

    /** Returns the kept values that another column would have kept too, with their rows. */
    Map<String, Row> comparableWith(Labels other) {
        Map<String, Row> values = new LinkedHashMap<>();
        (other.kept.size() < KEPT ? kept : kept.headMap(other.kept.lastKey(), true))
                .forEach((key, row) -> values.put(key.value(), row));
        return values;
    }
}
