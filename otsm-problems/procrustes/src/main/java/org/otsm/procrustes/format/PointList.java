package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** The labelled points of one specimen, or of one of its curves, while they are read. */
final class PointList {
    private final List<String> labels = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();

    /** Returns a point that was not placed. */
    static double[] absent() {
        return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }

    void add(String label, double[] point) {
        labels.add(label);
        points.add(point);
    }

    int size() {
        return points.size();
    }

    List<String> labels() {
        return labels;
    }

    /** Returns whether any point was placed. */
    boolean hasCoordinates() {
        return points.stream().anyMatch(point -> !Double.isNaN(point[0]));
    }

    /** Adds another list's points, each under the label that its place there gives it. */
    void addAll(PointList other, IntFunction<String> label) {
        IntStream.range(0, other.size()).forEach(k -> add(label.apply(k), other.points.get(k)));
    }

    /** Adds the points of a curve, which only their order tells apart. */
    Part.Curve addCurve(String name, PointList curve) {
        addAll(curve, k -> name + ":" + (k + 1));
        return new Part.Curve(name, curve.size());
    }

    /** Returns the specimen, which is called after its file. */
    Landmarks specimen(Path file) {
        if (points.isEmpty()) {
            throw new InputException(file + ": there are no landmarks; digitize them, or leave this file out");
        }
        if (points.stream().anyMatch(point -> point.length != points.get(0).length)) {
            throw new InputException(file + ": some points are in 2 dimensions and some in 3; save it again");
        }
        return Landmarks.of(List.of(Matrix.ofRows(points.toArray(double[][]::new))))
                .withIds(List.of(Part.stem(file)))
                .withNames(labels);
    }
}
