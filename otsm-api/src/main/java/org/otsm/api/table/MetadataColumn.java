package org.otsm.api.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.Report;

/**
 * One fact about each sample: a number, or else a level of a factor. Immutable.
 *
 * @since 0.2.0
 */
public final class MetadataColumn {
    /** A cell's text, which is empty if it is missing; its number, or NaN; and where it stands. */
    record Cell(String text, double number, String place) {}

    private static final String NO_GROUP = "(unknown)";

    private final String name;
    private final List<Cell> cells;
    private final boolean numeric;

    MetadataColumn(String name, List<Cell> cells, boolean numeric) {
        this.name = name;
        this.cells = List.copyOf(cells);
        this.numeric = numeric;
    }

    /** Returns the column's name. */
    public String name() {
        return name;
    }

    /** Returns the number of samples. */
    public int size() {
        return cells.size();
    }

    /** Returns whether it holds numbers, and is no factor. */
    public boolean isNumeric() {
        return numeric;
    }

    /** Returns whether a sample has no value. */
    public boolean isMissing(int sample) {
        return numeric ? Double.isNaN(number(sample)) : text(sample).isEmpty();
    }

    /** Returns a sample's value as text, which is empty if it is missing. */
    public String text(int sample) {
        return cells.get(sample).text();
    }

    /** Returns a sample's number, or NaN. */
    public double number(int sample) {
        return cells.get(sample).number();
    }

    /** Returns where a sample's value stands, for messages. */
    public String place(int sample) {
        return cells.get(sample).place() + ", column \"" + name + "\"";
    }

    /** Returns the distinct values: numbers by size, and then texts in alphabetical order. */
    public List<String> levels() {
        return IntStream.range(0, size())
                .filter(sample -> !isMissing(sample))
                .mapToObj(cells::get)
                .sorted(Comparator.comparingDouble(Cell::number)
                        .thenComparing(Cell::text, String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Cell::text))
                .map(Cell::text)
                .distinct()
                .toList();
    }

    /** Returns each sample's level as its group. Those without one form the group "(unknown)", and are warned of. */
    public List<String> groups(Consumer<String> warnings) {
        List<String> groups = IntStream.range(0, size())
                .mapToObj(i -> isMissing(i) ? NO_GROUP : text(i))
                .toList();
        if (groups.contains(NO_GROUP)) {
            warnings.accept(Collections.frequency(groups, NO_GROUP) + " samples have no group, and form " + NO_GROUP
                    + "; the first: " + place(groups.indexOf(NO_GROUP)));
        }
        return groups;
    }

    /** Returns the column of some samples, in the given order. */
    public MetadataColumn select(int... samples) {
        return new MetadataColumn(
                name, Arrays.stream(samples).mapToObj(cells::get).toList(), numeric);
    }

    /** Warns of what is likely to be a slip: levels that differ only in letter case or have one sample, or a few whole numbers that may be codes. */
    public void warnOfDoubts(Consumer<String> warnings) {
        List<String> levels = levels();
        if (numeric
                && levels.size() > 2
                && levels.size() <= Math.min(10, size() / 3)
                && levels.stream().allMatch(level -> level.matches("\\d{1,3}"))) {
            warnings.accept("\"" + name
                    + "\" is taken for a quantity; if its numbers are codes of classes, write factor(" + name + ")");
        }
        Map<String, Long> counts = cells.stream().collect(Collectors.groupingBy(Cell::text, Collectors.counting()));
        List<String> lone = levels.stream()
                .filter(level -> counts.getOrDefault(level, 0L) == 1)
                .toList();
        if (!numeric && !lone.isEmpty() && levels.size() <= size() / 3) {
            warnings.accept("these levels of \"" + name + "\" have only one sample, so check their spelling: "
                    + Report.some(lone));
        }
        for (int k = 1; k < levels.size() && !numeric; k++) {
            if (levels.get(k).equalsIgnoreCase(levels.get(k - 1))) {
                warnings.accept("\"" + levels.get(k - 1) + "\" and \"" + levels.get(k) + "\" are two levels of \""
                        + name + "\"; spell them alike if they are one");
            }
        }
    }
}
