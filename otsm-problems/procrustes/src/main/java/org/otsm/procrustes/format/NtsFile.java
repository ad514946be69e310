package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** Reads a rectangular NTSYS matrix, as is the .dta of Landmark Editor, with a specimen in each row; or, if it has two or three columns, one specimen. */
final class NtsFile {
    private static final Pattern HEADER = Pattern.compile(
            "(?i)1\\s+(\\d{1,9})([BLE]?)\\s+(\\d{1,8})([BLE]?)\\s+(?:0|1\\s+(\\S+))(?:\\s+\\S+)??(?:\\s+DIM\\s*=\\s*([1-9]))?");
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    /** Fields of a fixed width leave no blank before a minus sign. */
    private static final Pattern PACKED = Pattern.compile("(?<=[\\d.])(?=-)");

    /** A line with more numbers than "skull 12 3" holds coordinates. */
    private static final int MOST_NUMBERS_IN_LABEL = 2;

    private final Path file;
    private final LandmarkReader options;
    private final Deque<String> words = new ArrayDeque<>();

    /** How many numbers the lines hold. */
    private final Set<Long> lineLengths = new HashSet<>();

    NtsFile(Path file, LandmarkReader options) {
        this.file = file;
        this.options = options;
    }

    private static boolean isComment(String line) {
        return line.startsWith("\"") || line.startsWith("'");
    }

    /** A header of bare numbers could be the first row of a table, so then the name or a comment must speak too. */
    static boolean isMarkedBy(List<String> head) {
        return head.stream()
                .filter(line -> !isComment(line))
                .limit(1)
                .anyMatch(line -> HEADER.matcher(line).matches()
                        && (line.matches(".*[A-Za-z].*") || head.get(0).matches("\"[^\"]*")));
    }

    Landmarks read() {
        try (TextLines lines = TextLines.of(options.inputs, file)) {
            Matcher header = HEADER.matcher(advance(lines) ? lines.text() : "");
            if (!header.matches()) {
                throw lines.error(
                        "this is not the header of a rectangular NTS matrix, such as \"1 127L 36 0 DIM=2\"; correct it");
            }
            int rows = Integer.parseInt(header.group(1));
            int columns = Integer.parseInt(header.group(3));
            if (rows == 0 || columns == 0) {
                throw lines.error("the header announces no coordinates; correct its counts");
            }
            LandmarkMemory.require(
                    file + ": the matrix that the header announces", (16.0 * columns + 150) * rows, rows, columns);
            String labelled = header.group(2).toUpperCase(Locale.ROOT);
            double code = header.group(5) == null ? Double.NaN : Coordinates.number(header.group(5), lines::error);
            List<String> ids = labelled.equals("L") && header.group(4).isEmpty()
                    ? rowLabels(lines, rows)
                    : labels(lines, labelled.equals("L") ? rows : 0);
            labels(lines, header.group(4).isEmpty() ? 0 : columns);
            List<double[]> values = new ArrayList<>();
            for (int i = 0; i < rows; i++) {
                ids.addAll(labels(lines, labelled.equals("B") ? 1 : 0));
                values.add(row(
                        lines, columns, code, "specimen " + (i + 1) + (i < ids.size() ? " (" + ids.get(i) + ")" : "")));
                ids.addAll(labels(lines, labelled.equals("E") ? 1 : 0));
            }
            if (!words.isEmpty() || advance(lines)) {
                throw lines.error("there is more than the " + rows + " rows of " + columns
                        + " numbers that the header announces; correct its counts");
            }
            if (columns <= 3) {
                Landmarks one = Landmarks.of(List.of(Matrix.ofRows(values.toArray(double[][]::new))))
                        .withIds(List.of(String.valueOf(file.getFileName())));
                return ids.isEmpty() ? one : one.withNames(ids);
            }
            int dimensions = dimensions(Optional.ofNullable(header.group(6)), columns);
            Landmarks landmarks = Landmarks.of(values.stream()
                    .map(row -> Coordinates.folded(row, dimensions))
                    .toList());
            return ids.isEmpty() ? landmarks : landmarks.withIds(ids);
        }
    }

