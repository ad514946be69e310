package org.otsm.io;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the column of row ids. */
final class IdColumn {
    private static final Pattern ID_NAME = Pattern.compile(
            "(?i:ids?|iid|eid|identifier|(sample|subject|specimen|patient|individual|landmark|row|case|site|obs|observation)s?"
                    + "[ _.-]?(id|name|names|no|nr|number)?|name|index|.*[ _.-]id|id[ _.-].*)|.*[a-z]I[Dd]");

    /** What pandas and R call a column of row numbers that they read back. */
    private static final Pattern UNNAMED = Pattern.compile("|Unnamed: 0(\\.\\d+)?|\\.\\.\\.1");

    /** Fewer rows than this may count 1, 2, 3 by chance. */
    private static final int TELLING_ROWS = 5;

    private final Source source;
    private final List<Line> data;
    private final List<Integer> columns;
    private final Optional<Line> header;

    IdColumn(Source source, List<Line> data, List<Integer> columns, Optional<Line> header) {
        this.source = source;
        this.data = data;
        this.columns = columns;
        this.header = header;
    }

    static boolean isIdName(String name) {
        return ID_NAME.matcher(name).matches();
    }

    /** Returns whether the cells count up by one from 0 or 1. */
    static boolean countsRows(List<String> cells) {
        return countsRows(cells, true);
    }

    static boolean countsRows(List<String> cells, boolean fromStart) {
        if (cells.isEmpty() || !cells.stream().allMatch(cell -> Cells.isDecimal(cell, '.'))) {
            return false;
        }
        double first = Cells.value(cells.get(0));
        return (!fromStart || first == 0 || first == 1)
                && IntStream.range(0, cells.size()).allMatch(k -> Cells.value(cells.get(k)) == first + k);
    }

    /** Returns the column that the user named. */
    OptionalInt named(String choice) {
        OptionalInt match = first(j -> header.isPresent() && name(j).equals(Cells.label(choice)));
        if (match.isPresent() || choice.equals("none")) {
            return match;
        }
        if (choice.equals("first")) {
            return OptionalInt.of(columns.get(0));
        }
        throw source.error("there is no column " + Cells.quoted(choice)
                + " to take ids from; give --ids a column's name, first or none");
    }

    /** Prefers a column that is called an id, then a first column of names, then one that only labels the rows. */
    OptionalInt detect(boolean numbersMayBeIds) {
        if (columns.size() < 2) {
            return OptionalInt.empty();
        }
        int first = columns.get(0);
        int lead = isRowNumbers(first) ? columns.get(1) : first;
        List<IntPredicate> rules = List.of(
                j -> name(j).equalsIgnoreCase("id"),
                j -> j == lead && (isCalledId(j) || (isNames(j) && (j == first || isUnique(j)))),
                j -> j == first
                        && header.isPresent()
                        && UNNAMED.matcher(name(j)).matches()
                        && isLabels(j),
                j -> isCalledId(j) && isUnique(j),
                j -> isNames(j)
                        && isUnique(j)
                        && columns.stream().filter(this::isNames).count() == 1,
                j -> j == first && header.isEmpty() && numbersMayBeIds && isCounter(j));
        for (IntPredicate rule : rules) {
            OptionalInt match = first(rule);
            if (match.isPresent()) {
                return match;
            }
        }
        if (numbersMayBeIds && isCounter(first)) {
            source.warn("column " + Cells.quoted(name(first))
                    + " counts the rows, but is read as a variable; if it holds ids, use --ids first");
        }
        return OptionalInt.empty();
    }

    /** Returns whether a column is the unnamed row numbers that R and pandas write in front. */
    boolean isRowNumbers(int column) {
        return header.isPresent()
                && UNNAMED.matcher(name(column)).matches()
                && cells(column).allMatch(Cells::isWhole);
    }

    private OptionalInt first(IntPredicate rule) {
        return columns.stream().mapToInt(j -> j).filter(rule).findFirst();
    }

    private String name(int column) {
        return header.map(line -> Cells.label(line.cell(column))).orElse("");
    }

    private Stream<String> cells(int column) {
        return data.stream().map(line -> line.cell(column));
    }

    private boolean isCalledId(int column) {
        return isIdName(name(column)) && isLabels(column);
    }

    private boolean isLabels(int column) {
        return cells(column).allMatch(cell -> Cells.isWhole(cell) || !Cells.isNumber(cell)) || isNames(column);
    }

    private boolean isNames(int column) {
        return 2
                        * cells(column)
                                .filter(cell -> !Cells.isDecimal(cell, '.') && Cells.isName(cell))
                                .count()
                > data.size();
    }

    private boolean isUnique(int column) {
        return cells(column).distinct().count() == data.size();
    }

    private boolean isCounter(int column) {
        return data.size() >= TELLING_ROWS && countsRows(cells(column).toList());
    }
}
