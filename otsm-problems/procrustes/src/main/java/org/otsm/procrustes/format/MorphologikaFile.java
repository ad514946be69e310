package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** Reads Morphologika's sections. Those that hold no coordinates, names or counts are for drawing and grouping. */
final class MorphologikaFile {
    private static final Pattern SECTION = Pattern.compile("\\[\\s*(\\w+)\\s*]\\s*(.*)");

    private final Path file;
    private final LandmarkReader options;
    private final Map<String, Integer> counts = new HashMap<>();
    private final MorphologikaExtras extras = new MorphologikaExtras();
    private final List<String> names = new ArrayList<>();
    private final List<Matrix> specimens = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();

    /** The line of the first comment within a specimen, or 0. */
    private long interrupted;

    MorphologikaFile(Path file, LandmarkReader options) {
        this.file = file;
        this.options = options;
    }

    static boolean isMarkedBy(List<String> head) {
        return head.stream()
                .anyMatch(Pattern.compile("(?i)\\[\\s*(individuals|rawpoints)\\s*].*")
                        .asMatchPredicate());
    }

    Landmarks read() {
        try (TextLines lines = TextLines.of(options.inputs, file)) {
            String section = "";
            while (lines.next()) {
                Matcher heading = SECTION.matcher(lines.text());
                section = heading.matches() ? heading.group(1).toLowerCase(Locale.ROOT) : section;
                String text = heading.matches() ? heading.group(2) : lines.text();
                if (!text.isEmpty() && !text.startsWith("'")) {
                    take(section, text, lines);
                } else if (section.equals("rawpoints") && !points.isEmpty()) {
                    // A comment usually starts a specimen, which makes it the best guess at where lines were lost.
                    interrupted = interrupted == 0 ? lines.number() : interrupted;
                }
            }
            return extras.addTo(finish(lines), warning -> options.remarks.warn(file, warning));
        }
    }

    private void take(String section, String text, TextLines lines) {
        switch (section) {
            case "individuals", "landmarks", "dimensions" -> {
                if (!text.matches("0*[1-9]\\d{0,8}(\\s*'.*)?")) {
                    throw lines.error("[" + section + "] must be followed by a positive whole number");
                }
                counts.put(section, Integer.valueOf(text.replaceFirst("\\D.*", "")));
            }
            case "names" -> names.add(text);
            case "rawpoints" -> point(text.replaceFirst("\\s*'.*", ""), lines);
            default -> extras.take(section, text);
        }
    }

    private int count(String section, TextLines lines) {
        return Optional.ofNullable(counts.get(section))
                .orElseThrow(() -> lines.error("[" + section + "] is missing; put it before [rawpoints]"));
    }

    private String specimen() {
        int index = specimens.size();
        return "specimen " + (index + 1) + (index < names.size() ? " (" + names.get(index) + ")" : "");
    }

    private void point(String text, TextLines lines) {
        double[] point = Coordinates.numbers(text, problem -> lines.error(specimen() + ": " + problem));
        if (point.length != count("dimensions", lines)) {
            throw lines.error(
                    specimen() + " has " + point.length + " coordinates on this line, where [dimensions] says "
                            + count("dimensions", lines) + "; correct it");
        }
        points.add(point);
        if (points.size() == count("landmarks", lines)) {
            Matrix specimen = Matrix.ofRows(points.toArray(double[][]::new));
            specimens.add(
                    options.missingCode.isEmpty() ? Coordinates.marked(specimen, Coordinates.MISSING_CODE) : specimen);
            points.clear();
        }
    }

    private Landmarks finish(TextLines lines) {
        int individuals = count("individuals", lines);
        if (!points.isEmpty() || specimens.size() != individuals) {
            String hint = interrupted == 0
                    ? ""
                    : ", and look above line " + interrupted + ", where a comment first interrupts a specimen";
            throw lines.error("[rawpoints] ends after " + points.size() + " landmarks of " + specimen()
                    + ", but should hold " + individuals + " specimens of " + count("landmarks", lines)
                    + "; correct the counts" + hint);
        }
        if (!names.isEmpty() && names.size() != individuals) {
            throw new InputException(file + ": [names] has " + names.size() + " lines for " + individuals
                    + " individuals; give one for each");
        }
        return names.isEmpty()
                ? Landmarks.of(specimens)
                : Landmarks.of(specimens).withIds(names);
    }
}
