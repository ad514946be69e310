package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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
    static final Pattern SPECIMEN = Pattern.compile(
            "(?i)(specimen|individual|sample|subject|label|image|model|config(uration)?)s?[ _.]?(id|name|no)?");
    private static final Pattern LANDMARK = Pattern.compile("(?i)(landmark|lm|point|atom)s?[ _.]?(id|name|no)?");
    private static final Pattern FRACTION = Pattern.compile("[+-]?\\d*+[.,]\\d+([eE][+-]?\\d+)?");

    /** A column still names the landmarks if this share of its rows repeat a name within a specimen, which is then refused. */
    private static final double SLIPS = 0.1;

    /** It does so too if each name occurs in this share of the specimens, on average. */
    private static final double RECURRING = 2.0 / 3;

    private final Path file;
    private final Columns columns;
    private final LandmarkReader options;
    private final Map<String, List<Row>> specimens = new LinkedHashMap<>();

    /** The other columns that have one value in each specimen, so far, with those values. */
    private final Map<Integer, Map<String, String>> facts = new LinkedHashMap<>();

    /** The columns that may name the landmarks. */
    private final List<Integer> candidates;

    /** A row's number from 1, its cell in each of the candidates, and its coordinates. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Row(long number, List<String> labels, double[] point) {}

    private LongTable(Path file, Columns columns, List<Integer> candidates, LandmarkReader options) {
        this.file = file;
        this.columns = columns;
        this.candidates = candidates;
        this.options = options;
    }

    /** Returns nothing, and reads no row, unless the header has x, y and a column that can name specimens. */
    static Optional<Part> read(Path file, RowCursor cursor, boolean alone, LandmarkReader options) {
        Columns columns = new Columns(cursor);
        int[] axes = columns.numeric(List.of("x", "y", "z"));
        List<Integer> others = new ArrayList<>(columns.all()
                .filter(j -> Arrays.stream(axes).noneMatch(axis -> axis == j)
                        && !columns.name(j).isEmpty())
                .boxed()
                .toList());
        Optional<Integer> landmark = take(columns, others, LANDMARK);
        Optional<Integer> specimen = take(columns, others, SPECIMEN);
        // Among several files, an id column beside x and y more often names the landmarks of one configuration.
        if (specimen.isEmpty()
                && !others.isEmpty()
                && (landmark.isPresent() || (alone && others.get(0) == Columns.ID))) {
            specimen = Optional.of(others.remove(0));
        }
        if (axes.length < 2 || specimen.isEmpty() || cursor.columns().contains(columns.name(axes[0]) + ".1")) {
            return Optional.empty();
        }
        LongTable table = new LongTable(file, columns, landmark.map(List::of).orElse(List.copyOf(others)), options);
        others.stream().limit(Columns.MOST_FACTS).forEach(j -> table.facts.put(j, new LinkedHashMap<>()));
        table.readRows(specimen.get(), axes);
        OptionalInt naming = landmark.isPresent() ? OptionalInt.of(0) : table.naming();
        naming.ifPresent(k -> others.remove(table.candidates.get(k)));
        options.remarks.setAsideColumns(file, others.stream().map(columns::name).toList());
        return Optional.of(
                new Part(file, "long table", table.landmarks(naming, columns.name(specimen.get()), axes.length)));
    }

    private static Optional<Integer> take(Columns columns, List<Integer> among, Pattern name) {
        Optional<Integer> match = among.stream()
                .filter(j -> name.matcher(columns.name(j)).matches())
                .findFirst();
        match.ifPresent(among::remove);
        return match;
    }

    private InputException empty(String place, int column) {
        return new InputException(place + ": \"" + columns.name(column) + "\" is empty; fill it in on every row");
    }

    private void readRows(int specimen, int[] axes) {
        RowCursor cursor = columns.cursor();
        Map<List<String>, List<String>> shared = new HashMap<>();
        long count = 0;
        while (cursor.next()) {
            String id = columns.text(specimen);
            if (id.isEmpty()) {
                throw empty(cursor.place(), specimen);
            }
            if (!facts.isEmpty()) {
                facts.entrySet()
                        .removeIf(fact -> !fact.getValue()
                                .computeIfAbsent(id, unused -> columns.text(fact.getKey()))
                                .equals(columns.text(fact.getKey())));
            }
            List<String> labels = shared.computeIfAbsent(
                    candidates.stream().map(columns::text).toList(), same -> same);
            specimens
                    .computeIfAbsent(id, unused -> new ArrayList<>())
                    .add(new Row(
                            ++count,
                            labels,
                            Arrays.stream(axes).mapToDouble(cursor::number).toArray()));
        }
    }

    /** Reads the table again, since keeping every row's place would double the memory. */
    private String place(Row row) {
        try (RowCursor again = options.inputs.table(file).open()) {
            for (long k = 0; k < row.number(); k++) {
                again.next();
            }
            return again.place();
        }
    }

    private Stream<Row> rows() {
        return specimens.values().stream().flatMap(List::stream);
    }

    private static long distinct(Stream<Row> rows, int... among) {
        return rows.map(row -> Arrays.stream(among).mapToObj(row.labels()::get).toList())
                .distinct()
                .count();
    }

    /** Finds, whatever it is called, the column whose values differ within a specimen and recur in the others. */
    private OptionalInt naming() {
        long rows = rows().count();
        int[] found = IntStream.range(0, candidates.size())
                .filter(k -> rows > specimens.size()
                        && rows().noneMatch(row ->
                                FRACTION.matcher(row.labels().get(k)).matches())
                        && specimens.values().stream()
                                        .mapToLong(own -> distinct(own.stream(), k))
                                        .sum()
                                >= (1 - SLIPS) * rows
                        && rows >= RECURRING * specimens.size() * distinct(rows(), k))
                .toArray();
        if (found.length > 1 && distinct(rows(), found) > distinct(rows(), found[0])) {
            throw new InputException(file + ": each of the columns "
                    + Report.some(Arrays.stream(found)
                            .mapToObj(k -> columns.name(candidates.get(k)))
                            .toList())
                    + " could name the landmarks, and they disagree; call the right one \"landmark\"");
        }
        OptionalInt naming = Arrays.stream(found).findFirst();
        naming.ifPresent(k -> options.remarks.warn(
                file,
                "the column \"" + columns.name(candidates.get(k))
                        + "\" was taken to name the landmarks, since its values recur in the specimens"));
        return naming;
    }

    private String label(Row row, int candidate) {
        if (row.labels().get(candidate).isEmpty()) {
            throw empty(place(row), candidates.get(candidate));
        }
        return row.labels().get(candidate);
    }

    private Landmarks landmarks(OptionalInt naming, String specimenColumn, int dimensions) {
        if (naming.isEmpty() && rows().count() == specimens.size()) {
            return Landmarks.of(List.of(Matrix.ofRows(rows().map(Row::point).toArray(double[][]::new))))
                    .withIds(List.of(String.valueOf(file.getFileName())))
                    .withNames(List.copyOf(specimens.keySet()));
        }
        List<String> names = naming.isPresent()
                ? rows().map(row -> label(row, naming.getAsInt())).distinct().toList()
                : numbered(specimenColumn);
        LandmarkMemory.require(
                file + ": " + specimens.size() + " specimens of " + names.size() + " landmarks",
                8.0 * dimensions * specimens.size() * names.size(),
                specimens.size(),
                (double) dimensions * names.size());
        List<Matrix> shapes = new ArrayList<>();
        double[] absent = PointList.absent();
        specimens.forEach((id, rows) -> {
            Map<String, double[]> points = new HashMap<>();
            for (Row row : rows) {
                String name = naming.isPresent() ? label(row, naming.getAsInt()) : names.get(points.size());
                if (points.put(name, row.point()) != null) {
                    throw new InputException(place(row) + ": specimen " + id + " has landmark " + name
                            + " twice; give each specimen its own id, and each landmark one row");
                }
            }
            shapes.add(Matrix.of(names.size(), dimensions, (k, j) -> points.getOrDefault(names.get(k), absent)[j]));
        });
        Map<String, List<String>> metadata = new LinkedHashMap<>();
        facts.forEach((column, values) -> metadata.put(columns.name(column), List.copyOf(values.values())));
        return Landmarks.of(shapes)
                .withIds(List.copyOf(specimens.keySet()))
                .withNames(names)
                .withMetadata(metadata);
    }

    private List<String> numbered(String specimenColumn) {
        int most = specimens.values().stream().mapToInt(List::size).max().orElse(0);
        specimens.forEach((id, rows) -> {
            if (rows.size() != most) {
                throw new InputException(
                        place(rows.get(0)) + ": specimen " + id + " has " + rows.size() + " rows, but another has "
                                + most + "; add a column \"landmark\", so that rows can be matched");
            }
        });
        options.remarks.warn(
                file,
                "no column names the landmarks, so the " + most + " rows of each " + specimenColumn
                        + " were taken as its landmarks, in order");
        return IntStream.rangeClosed(1, most).mapToObj(Integer::toString).toList();
    }
}
