package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.RowCursor;
import org.otsm.procrustes.Landmarks;

/** Reads a table with a row for each landmark of each specimen: {@code specimen,landmark,x,y[,z]}. */
final class LongTable {
    private static final Pattern SPECIMEN = Pattern.compile(
            "(?i)(specimen|individual|sample|subject|label|image|model|config(uration)?)s?[ _.]?(id|name|no)?");
    private static final Pattern LANDMARK = Pattern.compile("(?i)(landmark|lm|point|atom)s?[ _.]?(id|name|no)?");

    /** Stands for the id column, wherever the place of a column is needed. */
    private static final int ID = -1;

    private final RowCursor cursor;
    private final Map<String, Integer> names = new LinkedHashMap<>();
    private final Map<String, Map<Integer, double[]>> specimens = new LinkedHashMap<>();

    private LongTable(RowCursor cursor) {
        this.cursor = cursor;
    }

    /** Returns nothing, and reads no row, unless the header has x, y and a column that can name specimens. */
    static Optional<Landmarks> read(Path file, RowCursor cursor, boolean alone, Consumer<String> warnings) {
        LongTable table = new LongTable(cursor);
        int[] axes = Stream.of("x", "y", "z")
                .flatMapToInt(axis -> table.columns()
                        .filter(j -> table.name(j).equalsIgnoreCase(axis))
                        .limit(1))
                .toArray();
        List<Integer> others = new ArrayList<>(table.columns()
                .filter(j -> Arrays.stream(axes).noneMatch(axis -> axis == j)
                        && !table.name(j).isEmpty())
                .boxed()
                .toList());
        Optional<Integer> landmark = table.take(others, LANDMARK);
        Optional<Integer> specimen = table.take(others, SPECIMEN);
        // Among several files, an id column beside x and y more often names the landmarks of one configuration.
        if (specimen.isEmpty() && !others.isEmpty() && (landmark.isPresent() || (alone && others.get(0) == ID))) {
            specimen = Optional.of(others.remove(0));
        }
        if (axes.length < 2 || specimen.isEmpty() || cursor.columns().contains(table.name(axes[0]) + ".1")) {
            return Optional.empty();
        }
        if (!others.isEmpty()) {
            warnings.accept(file + ": these columns are no coordinates, and were passed over: "
                    + Report.some(others.stream().map(table::name).toList()));
        }
        Landmarks read = table.readRows(specimen.get(), landmark, axes);
        if (landmark.isEmpty() && read.names().size() == 1) {
            return Optional.of(Landmarks.of(List.of(Matrix.stacked(read.specimens())))
                    .withIds(List.of(String.valueOf(file.getFileName())))
                    .withNames(read.ids()));
        }
        if (landmark.isEmpty()) {
            warnings.accept(file + ": there is no column \"landmark\", so the "
                    + read.names().size() + " rows of each " + table.name(specimen.get())
                    + " were taken as its landmarks, in order");
        }
        return Optional.of(read);
    }

    private IntStream columns() {
        return IntStream.range(
                cursor.idColumn().isPresent() ? ID : 0, cursor.columns().size());
    }

    private String name(int column) {
        return column == ID ? cursor.idColumn().orElse("") : cursor.columns().get(column);
    }

    private Optional<Integer> take(List<Integer> columns, Pattern name) {
        Optional<Integer> match =
                columns.stream().filter(j -> name.matcher(name(j)).matches()).findFirst();
        match.ifPresent(columns::remove);
        return match;
    }

    private String label(int column) {
        String label = column == ID ? cursor.id() : cursor.text(column).replaceFirst("(?<=^\\d{1,18})\\.0$", "");
        if (label.isEmpty()) {
            throw new InputException(cursor.place() + ": \"" + name(column) + "\" is empty; fill it in on every row");
        }
        return label;
    }

    private Landmarks readRows(int specimen, Optional<Integer> landmark, int[] axes) {
        while (cursor.next()) {
            String id = label(specimen);
            Map<Integer, double[]> points = specimens.computeIfAbsent(id, unused -> new HashMap<>());
            String name = landmark.map(this::label).orElseGet(() -> Integer.toString(points.size() + 1));
            if (points.put(
                            names.computeIfAbsent(name, unused -> names.size()),
                            Arrays.stream(axes).mapToDouble(cursor::number).toArray())
                    != null) {
                throw new InputException(cursor.place() + ": specimen " + id + " has landmark " + name
                        + " twice; give each specimen its own id, and each landmark one row");
            }
        }
        specimens.forEach((id, points) -> {
            if (landmark.isEmpty() && points.size() != names.size()) {
                throw new InputException(
                        cursor.place() + ": specimen " + id + " has " + points.size() + " rows, but another has "
                                + names.size() + "; add a column \"landmark\", so that rows can be matched");
            }
        });
        LandmarkMemory.require(
                cursor.place() + ": " + specimens.size() + " specimens of " + names.size() + " landmarks",
                8.0 * axes.length * specimens.size() * names.size(),
                specimens.size(),
                (double) axes.length * names.size());
        double[] absent = {Double.NaN, Double.NaN, Double.NaN};
        return Landmarks.of(specimens.values().stream()
                        .map(points ->
                                Matrix.of(names.size(), axes.length, (k, j) -> points.getOrDefault(k, absent)[j]))
                        .toList())
                .withIds(List.copyOf(specimens.keySet()))
                .withNames(List.copyOf(names.keySet()));
    }
}
