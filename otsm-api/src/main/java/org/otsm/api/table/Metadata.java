package org.otsm.api.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.table.MetadataColumn.Cell;

/**
 * Facts about samples, such as a class, an age or a site: a row for each sample, and a column of numbers or of text for each fact. Immutable.
 *
 * @since 0.2.0
 */
public final class Metadata {
    private static final Pattern FACTOR = Pattern.compile("factor\\((.*)\\)");

    /** A reader of numbers takes these for missing, but they are common names of a treatment or a genotype. */
    private static final Pattern ALSO_LEVELS = Pattern.compile("(?i)none|null");

    private final String name;

    /** The first column is that of the ids, if there is one. */
    private final Map<String, List<Cell>> columns;

    private final boolean hasIds;

    /** The column by which the rows were put in the samples' order. */
    private final Optional<String> key;

    private Metadata(String name, Map<String, List<Cell>> columns, boolean hasIds, Optional<String> key) {
        this.key = key;
        this.name = name;
        this.columns = columns;
        this.hasIds = hasIds;
    }

    /** Returns metadata with no facts yet. */
    public static Metadata of(String name, List<String> ids) {
        return new Metadata(
                name,
                Map.of("", cells(name, ids.size(), row -> ids.get(row), row -> Double.NaN)),
                true,
                Optional.empty());
    }

    /** Returns this metadata with a factor, in which empty text is a missing value. */
    public Metadata withFactor(String column, List<String> levels) {
        return with(column, cells(name, levels.size(), levels::get, row -> Double.NaN));
    }

    /** Returns this metadata with a column of numbers, in which NaN is a missing value. */
    public Metadata withNumbers(String column, double... numbers) {
        if (Arrays.stream(numbers).anyMatch(Double::isInfinite)) {
            throw new InputException(name + ": the column \"" + column + "\" has an infinite value; correct it");
        }
        return with(
                column,
                cells(
                        name,
                        numbers.length,
                        row -> Double.isNaN(numbers[row]) ? "" : plain(Double.toString(numbers[row])),
                        row -> numbers[row]));
    }

    private static List<Cell> cells(String name, int count, IntFunction<String> text, IntToDoubleFunction number) {
        return IntStream.range(0, count)
                .mapToObj(row -> new Cell(text.apply(row), number.applyAsDouble(row), name + ", row " + (row + 1)))
                .toList();
    }

    private Metadata with(String column, List<Cell> cells) {
        if (cells.size() != rows() || columns.containsKey(column)) {
            throw new InputException(
                    name + ": the column \"" + column + "\" needs a name of its own and " + rows() + " values");
        }
        Map<String, List<Cell>> more = new LinkedHashMap<>(columns);
        more.put(column, cells);
        return new Metadata(name, more, hasIds, key);
    }

    /** Reads a table into memory. */
    public static Metadata read(TableSource table) {
        try (RowCursor cursor = table.open()) {
            List<String> names = cursor.columns();
            List<Cell> ids = new ArrayList<>();
            List<List<Cell>> facts =
                    names.stream().<List<Cell>>map(unused -> new ArrayList<>()).toList();
            Set<String> words = new HashSet<>();
            while (cursor.next()) {
                String place = cursor.place();
                ids.add(new Cell(cursor.id(), Double.NaN, place));
                IntStream.range(0, names.size()).forEach(j -> facts.get(j).add(cell(cursor, j, place, words)));
            }
            Map<String, List<Cell>> columns = new LinkedHashMap<>();
            cursor.idColumn().ifPresent(column -> columns.put(column, ids));
            IntStream.range(0, names.size()).forEach(j -> columns.put(names.get(j), facts.get(j)));
            return new Metadata(table.name(), columns, cursor.idColumn().isPresent(), Optional.empty());
        }
    }

    /** Takes the texts that are known to be no numbers. */
    private static Cell cell(RowCursor cursor, int column, String place, Set<String> words) {
        String text = cursor.text(column).strip();
        if (!words.contains(text)) {
            try {
                double number = cursor.number(column);
                return new Cell(
                        Double.isNaN(number) && !ALSO_LEVELS.matcher(text).matches() ? "" : plain(text), number, place);
            } catch (InputException notANumber) {
                words.add(text);
            }
        }
        return new Cell(text, Double.NaN, place);
    }

    private static String plain(String number) {
        return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    }

    private int rows() {
        return columns.values().stream().mapToInt(List::size).findFirst().orElse(0);
    }

    /** Returns the names of the columns. */
    public List<String> columns() {
        return columns.keySet().stream().filter(column -> !column.isEmpty()).toList();
    }

