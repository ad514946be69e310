package org.otsm.procrustes.format;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Inputs;
import org.otsm.api.table.RowCursor;

/** A table whose cells name landmarks: by their names if all are such, and else by their numbers from 1. */
final class PointTable {
    private final Path file;
    private final List<List<String>> rows = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();
    private final int landmarks;
    private final boolean named;

    /** Takes the usual names of its columns. With none, it may have any number of columns. */
    PointTable(Inputs inputs, Path file, List<String> header, List<String> names) {
        this.file = file;
        landmarks = names.size();
        IntStream.range(0, names.size()).forEach(k -> places.putIfAbsent(names.get(k), k));
        try (RowCursor cursor = inputs.records(file).open()) {
            List<Integer> columns = columns(cursor, header);
            // Without a header of its own, a table of names would lose its first row to one.
            if (cursor.hasHeader()
                    && columns.stream()
                            .map(cursor.columns()::get)
                            .allMatch(name ->
                                    places.containsKey(name) && !name.matches("\\d+") && !header.contains(name))) {
                rows.add(columns.stream().map(cursor.columns()::get).toList());
                lines.add(file + ", its first line");
            }
            while (cursor.next()) {
                rows.add(columns.stream()
                        .map(j -> plain(cursor.text(j)))
                        .filter(cell -> !header.isEmpty() || !cell.isEmpty())
                        .toList());
                lines.add(cursor.place());
            }
        }
        named = places.size() == names.size()
                && (rows.stream().allMatch(places.keySet()::containsAll)
                        || names.stream().allMatch(name -> name.matches("\\d+")));
    }

    /** NumPy and spreadsheets write a whole number as a floating one. */
    private static String plain(String cell) {
        return cell.matches("\\d{1,9}\\.0{1,20}|\\d(\\.\\d{1,20})?[eE]\\+?0?\\d")
                ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
                : cell;
    }

    /** R and pandas write row numbers in front, under no name. */
    private List<Integer> columns(RowCursor cursor, List<String> header) {
        List<String> given = cursor.columns().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (!header.isEmpty() && given.containsAll(header)) {
            return header.stream().map(given::indexOf).toList();
        }
        boolean counted = cursor.hasHeader()
                && given.size() > Math.max(1, header.size())
                && given.get(0).matches("|v1|x|unnamed: 0|\\.\\.\\.1")
                && (!header.isEmpty() || !given.get(1).equals("v2"));
        List<Integer> columns =
                IntStream.range(counted ? 1 : 0, given.size()).boxed().toList();
        if (!header.isEmpty() && columns.size() != header.size()) {
            throw new InputException(file + " has " + columns.size() + " columns; give it the " + header.size()
                    + " columns " + String.join(", ", header));
        }
        if (header.isEmpty()
                && cursor.hasHeader()
                && columns.size() > 1
                && !columns.stream()
                        .allMatch(j -> given.get(j).matches("v\\d+")
                                || places.containsKey(cursor.columns().get(j)))) {
            throw new InputException(file + " has the columns " + Report.some(cursor.columns())
                    + "; keep only the one that lists the points");
        }
        return columns;
    }

    /** Adds each row's places to something in turn, and gives any refusal that row's line. */
    <T> T fold(T start, BiFunction<T, int[], T> step) {
        T folded = start;
        for (int k = 0; k < rows.size(); k++) {
            try {
                folded = step.apply(
                        folded, rows.get(k).stream().mapToInt(this::place).toArray());
            } catch (InputException fault) {
                throw new InputException(lines.get(k) + ": " + fault.getMessage(), fault);
            }
        }
        return folded;
    }

    private int place(String cell) {
        int place = named || !cell.matches("\\d{1,9}") ? places.getOrDefault(cell, -1) : Integer.parseInt(cell) - 1;
        if (place < 0 || place >= landmarks) {
            throw new InputException("there is no landmark \"" + cell + "\" among the " + landmarks
                    + "; give its name or its number from 1, and --curves if it is a point of the files' curves");
        }
        return place;
    }
}
