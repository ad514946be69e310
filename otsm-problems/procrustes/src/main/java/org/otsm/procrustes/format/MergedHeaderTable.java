package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/**
 * Reads a wide table that was saved from a spreadsheet in which each landmark's name spans its two or three columns. A second
 * row may say which is x, y and z. The columns before the first landmark hold the id, and other facts.
 */
final class MergedHeaderTable {
    private static final int MOST_COORDINATES = 5_000_000;

    /** Three names in a row, each followed by one empty cell or each by two. */
    private static final Pattern MARK = Pattern.compile("[^,;\t]([,;\t])(\\1\\1?)[^,;\t]++\\1\\2[^,;\t]");

    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(totals?|sum|mean|average):?");

    private final Path file;
    private final LandmarkReader options;
    private final List<String> header;

    /** The columns that have a name and are followed by one that has none, or are last. */
    private final int[] starts;

    private MergedHeaderTable(Path file, LandmarkReader options, List<String> header) {
        this.file = file;
        this.options = options;
        this.header = header;
        starts = IntStream.range(0, header.size())
                .filter(j -> !header.get(j).isEmpty()
                        && (j + 1 == header.size() || header.get(j + 1).isEmpty()))
                .toArray();
    }

    /** Returns nothing unless the first line's names stand evenly, two or three columns apart, and the next line fills the gaps. */
    static Optional<Part> read(Path file, List<String> head, LandmarkReader options) {
        if (head.size() < 2 || !hasSpans(head.get(0)) || hasSpans(head.get(1))) {
            return Optional.empty();
        }
        try (TextLines lines = TextLines.ofSmall(options.inputs, file)) {
            lines.next();
            char delimiter = lines.delimiter();
            MergedHeaderTable table = new MergedHeaderTable(file, options, lines.cells(delimiter));
            return table.isEven() ? Optional.of(table.rows(lines, delimiter)) : Optional.empty();
        }
    }

    private static boolean hasSpans(String line) {
        return MARK.matcher(line.replace("\"", "")).find();
    }

    private int dimensions() {
        return starts[1] - starts[0];
    }

    /** A row of data with gaps has fractions, which names have not. */
    private boolean isEven() {
        return starts.length >= 3
                && dimensions() <= 3
                && IntStream.range(0, starts.length).allMatch(k -> starts[k] == starts[0] + k * dimensions())
                && header.subList(starts[0], header.size()).stream()
                                .filter(name -> !name.isEmpty())
                                .count()
                        == starts.length
                && header.stream().noneMatch(name -> name.matches("-?\\d*+[.,]\\d+"));
    }

    private Part rows(TextLines lines, char delimiter) {
        int width = starts.length * dimensions();
        if (options.dimensions.orElse(dimensions()) != dimensions()) {
            throw lines.error("each landmark's name spans " + dimensions() + " columns; leave out --dimensions");
        }
        List<Matrix> specimens = new ArrayList<>();
        List<String> ids = new ArrayList<>();
        while (lines.next()) {
            List<String> cells = lines.cells(delimiter);
            if (cells.stream().allMatch(String::isEmpty)) {
                continue;
            }
            if (cells.size() < starts[0] + width
                    || cells.stream().skip((long) starts[0] + width).anyMatch(cell -> !cell.isEmpty())) {
                throw lines.error("this row has " + cells.size() + " cells, but the header spans " + (starts[0] + width)
                        + "; correct it");
            }
            if ((specimens.size() + 1L) * width > MOST_COORDINATES) {
                throw lines.error("the table is past the limit of " + MOST_COORDINATES
                        + " coordinates; name its columns x1, y1 and so on");
            }
            List<String> coordinates = cells.subList(starts[0], starts[0] + width);
            if (!specimens.isEmpty() || !namesAxes(coordinates)) {
                ids.add(starts[0] == 0 ? Integer.toString(ids.size() + 1) : cells.get(0));
                specimens.add(Coordinates.folded(
                        coordinates.stream()
                                .mapToDouble(cell -> Coordinates.cell(cell, lines::error))
                                .toArray(),
                        dimensions()));
            }
        }
        if (!ids.isEmpty() && SUMMARY.matcher(ids.get(ids.size() - 1)).matches()) {
            throw lines.error("the last row, \"" + ids.get(ids.size() - 1)
                    + "\", looks like a summary of the others; remove it, or rename it");
        }
        options.remarks.setAsideColumns(file, header.subList(Math.min(1, starts[0]), starts[0]));
        return new Part(
                file,
                "wide table",
                Landmarks.of(specimens)
                        .withIds(ids)
                        .withNames(Arrays.stream(starts).mapToObj(header::get).toList()));
    }

    private boolean namesAxes(List<String> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(j -> cells.get(j).matches("(?i)" + "xyz".charAt(j % dimensions()) + "\\d*"));
    }
}
