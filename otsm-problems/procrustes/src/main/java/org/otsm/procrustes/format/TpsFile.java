package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** Reads the format of Rohlf's tps programs: for each specimen LM= or LM3=, its coordinates, and then keywords in any order. */
final class TpsFile {
    private static final Pattern KEYWORD = Pattern.compile("([A-Za-z][A-Za-z0-9]*)\\s*=\\s*(.*)");
    private static final Pattern COUNT = Pattern.compile("(\\d{1,9})(?:\\s+(.*))?");

    /** Keywords that are followed by numbers which are no coordinates. */
    private static final Set<String> OTHER_DATA = Set.of("VARIABLES", "RADII", "RADIIXY", "CHAIN");

    private final Path file;
    private final LandmarkReader options;
    private final List<TpsRecord> records = new ArrayList<>();
    private int dimensions;
    private boolean skipping;

    TpsFile(Path file, LandmarkReader options) {
        this.file = file;
        this.options = options;
    }

    static boolean isMarkedBy(List<String> head) {
        return head.stream().anyMatch(Pattern.compile("(?i)lm3?\\s*=\\s*\\d.*").asMatchPredicate());
    }

    Part read() {
        try (TextLines lines = TextLines.of(options.inputs, file)) {
            while (lines.next()) {
                Matcher keyword = KEYWORD.matcher(lines.text());
                if (keyword.matches()) {
                    keyword(keyword.group(1).toUpperCase(Locale.ROOT), keyword.group(2), lines);
                } else if (records.isEmpty()
                        && !Coordinates.words(lines.text()).stream().allMatch(Coordinates::isNumber)) {
                    warn("text before the first LM= was passed over");
                } else if (!skipping) {
                    point(lines);
                }
            }
            current(lines).endPoints(lines.number());
        }
        records.forEach(TpsRecord::requireSound);
        boolean curves = takesCurves();
        List<TpsRecord> kept = curves ? withUsualCurves(regular(true)) : regular(false);
        boolean scaled = appliesScale(kept);
        List<Matrix> specimens =
                withGaps(kept.stream().map(record -> record.coordinates(curves)).toList());
        Landmarks landmarks = Landmarks.of(IntStream.range(0, kept.size())
                        .mapToObj(
                                i -> specimens.get(i).times(scaled ? kept.get(i).scale() : 1))
                        .toList())
                .withIds(kept.stream().map(TpsRecord::id).toList());
        List<String> images = kept.stream().map(TpsRecord::image).toList();
        List<Integer> sizes = curves
                ? kept.stream()
                        .map(TpsRecord::curves)
                        .max(Comparator.comparing(List::size))
                        .orElseThrow()
                : List.of();
        return new Part(
                file,
                "TPS",
                images.stream().allMatch(String::isEmpty)
                        ? landmarks
                        : landmarks.withMetadata(Map.of(Landmarks.IMAGE, images)),
                IntStream.range(0, sizes.size())
                        .mapToObj(k -> new Part.Curve("curve " + (k + 1), sizes.get(k)))
                        .toList(),
                scaled ? "SCALE lines" : "no SCALE lines");
    }

    private TpsRecord current(TextLines lines) {
        if (records.isEmpty()) {
            throw lines.error(
                    "this stands before the first LM=; start each specimen with LM= and its number of landmarks");
        }
        return records.get(records.size() - 1);
    }

    private Function<String, InputException> error(TextLines lines) {
        return problem -> lines.error("specimen " + records.size() + ": " + problem);
    }

    private void keyword(String key, String value, TextLines lines) {
        if (!records.isEmpty()) {
            current(lines).endPoints(lines.number());
        }
        skipping = OTHER_DATA.contains(key);
        switch (key) {
            case "LM", "LM3" -> {
                Matcher count = count(key, value, lines);
                dimensions = dimensions == 0 && key.equals("LM3") ? 3 : dimensions;
                records.add(new TpsRecord(
                        file,
                        records.size() + 1,
                        lines.number(),
                        key + "=" + count.group(1),
                        Integer.parseInt(count.group(1)),
                        Objects.requireNonNullElse(count.group(2), "")));
            }
            case "POINTS" ->
                current(lines)
                        .announce(
                                lines.text(),
                                Integer.parseInt(count(key, value, lines).group(1)),
                                lines.number());
            case "ID", "IMAGE" -> current(lines).label(key, value);
            case "SCALE" -> current(lines).scale(value.isEmpty() ? 0 : Coordinates.number(value, error(lines)));
            case "COMMENT", "CURVES", "OUTLINES" -> {}
            default -> warn(key + "= was passed over");
        }
    }

    private static Matcher count(String key, String value, TextLines lines) {
        Matcher count = COUNT.matcher(value);
        if (!count.matches()) {
            throw lines.error(key + "= must be followed by a whole number");
        }
        return count;
    }

