package org.otsm.io;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the column of row ids that one table suggests. Comparing it with the other tables of its samples may find a better. */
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

    private static Stream<String> choices(String choice) {
        return Stream.concat(Stream.of(choice), Stream.of(choice.split(",", -1)).map(String::strip))
                .map(Cells::label);
    }

    static boolean isAmong(String choice, Optional<Line> header) {
        return header.filter(line -> choices(choice).anyMatch(line.cells()::contains))
                .isPresent();
    }

    /** Returns the column that the user named. */
    OptionalInt named(String choice) {
        OptionalInt match = choices(choice)
                .map(wanted -> first(j -> header.isPresent() && name(j).equals(wanted)))
                .filter(OptionalInt::isPresent)
                .findFirst()
                .orElse(OptionalInt.empty());
        if (match.isPresent() || choice.equals("none")) {
            return match;
        }
        if (choice.equals("first")) {
            return OptionalInt.of(columns.get(0));
        }
        throw source.error("there is no column " + Cells.quoted(choice)
                + " to take ids from; give --ids a column's name, several with commas between, first or none");
    }

    /** Prefers a column that is called an id, then a first column of names, then one that only labels the rows. */
    OptionalInt detect(Role role) {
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
                j -> j == first && header.isEmpty() && role != Role.MATRIX && isCounter(j),
                j -> j == first
                        && role == Role.VARIABLES
                        && header.isPresent()
                        && isLabels(j)
                        && isUnique(j)
                        && isUnlikeTheRest(j));
        for (IntPredicate rule : rules) {
            OptionalInt match = first(rule);
            if (match.isPresent()) {
                return match;
            }
        }

        return OptionalInt.empty();
    }

    /** Returns whether a column is the unnamed row numbers that R and pandas write in front. */
    boolean isRowNumbers(int column) {
        return header.isPresent()
                && UNNAMED.matcher(name(column)).matches()
                && cells(column).allMatch(Cells::isWhole);
    }

    /** Returns whether a further column of a transposed table holds another code of each variable, and is no sample. */
    boolean isAnnotation(int column) {
        return name(column).matches("(?i).*[ _.-]id") && isLabels(column);
    }

    /** Returns whether the first column differs from the others, by being whole or by having no number in its name. */
    private boolean isUnlikeTheRest(int column) {
        List<Integer> rest = columns.subList(1, columns.size());
        return rest.stream().noneMatch(this::isLabels)
                || (!name(column).matches(".*\\d.*") && rest.stream().allMatch(j -> name(j).matches(".*\\d.*")));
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
