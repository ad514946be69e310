package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otsm.api.InputException;

/**
 * Reads a shape file of StereoMorph, which is R's lists and matrices between tags. Its landmarks and curves come as
 * reconstructed in 3D, as scaled, or as pixels, and the first of those that the file has are taken.
 */
final class StereoMorphFile {
    private static final Pattern MARK = Pattern.compile("<(shapes|(landmarks|curves)(\\.\\w+)?)\\s+type=");
    private static final Pattern TAG = Pattern.compile("<(/?)([^<>]{1,200}?)( type=[^<>]*)?>([^<]*)(</[^<>]*>)?");
    private static final Pattern ROWS = Pattern.compile(" nrow=(\\d{1,9})");
    private static final Pattern TABS = Pattern.compile("\t");
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final List<String> STAGES = List.of("", ".scaled", ".pixel");
    private static final int DEEPEST = 16;

    private final Path file;
    private final LandmarkReader options;
    private final Deque<Element> open = new ArrayDeque<>();

    /** By their element's name, such as landmarks.pixel; and curves by their own as well, whose order means nothing. */
    private final Map<String, PointList> landmarks = new HashMap<>();

    private final Map<String, Map<String, PointList>> curves = new HashMap<>();
    private String unit = "";
    private boolean awaitsHeader;

    /** An element that has begun, with its points if it is a matrix of landmarks or a curve. */
    private record Element(String name, String attributes, Optional<PointList> points) {}

    StereoMorphFile(Path file, LandmarkReader options) {
        this.file = file;
        this.options = options;
    }

    static boolean isMarkedBy(List<String> head) {
        return head.stream().anyMatch(line -> MARK.matcher(line).lookingAt());
    }

    Part read() {
        try (TextLines lines = TextLines.ofSmall(options.inputs, file)) {
            while (lines.next()) {
                Matcher tag = TAG.matcher(lines.text());
                if (!tag.matches()) {
                    content(lines.text(), lines);
                } else if (tag.group(1).isEmpty()) {
                    begin(tag, lines);
                } else {
                    end(tag.group(2), lines);
                }
            }
            if (!open.isEmpty()) {
                throw lines.error(
                        "the file ends within <" + open.element().name() + ">; it may be truncated, so copy it again");
            }
        }
        return specimen();
    }

    private static boolean isStageOf(String kind, String name) {
        return STAGES.stream().anyMatch(stage -> name.equals(kind + stage));
    }

    private void begin(Matcher tag, TextLines lines) {
        String name = tag.group(2);
        String attributes = Objects.requireNonNullElse(tag.group(3), "");
        String parent = open.isEmpty() ? "" : open.element().name();
        if (open.size() == DEEPEST) {
            throw lines.error("elements are nested past the limit of " + DEEPEST + "; check that this is a shape file");
        }
        Optional<PointList> points = Optional.empty();
        if (tag.group(5) == null && (isStageOf("curves", parent) || isStageOf("landmarks", name))) {
            if (attributes.matches(" type=(array|list).*")) {
                throw lines.error(
                        "<" + name
                                + "> holds several views or specimens; give one shape file for each specimen, reconstructed if it is in 3D");
            }
            points = Optional.of(new PointList());
            Map<String, PointList> siblings =
                    isStageOf("curves", parent) ? curves.computeIfAbsent(parent, unused -> new TreeMap<>()) : landmarks;
            if (siblings.put(name, points.get()) != null) {
                throw lines.error("<" + name + "> occurs twice; give each specimen a file of its own");
            }
        }
        open.push(new Element(name, attributes, points));
        awaitsHeader = attributes.contains("colnames=TRUE");
        if (!tag.group(4).isBlank()) {
            content(tag.group(4).strip(), lines);
        }
        if (tag.group(5) != null) {
            open.pop();
        }
    }

    private void end(String name, TextLines lines) {
        Element element = open.poll();
        if (element == null || !element.name().equals(name)) {
            throw lines.error("</" + name + "> does not close the element that was opened last; save the file again");
        }
        Matcher rows = ROWS.matcher(element.attributes());
        if (element.points().isPresent()
                && rows.find()
                && Integer.parseInt(rows.group(1)) != element.points().get().size()) {
            throw lines.error("<" + name + "> has " + element.points().get().size() + " rows, but announces "
                    + rows.group(1) + "; correct its nrow");
        }
    }

    private void content(String text, TextLines lines) {
        Element element = open.peek();
        if (element == null) {
            throw lines.error("this stands outside the elements of a StereoMorph file; remove it");
        }
        if (element.name().equals("scaling.units")) {
            unit = text;
        } else if (element.points().isPresent() && !awaitsHeader) {
            List<String> cells = List.of((text.contains("\t") ? TABS : BLANKS).split(text, 6));
            int first = element.attributes().contains("rownames=TRUE") ? 1 : 0;
            if (cells.size() - first != 2 && cells.size() - first != 3) {
                throw lines.error("a row must hold " + (first == 1 ? "a name and " : "")
                        + "2 or 3 coordinates, with tabs between; correct it");
            }
            PointList points = element.points().get();
            points.add(
                    first == 1 ? cells.get(0).strip() : Integer.toString(points.size() + 1),
                    cells.stream()
                            .skip(first)
                            .mapToDouble(cell -> Coordinates.number(cell.strip(), lines::error))
                            .toArray());
        }
        awaitsHeader = false;
    }

    private PointList landmarksAt(String stage) {
        return landmarks.getOrDefault("landmarks" + stage, new PointList());
    }

    private Map<String, PointList> curvesAt(String stage) {
        return curves.getOrDefault("curves" + stage, Map.of());
    }

    private Part specimen() {
        List<String> stages = options.ignoreScale ? List.of("", ".pixel", ".scaled") : STAGES;
        String stage = stages.stream()
                .filter(candidate -> landmarksAt(candidate).hasCoordinates())
                .findFirst()
                .or(() -> stages.stream()
                        .filter(candidate -> !curvesAt(candidate).isEmpty())
                        .findFirst())
                .orElse("");
        PointList points = landmarksAt(stage);
        List<Part.Curve> taken = new ArrayList<>();
        if (options.takesCurves(file, points.size() > 0, !curves.isEmpty())) {
            if (curvesAt(stage).isEmpty() && !curves.isEmpty()) {
                throw new InputException(file + ": there is <landmarks" + stage + "> but no <curves" + stage
                        + ">; save the file again from StereoMorph");
            }
            curvesAt(stage).forEach((name, curve) -> taken.add(points.addCurve(name, curve)));
        }
        String scaling =
                switch (stage) {
                    case ".pixel" -> "landmarks in pixels";
                    case ".scaled" -> "scaled landmarks" + (unit.isEmpty() ? "" : " in " + unit);
                    default -> "reconstructed landmarks";
                };
        return new Part(file, "StereoMorph", points.specimen(file), taken, scaling);
    }
}
