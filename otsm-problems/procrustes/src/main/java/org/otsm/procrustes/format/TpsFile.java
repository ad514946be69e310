package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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

    Landmarks read() {
        try (TextLines lines = new TextLines(options.inputs, file)) {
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
        List<TpsRecord> kept = regular(curves);
        boolean scaled = appliesScale(kept);
        options.scaledTps.putIfAbsent(scaled, file);
        List<Matrix> specimens =
                withGaps(kept.stream().map(record -> record.coordinates(curves)).toList());
        return Landmarks.of(IntStream.range(0, kept.size())
                        .mapToObj(
                                i -> specimens.get(i).times(scaled ? kept.get(i).scale() : 1))
                        .toList())
                .withIds(kept.stream().map(TpsRecord::id).toList());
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
        if (present && !options.curves) {
            warn(
                    only
                            ? "there are no landmarks, so the curve points were taken as landmarks, fixed and not slid"
                            : "curve points were passed over; --curves takes them as landmarks");
        }
        return only || options.curves;
    }

    private List<TpsRecord> regular(boolean curves) {
        Map<Integer, Long> sizes = records.stream()
                .map(record -> record.size(curves))
                .filter(size -> size > 0)
                .collect(Collectors.groupingBy(size -> size, LinkedHashMap::new, Collectors.counting()));
        int usual =
                Collections.max(sizes.entrySet(), Map.Entry.comparingByValue()).getKey();
        List<String> odd = records.stream()
                .filter(record -> record.size(curves) != usual)
                .map(record -> record.place() + " has " + record.size(curves) + " landmarks")
                .toList();
        if (!odd.isEmpty() && !options.dropIrregular) {
            throw new InputException(file + ", " + Report.some(odd) + ", but the others have " + usual
                    + "; complete it, with NA for a missing landmark, or use --missing drop-specimen");
        }
        if (!odd.isEmpty()) {
            warn("specimens without the usual " + usual + " landmarks were dropped (" + odd.size() + "): "
                    + Report.some(odd));
        }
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
        options.warnings.accept(file + ": " + message);
    }
}