    private void point(TextLines lines) {
        TpsRecord record = current(lines);
        double[] point = Coordinates.numbers(lines.text(), error(lines));
        dimensions = dimensions == 0 && point.length == 3 ? 3 : Math.max(2, dimensions);
        if (point.length != dimensions) {
            record.fault(
                    lines.number(),
                    "has " + point.length + " coordinates on this line, where " + dimensions
                            + " are needed; correct it");
        }
        record.add(point, lines.number());
    }

    private boolean takesCurves() {
        boolean present = records.stream().anyMatch(record -> record.size(true) > record.size(false));
        boolean only = records.stream().allMatch(record -> record.size(false) == 0);
        if (only && !present) {
            throw new InputException(
                    file + ", " + records.get(0).place() + " has no landmarks, nor has any other; digitize them first");
        }
        return options.takesCurves(file, !only, present);
    }

    /** Returns the value that occurs most often, and the earliest in a tie. */
    private static <T> T commonest(Stream<T> values) {
        Map<T, Long> counts =
                values.collect(Collectors.groupingBy(value -> value, LinkedHashMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The same number of points in all is not enough: the points of one curve would be paired with those of the next. */
    private List<TpsRecord> withUsualCurves(List<TpsRecord> regular) {
        List<Integer> usual = commonest(regular.stream().map(TpsRecord::curves));
        List<String> odd = regular.stream()
                .filter(record -> !record.curves().equals(usual))
                .map(record -> record.place() + " has " + describe(record.curves()))
                .toList();
        if (!odd.isEmpty() && !options.dropIrregular) {
            throw new InputException(
                    file + ", " + Report.some(odd) + ", but the others have " + describe(usual)
                            + "; resample each curve to the same number of points in every specimen, or use --missing drop-specimen");
        }
        drop(odd, describe(usual));
        return regular.stream().filter(record -> record.curves().equals(usual)).toList();
    }

    private static String describe(List<Integer> curves) {
        return curves.isEmpty()
                ? "no curves"
                : "curves of "
                        + Report.some(curves.stream().map(String::valueOf).toList()) + " points";
    }

    private void drop(List<String> odd, String usual) {
        if (!odd.isEmpty()) {
            options.remarks.setAside(
                    file,
                    odd.size() + (odd.size() == 1 ? " irregular specimen" : " irregular specimens") + " of "
                            + file.getFileName(),
                    "specimens without the usual " + usual + " were dropped (" + odd.size() + "): " + Report.some(odd));
        }
    }

    private List<TpsRecord> regular(boolean curves) {
        int usual =
                commonest(records.stream().map(record -> record.size(curves)).filter(size -> size > 0));
        List<String> odd = records.stream()
                .filter(record -> record.size(curves) != usual)
                .map(record -> record.place() + " has " + record.size(curves) + " landmarks")
                .toList();
        if (!odd.isEmpty() && !options.dropIrregular) {
            throw new InputException(file + ", " + Report.some(odd) + ", but the others have " + usual
                    + (curves
                            ? "; resample each curve to the same number of points"
                            : "; complete it, with NA for a missing landmark")
                    + ", or use --missing drop-specimen");
        }
        drop(odd, usual + " landmarks");
        return records.stream().filter(record -> record.size(curves) == usual).toList();
    }

    private boolean appliesScale(List<TpsRecord> kept) {
        List<TpsRecord> bare =
                kept.stream().filter(record -> !record.isScaled()).toList();
        if (!options.ignoreScale && !bare.isEmpty() && bare.size() < kept.size()) {
            throw new InputException(
                    file + ", " + bare.get(0).place() + " has no positive SCALE, and only "
                            + (kept.size() - bare.size()) + " of " + kept.size()
                            + " specimens have one, so their sizes are in different units; add the scales, or use --ignore-scale, best with --scale unit");
        }
        return !options.ignoreScale && bare.isEmpty();
    }

    /** tpsDig marks a missing landmark by -1 in every coordinate, but only pixels are never negative otherwise. */
    private List<Matrix> withGaps(List<Matrix> specimens) {
        if (options.missingCode.isPresent()) {
            return specimens.stream()
                    .map(specimen -> Coordinates.marked(specimen, options.missingCode.getAsDouble()))
                    .toList();
        }
        List<Matrix> marked = specimens.stream()
                .map(specimen -> Coordinates.marked(specimen, -1))
                .toList();
        if (marked.equals(specimens)) {
            return specimens;
        }
        boolean negative = marked.stream()
                .flatMap(specimen -> Arrays.stream(specimen.toRows()))
                .flatMapToDouble(Arrays::stream)
                .anyMatch(x -> x < 0);
        warn(
                negative
                        ? "landmarks at -1 -1 were taken as real, since other coordinates are negative too; --missing-code -1 makes them missing"
                        : "landmarks at -1 -1 were taken as missing; --missing-code none makes them real");
        return negative ? specimens : marked;
    }

    private void warn(String message) {
        options.remarks.warn(file, message);
    }
}
