package org.otsm.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds, in the first rows of a table, where the titles end, whether there is a header, and where the data begin. */
final class HeaderFinder {
    /** The header, if there is one, and the rows of the sample that follow it. */
    record Split(Optional<Line> header, List<Line> data) {}

    private static final String SETTLE = "say which with --header yes or --header no";

    private final Source source;
    private final ReadOptions options;
    private final Role role;
    private final List<Line> sample;

    /** The later half of the sample, which is taken to be data. */
    private final List<Line> body;

    private final int width;
    private final int[] numeric;

    HeaderFinder(Source source, Reading reading, List<Line> sample) {
        this.source = source;
        options = reading.options();
        role = reading.role();
        this.sample = sample;
        body = sample.subList(sample.size() / 2, sample.size());
        width = commonest(body, Line::filled);
        numeric = IntStream.range(0, width)
                .filter(j -> body.stream().anyMatch(line -> Cells.isNumber(line.cell(j)))
                        && 2
                                        * body.stream()
                                                .filter(line -> Cells.isWord(line.cell(j)))
                                                .count()
                                <= body.size())
                .toArray();
    }

    /** Returns the commonest value, the larger in a tie. */
    static int commonest(List<Line> lines, Function<Line, Integer> measure) {
        Map<Integer, Long> counts = lines.stream().collect(Collectors.groupingBy(measure, Collectors.counting()));
        return Collections.max(
                counts.keySet(),
                Comparator.<Integer>comparingLong(key -> counts.getOrDefault(key, 0L))
                        .thenComparingInt(key -> key));
    }

    Split split() {
        int names = options.skip().isPresent() ? -1 : lastRowOfNames();
        int first = Math.max(0, names);
        while (names < 0 && first < sample.size() - 1 && isTitleOverNumbers(first)) {
            first++;
        }
        Line top = sample.get(first);
        if (first > 0) {
            source.warn("what stands above line " + top.number() + " was passed over as a title: "
                    + Cells.quoted(sample.get(0).cell(0)));
        }
        boolean header = options.header().orElseGet(() -> names >= 0 || isHeader(top));
        if (names >= 0 && !header) {
            throw source.error(
                    top.number(),
                    "this row holds names, but --header no was given; pass over it with --skip " + top.number());
        }
        return new Split(
                header ? Optional.of(top) : Optional.empty(), sample.subList(first + (header ? 1 : 0), sample.size()));
    }

    /** Returns the place of the last row of names above the first full row of numbers, or −1. */
    private int lastRowOfNames() {
        int found = -1;
        for (int k = 0; k < sample.size() && numeric.length > 0; k++) {
            Line line = sample.get(k);
            if (count(line, Cells::isNumber) > 0
                    && line.filled() >= width
                    && !line.isComment()
                    && !isSetApart(k, found)) {
                break;
            }
            if (isRowOfNames(line)) {
                if (found == k - 1 && found >= 0 && isRival(sample.get(found), line)) {
                    Line above = sample.get(found);
                    throw source.error(
                            line.number(),
                            "both this line (" + Cells.quoted(line.cell(numeric[0])) + ") and line "
                                    + above.number()
                                    + " could be the header, as with a row of units or groups; remove one, or pass over"
                                    + " the upper with --skip " + above.number());
                }
                found = k;
            }
        }
        return found;
    }

    /** Returns whether a row such as "Version,3" stands before any header, and above an empty line and a header. */
    private boolean isSetApart(int place, int found) {
        for (int k = place; found < 0 && k < Math.min(place + 6, sample.size() / 2); k++) {
            if (sample.get(k + 1).number() > sample.get(k).number() + 1) {
                return isRowOfNames(sample.get(k + 1));
            }
        }
        return false;
    }

    private boolean isRowOfNames(Line line) {
        int cells = commonest(body, row -> row.cells().size());
        return line.filled() >= Math.max(1, width - 1)
                && (line.filled() <= cells || !line.isComment())
                && count(line, Cells::isNumber) == 0
                && (count(line, Cells::isName) > 0
                        || (line.filled() == width - 1 && Cells.isName(line.cell(0)) && !line.isComment()));
    }

    private boolean isRival(Line above, Line line) {
        return above.number() + 1 == line.number() && above.filled() == line.filled() && !above.isComment();
    }

    /** Returns whether a row is a comment, or a lone text over a header of numbers or over no header. */
    private boolean isTitleOverNumbers(int place) {
        Line line = sample.get(place);
        boolean lone =
                line.filled() == 1 && width > 2 && Cells.isName(line.cell(0)) && numeric.length > 0 && numeric[0] == 0;
        return options.skip().isEmpty()
                && (lone || (line.isComment() && (count(line, Cells::isNumber) == 0 || line.filled() != width)));
    }

    /** Decides on a first row that holds numbers, or stands over no column of numbers. */
    private boolean isHeader(Line top) {
        // R's write.table gives the row names no heading, so only a header can be one cell short.
        boolean oneShort = role == Role.VARIABLES && top.cells().size() == width - 1;
        if (numeric.length == 0 || oneShort || IdColumn.isIdName(top.cell(0))) {
            return true;
        }
        long words = count(top, Cells::isWord);
        long numbers = count(top, Cells::isNumber);
        if (words > numbers) {
            return true;
        }
        if (role == Role.VARIABLES && words == 1 && Cells.isName(top.cell(0))) {
            return true;
        }
        if (words > 0) {
            int column = Arrays.stream(numeric)
                    .filter(j -> Cells.isWord(top.cell(j)))
                    .findFirst()
                    .orElseThrow();
            throw source.error(
                    top.number(),
                    "column " + (column + 1) + " holds " + Cells.quoted(top.cell(column))
                            + ", which is not a number, so this row is either a header or faulty; " + SETTLE);
        }
        if (role == Role.VARIABLES && numeric[0] > 0 && isDistinctWholeNumbers(top)) {
            source.warn("the whole numbers of line " + top.number()
                    + " were taken for the samples' ids; if they are values, use --header no");
            return true;
        }
        List<String> rest = top.cells().subList(1, Math.max(1, top.filled()));
        if (top.cell(0).isEmpty()
                && body.stream().noneMatch(line -> line.cell(0).isEmpty())) {
            return numeric[0] != 0
                    || IdColumn.countsRows(rest)
                    || IdColumn.countsRows(
                            body.stream().map(line -> line.cell(0)).toList(), false);
        }
        if (numbers >= 2 && sample.size() > 3 && isRisingWholeNumbers(top) && isMostlyFractions()) {
            throw source.error(
                    top.number(), "this row of rising whole numbers may name the columns or be data; " + SETTLE);
        }
        return false;
    }

    private boolean isRisingWholeNumbers(Line line) {
        return count(line, cell -> cell.matches("\\d{1,15}")) == numeric.length
                && IntStream.range(1, numeric.length)
                        .allMatch(k -> Cells.value(line.cell(numeric[k])) > Cells.value(line.cell(numeric[k - 1])));
    }

    private boolean isDistinctWholeNumbers(Line line) {
        return Arrays.stream(numeric)
                        .mapToObj(line::cell)
                        .filter(Cells::isWhole)
                        .distinct()
                        .count()
                == numeric.length;
    }

    private boolean isMostlyFractions() {
        return body.stream().mapToLong(line -> count(line, Cells::isWhole)).sum() < 0.2 * body.size() * numeric.length;
    }

    private long count(Line line, Predicate<String> test) {
        return Arrays.stream(numeric).mapToObj(line::cell).filter(test).count();
    }
}
