package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;
import org.otsm.procrustes.Landmarks;

/** Reads a table with a row for each specimen, and columns such as x1, y1 or nasion.x, nasion.y. */
final class WideTable {
    private static final Pattern AXIS_FIRST =
            Pattern.compile("(?i)(?<axis>[xyz])(?:[ _.-]?0*(?<number>\\d+)|[ _.-](?<name>.+))");
    private static final Pattern AXIS_LAST =
            Pattern.compile("(?i)(?:X?0*(?<number>\\d+)[ _.-]?|(?<name>.+[ _.-]|.*\\d))(?<axis>[xyz])");

    private WideTable() {}

    /** Returns nothing, and reads no row, if the table is one configuration. */
    static Optional<Part> read(Path file, RowCursor cursor, LandmarkReader options, boolean alone) {
        Optional<MorphoJColumns> morphoJ = MorphoJColumns.find(file, cursor.columns());
        if (morphoJ.isPresent()) {
            Map<String, int[]> places =
                    grouped(morphoJ.get().places, morphoJ.get().dimensions(options.dimensions));
            return Optional.of(new Part(
                    file,
                    "MorphoJ export",
                    morphoJ.get().checked(rows(file, cursor, places, options.remarks), options)));
        }
        Map<String, int[]> places = byName(file, cursor.columns());
        if (places.size() < 2
                && options.dimensions.isPresent()
                && (alone || cursor.columns().size() > options.dimensions.getAsInt())) {
            places = inOrder(file, cursor.columns(), options.dimensions.getAsInt());
        }
        if (places.size() < 2) {
            if (alone && cursor.columns().size() > 3) {
                throw new InputException(
                        file
                                + ": the columns are neither specimen, landmark, x, y nor x1, y1, x2, y2 and so on; name them so, or if each row is one specimen's coordinates, give --dimensions");
            }
            return Optional.empty();
        }
        return Optional.of(new Part(file, "wide table", rows(file, cursor, places, options.remarks)));
    }

    private static Landmarks rows(Path file, RowCursor cursor, Map<String, int[]> places, Remarks remarks) {
        List<int[]> columns = List.copyOf(places.values());
        Set<Integer> used =
                columns.stream().flatMapToInt(Arrays::stream).boxed().collect(Collectors.toSet());
        List<String> others = IntStream.range(0, cursor.columns().size())
                .filter(j -> !used.contains(j))
                .mapToObj(cursor.columns()::get)
                .toList();
        remarks.setAsideColumns(file, others);
        List<Matrix> specimens = new ArrayList<>();
        List<String> ids = new ArrayList<>();
        Map<String, List<String>> facts = new LinkedHashMap<>();
        int[] classifiers = IntStream.range(0, cursor.columns().size())
                .filter(j -> !used.contains(j))
                .limit(Columns.MOST_FACTS)
                .toArray();
        while (cursor.next()) {
            ids.add(cursor.id());
            for (int j : classifiers) {
                facts.computeIfAbsent(cursor.columns().get(j), unused -> new ArrayList<>())
                        .add(new Columns(cursor).text(j));
            }
            specimens.add(Matrix.of(columns.size(), columns.get(0).length, (k, j) -> cursor.number(columns.get(k)[j])));
        }
        return Landmarks.of(specimens)
                .withIds(ids)
                .withNames(List.copyOf(places.keySet()))
                .withMetadata(facts);
    }

    /** Returns each landmark's columns, or none if the names do not pair x with y. */
    private static Map<String, int[]> byName(Path file, List<String> columns) {
        Map<String, int[]> places = new LinkedHashMap<>();
        for (int j = 0; j < columns.size(); j++) {
            // A header that repeats x and y is read, as by R, as x, y, x.1, y.1 and so on.
            String column = columns.get(j);
            Matcher first = AXIS_FIRST.matcher(columns.contains(column + ".1") ? column + ".0" : column);
            Matcher last = AXIS_LAST.matcher(column);
            Matcher match = last.matches() ? last : first;
            if (match.matches()) {
                String name = Objects.requireNonNullElseGet(
                        match.group("number"), () -> match.group("name").replaceFirst("[ _.-]$", ""));
                int[] axes = places.computeIfAbsent(name, unused -> new int[] {-1, -1, -1});
                int axis = "xyz".indexOf(match.group("axis").toLowerCase(Locale.ROOT));
                if (axes[axis] >= 0) {
                    throw new InputException(file + ": the columns \"" + columns.get(axes[axis]) + "\" and \""
                            + columns.get(j) + "\" name the same coordinate; rename one");
                }
                axes[axis] = j;
            }
        }
        if (places.values().stream()
                        .filter(axes -> axes[0] >= 0 && axes[1] >= 0)
                        .count()
                < 2) {
            return Map.of();
        }
        int dimensions = places.values().stream().anyMatch(axes -> axes[2] >= 0) ? 3 : 2;
        places.replaceAll((name, axes) -> {
            for (int axis = 0; axis < dimensions; axis++) {
                if (axes[axis] < 0) {
                    throw new InputException(file + ": landmark " + name + " has no column for " + "xyz".charAt(axis)
                            + "; add it, or rename the columns that are no coordinates");
                }
            }
            return Arrays.copyOf(axes, dimensions);
        });
        return places;
    }

    private static Map<String, int[]> inOrder(Path file, List<String> columns, int dimensions) {
        // Numbered columns of one name, such as V1, are the coordinates if they are most.
        Map<String, List<Integer>> byStem = IntStream.range(0, columns.size())
                .boxed()
                .collect(Collectors.groupingBy(j -> columns.get(j).replaceFirst("\\d+$", "")));
        int[] used = byStem.values().stream()
                .filter(same -> 2 * same.size() > columns.size())
                .findAny()
                .map(same -> same.stream().mapToInt(j -> j))
                .orElseGet(() -> IntStream.range(0, columns.size()))
                .toArray();
        if (used.length % dimensions != 0) {
            throw new InputException(file + ": " + used.length + " columns do not divide into landmarks of "
                    + dimensions + " coordinates; remove those that are no coordinates");
        }
        return grouped(used, dimensions);
    }

    private static Map<String, int[]> grouped(int[] used, int dimensions) {
        Map<String, int[]> places = new LinkedHashMap<>();
        for (int first = 0; first < used.length; first += dimensions) {
            places.put(Integer.toString(places.size() + 1), Arrays.copyOfRange(used, first, first + dimensions));
        }
        return places;
    }
}
