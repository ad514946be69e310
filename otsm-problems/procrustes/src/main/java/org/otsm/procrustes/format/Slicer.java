package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.InputException;

/** What the three formats of 3D Slicer share: their axes, and what their labels mean. */
final class Slicer {
    /** The directions of x, y and z. Slicer 4.11 changed its files from the first to the second. */
    enum Axes {
        RAS,
        LPS;

        /** Older files give the system's number. */
        static Axes named(String name, Function<String, InputException> error) {
            return switch (name.toUpperCase(Locale.ROOT)) {
                case "RAS", "0" -> RAS;
                case "LPS", "1" -> LPS;
                default ->
                    throw error.apply(
                            "the coordinate system is neither RAS nor LPS; save the points again from 3D Slicer");
            };
        }

        /** Returns a point in LPS. Subtracting from zero keeps a zero positive. */
        double[] toLps(double[] point) {
            return this == LPS ? point : new double[] {0 - point[0], 0 - point[1], point[2]};
        }
    }

    /** Slicer labels a new point with its list's name and a counter. */
    private static final Pattern COUNTED = Pattern.compile("(.*)[-_]\\d{1,9}");

    private Slicer() {}

    /** Returns the list's name in the labels, if Slicer made most of them. */
    static Optional<String> listName(PointList points) {
        return points.labels().stream()
                .map(COUNTED::matcher)
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(label -> label.group(1), Collectors.counting()))
                .entrySet()
                .stream()
                .filter(stem -> 2 * stem.getValue() > points.size())
                .map(Map.Entry::getKey)
                .findAny();
    }

    /**
     * Returns points that are numbered in their order, unless the user named them. Slicer's own labels say when a point was
     * placed, and not which landmark it is.
     */
    static PointList named(Path file, PointList points, Remarks remarks) {
        List<String> labels = points.labels();
        Optional<String> list = listName(points);
        if (list.isEmpty() && !labels.stream().allMatch(String::isEmpty)) {
            return points;
        }
        if (list.isPresent()
                && !IntStream.range(0, labels.size())
                        .allMatch(k -> labels.get(k).equals(list.get() + "-" + (k + 1))
                                || labels.get(k).equals(list.get() + "_" + (k + 1)))) {
            remarks.warn(
                    file,
                    "Slicer's own labels do not count 1, 2, 3 here, as happens when points are moved, renamed or placed again;"
                            + " the landmarks were matched by their order, so check that it is the same in every file");
        }
        PointList numbered = new PointList();
        numbered.addAll(points, k -> Integer.toString(k + 1));
        return numbered;
    }
}