    /**
     * Returns the rows of some samples, in their order. The ids may stand in any column, and a sample that has no row gets missing values.
     *
     * @param idColumn what the samples' own table calls its ids; a column of that name is preferred
     * @throws InputException if no column holds these ids, one repeats them, or two hold them in different orders
     */
    public Metadata matching(List<String> ids, String idColumn, Consumer<String> warnings) {
        MetadataKey keys = new MetadataKey(name, columns, ids);
        String found = keys.find(idColumn, ownIds())
                .orElseThrow(() -> new InputException(name + " has no column of the samples' ids, which are "
                        + Report.some(ids) + "; it begins with "
                        + Report.some(firstColumn().stream().map(Cell::text).toList()) + "; spell them alike"
                        + (idColumn.isEmpty() ? "" : ", in a column called \"" + idColumn + "\"")));
        if (keys.areNumbers() && !found.equalsIgnoreCase(idColumn) && !ownIds().equals(Optional.of(found))) {
            warnings.accept("the numbers in column \"" + found + "\" of " + name
                    + " were taken for the samples' ids; check that they are");
        }
        Map<String, Integer> rows = keys.rows(found);
        Map<String, List<Cell>> matched = new LinkedHashMap<>();
        columns.forEach((column, cells) -> matched.put(
                column,
                ids.stream()
                        .map(id -> Optional.ofNullable(rows.get(id))
                                .map(cells::get)
                                .orElseGet(() -> new Cell("", Double.NaN, name + " has no row for \"" + id + "\"")))
                        .toList()));
        return new Metadata(name, matched, hasIds, Optional.of(found));
    }

    /** Returns whether some column holds these ids, so that {@link #matching} would find it. */
    public boolean names(List<String> ids, String idColumn) {
        return new MetadataKey(name, columns, ids).find(idColumn, ownIds()).isPresent();
    }

    /** Returns a line for a summary, on how the rows were matched with the samples. */
    public String describeMatch() {
        return "Metadata: " + name + ", matched by "
                + key.map(column -> column.isEmpty() ? "its unnamed column" : "its column \"" + column + "\"")
                        .orElse("position");
    }

    /** Returns some rows, in the given order. */
    public Metadata select(int... rows) {
        Map<String, List<Cell>> chosen = new LinkedHashMap<>();
        columns.forEach((column, cells) ->
                chosen.put(column, Arrays.stream(rows).mapToObj(cells::get).toList()));
        return new Metadata(name, chosen, hasIds, key);
    }

    private Optional<String> ownIds() {
        return columns.keySet().stream().findFirst().filter(unused -> hasIds);
    }

    private List<Cell> firstColumn() {
        return columns.values().stream().findFirst().orElse(List.of());
    }

    /**
     * Returns this metadata for samples that have no ids, and so stand in its order.
     *
     * @throws InputException unless it has a row for each
     */
    public Metadata inOrder(int samples, Consumer<String> warnings) {
        if (rows() != samples) {
            throw new InputException(name + " has " + rows() + " rows for " + samples
                    + " samples; without ids to match them by, it needs one for each, in their order");
        }
        warnings.accept("the samples have no ids, so the rows of " + name + " are matched with them by position");
        return this;
    }

    /**
     * Returns a column. It is numeric if its values are numbers, unless it is asked for as {@code factor(NAME)}.
     *
     * @throws InputException if there is none, or it holds numbers and a little text
     */
    public MetadataColumn column(String asked) {
        Matcher factor = FACTOR.matcher(asked);
        if (!columns.containsKey(asked) && factor.matches()) {
            return factor(factor.group(1).strip());
        }
        List<Cell> cells = cellsOf(asked);
        long numbers =
                cells.stream().filter(cell -> !Double.isNaN(cell.number())).count();
        List<Cell> words = cells.stream()
                .filter(cell -> Double.isNaN(cell.number()) && !cell.text().isEmpty())
                .toList();
        if (!words.isEmpty() && numbers > words.size()) {
            throw new InputException(words.get(0).place() + ", column \"" + asked + "\": \""
                    + words.get(0).text()
                    + "\" is not a number, as most of this column is; correct it, or write factor(" + asked + ")");
        }
        return new MetadataColumn(asked, cells, words.isEmpty() && numbers > 0);
    }

    /** Returns a column as a factor, whatever it holds. */
    public MetadataColumn factor(String column) {
        return !columns.containsKey(column) && FACTOR.matcher(column).matches()
                ? column(column)
                : new MetadataColumn(column, cellsOf(column), false);
    }

    private List<Cell> cellsOf(String column) {
        return Optional.ofNullable(columns.get(column))
                .orElseThrow(() -> new InputException(
                        name + " has no column \"" + column + "\"; its columns are " + Report.some(columns())));
    }
}