    private static boolean advance(TextLines lines) {
        boolean found = lines.next();
        while (found && isComment(lines.text())) {
            found = lines.next();
        }
        return found;
    }

    private String word(TextLines lines, String of) {
        if (words.isEmpty()) {
            if (!advance(lines)) {
                throw lines.error("the file ends within " + of + "; complete it, or correct the header's counts");
            }
            take(lines.text());
        }
        return words.remove();
    }

    private void take(String line) {
        BLANKS.splitAsStream(line).forEach(words::add);
        lineLengths.add(BLANKS.splitAsStream(line)
                .flatMap(word -> unpacked(word).stream())
                .filter(Coordinates::isNumber)
                .count());
    }

    /** Returns the fractions that a word is made of, or else the word. A label such as 12-3 has no decimal point. */
    private static List<String> unpacked(String word) {
        List<String> pieces = word.indexOf('-', 1) < 0
                ? List.of()
                : PACKED.splitAsStream(word).toList();
        return pieces.size() > 1
                        && pieces.stream().allMatch(piece -> piece.contains(".") && Coordinates.isNumber(piece))
                ? pieces
                : List.of(word);
    }

    /** Labels are words; but if there is a line for each before the numbers begin, they are those lines, blanks and all. */
    private List<String> rowLabels(TextLines lines, int rows) {
        List<String> whole = new ArrayList<>();
        while (whole.size() < rows && advance(lines)) {
            List<String> own = BLANKS.splitAsStream(lines.text())
                    .flatMap(word -> unpacked(word).stream())
                    .toList();
            long count = own.stream().filter(Coordinates::isNumber).count();
            boolean numbers =
                    count > MOST_NUMBERS_IN_LABEL || (count == own.size() && (count > 1 || words.size() >= rows));
            take(lines.text());
            if (numbers) {
                break;
            }
            whole.add(lines.text());
        }
        if (whole.size() < rows) {
            return labels(lines, rows);
        }
        words.clear();
        lineLengths.clear();
        return whole;
    }

    private List<String> labels(TextLines lines, int count) {
        return Stream.generate(() -> word(lines, "the labels"))
                .limit(count)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private double[] row(TextLines lines, int columns, double code, String specimen) {
        double[] row = new double[columns];
        for (int j = 0; j < columns; j++) {
            List<String> pieces = unpacked(word(lines, specimen));
            for (int k = pieces.size() - 1; k > 0; k--) {
                words.push(pieces.get(k));
            }
            double value = Coordinates.number(
                    pieces.get(0),
                    problem -> lines.error(specimen + ": " + problem + ", or look for a lost coordinate above"));
            row[j] = value == code && options.missingCode.isEmpty() ? Double.NaN : value;
        }
        return row;
    }

    private int dimensions(Optional<String> stated, int columns) {
        List<Integer> possible = stated
                .map(text -> List.of(Integer.valueOf(text)))
                .orElse(options.dimensions.isPresent() ? List.of(options.dimensions.getAsInt()) : List.of(2, 3))
                .stream()
                .filter(d -> columns % d == 0)
                .toList();
        lineLengths.remove(0L);
        if (possible.size() == 2 && (lineLengths.equals(Set.of(2L)) || lineLengths.equals(Set.of(3L)))) {
            int d = lineLengths.iterator().next().intValue();
            options.remarks.warn(
                    file,
                    "the header has no DIM=, and each line has " + d + " numbers, so " + d
                            + " dimensions were taken; --dimensions overrides that");
            return d;
        }
        if (possible.size() != 1) {
            throw new InputException(file + ": rows of " + columns + " numbers "
                    + (possible.isEmpty()
                            ? "do not divide into landmarks"
                            : "could be landmarks in 2 or in 3 dimensions")
                    + "; give DIM= in the header, or --dimensions");
        }
        return possible.get(0);
    }
}
