package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;

/** One specimen of a TPS file, while its lines are read. */
final class TpsRecord {
    private final Path file;
    private final int number;
    private final long line;
    private final Map<String, String> labels = new HashMap<>();
    private final List<double[]> points = new ArrayList<>();
    private final List<Integer> curves = new ArrayList<>();
    private final int landmarks;

    /** The line that announced the points now being read, and how many points the record has once they are. */
    private String announcement;

    private long announced;
    private Optional<Fault> fault = Optional.empty();
    private double scale;

    private record Fault(long line, String problem) {}

    TpsRecord(Path file, int number, long line, String announcement, int landmarks, String name) {
        this.file = file;
        this.number = number;
        this.line = line;
        this.landmarks = landmarks;
        this.announcement = announcement + " on line " + line;
        announced = landmarks;
        label("NAME", name);
    }

    void label(String key, String value) {
        if (!value.isEmpty()) {
            labels.put(key, value);
        }
    }

    void scale(double factor) {
        scale = factor;
    }

    /** Keeps the first fault until the record's id, which follows its coordinates, is known. */
    void fault(long where, String problem) {
        fault = fault.or(() -> Optional.of(new Fault(where, problem)));
    }

    void add(double[] point, long where) {
        if (points.size() == announced) {
            fault(
                    where,
                    "has more coordinate lines than " + announcement
                            + " announces; correct that count, or put CURVES= and POINTS= before curve points");
        }
        points.add(point);
    }

    void announce(String text, int count, long where) {
        endPoints(where);
        announcement = text + " on line " + where;
        announced += count;
        curves.add(count);
    }

    void endPoints(long where) {
        if (points.size() < announced) {
            fault(
                    where,
                    "has " + (announced - points.size()) + " fewer coordinate lines than " + announcement
                            + " announces; add them, with NA for a missing landmark");
        }
    }

    void requireSound() {
        if (fault.isPresent()) {
            throw new InputException(file + ", line " + fault.get().line() + ": specimen " + describe() + " "
                    + fault.get().problem());
        }
    }

    String id() {
        return Stream.of("ID", "NAME", "IMAGE")
                .filter(labels::containsKey)
                .map(labels::get)
                .findFirst()
                .orElse(Integer.toString(number));
    }

    String image() {
        return labels.getOrDefault("IMAGE", "");
    }

    /** Returns the number of points of each curve. */
    List<Integer> curves() {
        return curves;
    }

    private String describe() {
        return number + (id().equals(Integer.toString(number)) ? "" : " (" + id() + ")");
    }

    String place() {
        return "line " + line + ": specimen " + describe();
    }

    boolean isScaled() {
        return scale > 0;
    }

    double scale() {
        return scale;
    }

    int size(boolean withCurves) {
        return withCurves ? points.size() : landmarks;
    }

    Matrix coordinates(boolean withCurves) {
        return Matrix.ofRows(points.subList(0, size(withCurves)).toArray(double[][]::new));
    }
}
