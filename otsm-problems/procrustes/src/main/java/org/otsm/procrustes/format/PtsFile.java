package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the .pts of Landmark Editor: a version, a count, and a row of label, x, y and z for each point. The editor's own labels
 * are S000 for single points, and C000-000 and P000-000 for those of curves and patches.
 */
final class PtsFile {
    private static final Pattern VERSION = Pattern.compile("(?i)version\\s+\\d[.\\d]*[\\s,;]*");
    private static final Pattern COUNT = Pattern.compile("(\\d{1,9})[\\s,;]*");
    private static final Pattern FIRST_ROW = Pattern.compile("S0{3,4}(\\s+[-+.,\\deE]+){3}");
    private static final Pattern SINGLE = Pattern.compile("S\\d+");
    private static final Pattern GROUPED = Pattern.compile("([CP]\\d+)-\\d+(?:-\\d+)?");

    private final Path file;
    private final LandmarkReader options;
    private final PointList points = new PointList();

    /** How many points each curve and patch has. */
    private final Map<String, Integer> groups = new LinkedHashMap<>();

    private int singles;

    PtsFile(Path file, LandmarkReader options) {
        this.file = file;
        this.options = options;
    }

    static boolean isMarkedBy(List<String> head) {
        boolean version = head.stream().limit(1).anyMatch(VERSION.asMatchPredicate());
        boolean count = head.stream().limit(2).anyMatch(COUNT.asMatchPredicate());
        return (version && count)
                || ((version || count) && head.stream().limit(3).anyMatch(FIRST_ROW.asMatchPredicate()));
    }

    Part read() {
        try (TextLines lines = TextLines.ofSmall(options.inputs, file)) {
            OptionalInt announced = OptionalInt.empty();
            while (lines.next()) {
                Matcher count = COUNT.matcher(lines.text());
                if (points.size() == 0 && count.matches()) {
                    announced = OptionalInt.of(Integer.parseInt(count.group(1)));
                } else if (points.size() > 0 || !VERSION.matcher(lines.text()).matches()) {
                    row(lines);
                }
            }
            if (announced.orElse(points.size()) != points.size()) {
                throw lines.error("the file has " + points.size() + " points, but its header announces "
                        + announced.getAsInt() + "; correct the count, with 9999 9999 9999 for a missing landmark");
            }
        }
        List<Part.Curve> curves = groups.entrySet().stream()
                .map(group -> new Part.Curve(group.getKey(), group.getValue()))
                .toList();
        return new Part(
                file,
                "Landmark Editor .pts",
                options.withGapsAt(Coordinates.MISSING_CODE, points.specimen(file)),
                curves,
                "");
    }

    /** The labels that the editor gives its single points are counters, which say no more than their order. */
    private void row(TextLines lines) {
        List<String> words = Coordinates.words(lines.text());
        int first = words.size() - 3;
        if (first < 0 || (first > 1 && words.get(first - 1).matches(".*[.,]\\d.*"))) {
            throw lines.error("a row must hold a label, x, y and z; correct it");
        }
        String label = String.join(" ", words.subList(0, first));
        Matcher grouped = GROUPED.matcher(label);
        if (grouped.matches()) {
            groups.merge(grouped.group(1), 1, Integer::sum);
        }
        boolean single = SINGLE.matcher(label).matches();
        if (single && !label.replaceFirst("S0*(?=\\d)", "").equals(Integer.toString(singles++))) {
            options.remarks.warn(
                    file,
                    "the labels do not count S000, S001, S002; the landmarks were matched by their order, so check that it is the same in every file");
        }
        points.add(
                single || label.isEmpty() ? Integer.toString(points.size() + 1) : label,
                words.subList(first, words.size()).stream()
                        .mapToDouble(word -> Coordinates.number(word, lines::error))
                        .toArray());
    }
}
