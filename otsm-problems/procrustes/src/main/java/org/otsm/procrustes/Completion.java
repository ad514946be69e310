package org.otsm.procrustes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.procrustes.geometry.ThinPlate;

/** Names the missing landmarks, and refuses, drops or estimates them. */
final class Completion {
    private static final int MOST_ROUNDS = 200;
    private static final int MOST_NAMED = 10;

    private final Landmarks landmarks;
    private final Fitting fitting;
    private final int[] everyLandmark;

    Completion(Landmarks landmarks, Fitting fitting) {
        this.landmarks = landmarks;
        this.fitting = fitting;
        everyLandmark = IntStream.range(0, landmarks.names().size()).toArray();
    }

    private IntStream specimens() {
        return IntStream.range(0, landmarks.count());
    }

    private int[] observed(int specimen) {
        return Arrays.stream(everyLandmark)
                .filter(k -> !landmarks.isMissing(specimen, k))
                .toArray();
    }

    private boolean isWhole(int specimen) {
        return !Double.isNaN(landmarks.specimens().get(specimen).largestEntry());
    }

    Landmarks under(Procrustes.Missing rule, Supplier<Matrix> mean) {
        if (landmarks.isComplete()) {
            return landmarks;
        }
        String gaps = Report.some(specimens()
                .filter(i -> !isWhole(i))
                .mapToObj(i -> "specimen " + landmarks.describe(i) + " lacks landmark " + lacking(i))
                .toList());
        return switch (rule) {
            case FAIL ->
                throw new InputException("landmarks are missing: " + gaps
                        + "; use --missing drop-specimen, drop-landmark, estimate or spline");
            case DROP_SPECIMEN -> select(specimens().filter(this::isWhole).toArray(), everyLandmark, "specimen", gaps);
            case DROP_LANDMARK ->
                select(
                        specimens().toArray(),
                        Arrays.stream(everyLandmark)
                                .filter(k -> specimens().noneMatch(i -> landmarks.isMissing(i, k)))
                                .toArray(),
                        "landmark",
                        gaps);
            case ESTIMATE -> {
                Landmarks estimated = estimate(mean.get());
                fitting.session().warn("missing landmarks were estimated from the mean shape: " + gaps);
                yield estimated;
            }
            case SPLINE -> {
                Landmarks estimated = bySpline(mean.get());
                fitting.session()
                        .warn("missing landmarks were estimated by a thin-plate spline from the mean shape: " + gaps);
                yield estimated;
            }
        };
    }

    private String lacking(int specimen) {
        List<String> names = Arrays.stream(everyLandmark)
                .filter(k -> landmarks.isMissing(specimen, k))
                .mapToObj(landmarks.names()::get)
                .toList();
        return String.join("+", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    private Landmarks select(int[] specimens, int[] kept, String noun, String gaps) {
        if (specimens.length == 0 || kept.length == 0) {
            throw new InputException("no " + noun + " is complete: " + gaps + "; try --missing estimate");
        }
        int dropped = landmarks.count() - specimens.length + everyLandmark.length - kept.length;
        fitting.session().warn("incomplete " + noun + "s were dropped (" + dropped + "): " + gaps);
        return landmarks
                .select(specimens, kept)
                .noting("Set aside as incomplete: " + dropped + " " + noun + (dropped == 1 ? "" : "s"));
    }

    private Landmarks estimate(Matrix mean) {
        List<Matrix> filled = specimens()
                .mapToObj(i -> {
                    Matrix own = landmarks.specimens().get(i);
                    if (isWhole(i)) {
                        return own;
                    }
                    Matrix guess = fit(mean, own, observed(i), i);
                    return Matrix.of(
                            own.rows(), own.columns(), (k, j) -> (landmarks.isMissing(i, k) ? guess : own).get(k, j));
                })
                .toList();
        return landmarks.movedTo(filled);
    }

    private Landmarks bySpline(Matrix mean) {
        if (landmarks.dimensions() != 2 && landmarks.dimensions() != 3) {
            throw new InputException("a thin-plate spline needs 2 or 3 dimensions, but these landmarks have "
                    + landmarks.dimensions() + "; use --missing estimate");
        }
        return landmarks.movedTo(specimens()
                .mapToObj(i -> isWhole(i) ? landmarks.specimens().get(i) : bySpline(mean, i))
                .toList());
    }

    private Matrix bySpline(Matrix mean, int specimen) {
        fitting.session().step("estimating landmarks", specimen, landmarks.count());
        Matrix own = landmarks.specimens().get(specimen);
        int[] known = observed(specimen);
        Matrix guess = Optional.of(known)
                .filter(some -> some.length > own.columns())
                .map(some -> new ThinPlate(Landmarks.rows(mean, some), fitting.session()))
                .filter(spline -> !spline.isFlat())
                .orElseThrow(() -> new InputException("the landmarks that specimen " + landmarks.describe(specimen)
                        + " has lie in a " + (own.columns() == 2 ? "line" : "plane")
                        + ", so no spline gives the rest; use --missing estimate or drop-specimen"))
                .map(Landmarks.rows(own, known), mean);
        return Matrix.of(
                own.rows(), own.columns(), (k, j) -> (landmarks.isMissing(specimen, k) ? guess : own).get(k, j));
    }

    /** Returns geomorph's reference for a spline: the complete specimens, projected on the tangent space and averaged at their own sizes. */
    Matrix meanOfComplete() {
        int[] whole = specimens().filter(this::isWhole).toArray();
        if (whole.length == 0) {
            return meanShape();
        }
        Fitting unit = new Fitting(Procrustes.Scale.UNIT, fitting.reflect(), fitting.session());
        Centred data = new Centred(landmarks.select(whole, everyLandmark), unit);
        Matrix sum = new Consensus(data, unit).mean(data.specimen(0));
        Matrix pole = sum.times(1 / sum.norm());
        return Centred.sum(IntStream.range(0, data.count)
                .mapToObj(i -> {
                    Matrix aligned = data.specimen(i).times(unit.rotation(data.specimen(i), pole));
                    return aligned.plus(data.size(i) - aligned.dot(pole), pole);
                })
                .toList());
    }

    /** Returns the mean of the specimens, each fitted on the landmarks that it has, starting from the most complete. */
    Matrix meanShape() {
        List<int[]> observed = specimens().mapToObj(this::observed).toList();
        int[] counts = new int[everyLandmark.length];
        observed.forEach(own -> Arrays.stream(own).forEach(k -> counts[k]++));
        for (int k : everyLandmark) {
            if (counts[k] == 0) {
                throw new InputException("no specimen has landmark "
                        + landmarks.names().get(k) + ", so it cannot be estimated; use --missing drop-landmark");
            }
        }
        int fullest = specimens()
                .reduce((a, b) -> observed.get(b).length > observed.get(a).length ? b : a)
                .orElseThrow();
        Matrix mean = landmarks.specimens().get(fullest);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            fitting.session().step("estimating landmarks", round, 0);
            Matrix before = mean;
            mean = average(before, observed, counts);
            if (mean.plus(-1, before).norm() < 1e-11) {
                break;
            }
        }
        return mean;
    }

    /** Returns the centred mean, of size 1, of the specimens fitted to a shape. That shape may itself have gaps. */
    private Matrix average(Matrix shape, List<int[]> observed, int[] counts) {
        MatrixBuffer sum = MatrixBuffer.zeros(shape.rows(), shape.columns());
        for (int i = 0; i < landmarks.count(); i++) {
            int[] shared = Arrays.stream(observed.get(i))
                    .filter(k -> !Double.isNaN(shape.rowRange(k, k + 1).largestEntry()))
                    .toArray();
            Matrix moved = fit(landmarks.specimens().get(i), shape, shared, i);
            for (int k : observed.get(i)) {
                for (int j = 0; j < shape.columns(); j++) {
                    sum.add(k, j, moved.get(k, j) / counts[k]);
                }
            }
        }
        Matrix centred = about(sum.freeze(), everyLandmark);
        return centred.times(1 / centred.norm());
    }

    /** Moves, turns and scales a whole shape so that the given landmarks fit another's. */
    private Matrix fit(Matrix shape, Matrix onto, int[] on, int specimen) {
        Matrix centred = about(shape, on);
        Matrix from = Landmarks.rows(centred, on);
        Matrix to = Landmarks.rows(about(onto, on), on);
        if (on.length < shape.columns() || !(from.norm() > 0 && to.norm() > 0)) {
            throw new InputException(
                    "specimen " + landmarks.describe(specimen)
                            + " shares too few distinct landmarks with the others to estimate the rest; remove it, or use --missing drop-specimen");
        }
        Matrix rotation = fitting.rotation(from, to);
        Matrix moved = centred.times(rotation).times(from.times(rotation).dot(to) / from.dot(from));
        double[] centroid = centroid(onto, on);
        return Matrix.of(moved.rows(), moved.columns(), (k, j) -> moved.get(k, j) + centroid[j]);
    }

    private static Matrix about(Matrix shape, int[] on) {
        double[] centroid = centroid(shape, on);
        return Matrix.of(shape.rows(), shape.columns(), (k, j) -> shape.get(k, j) - centroid[j]);
    }

    private static double[] centroid(Matrix shape, int[] on) {
        return IntStream.range(0, shape.columns())
                .mapToDouble(
                        j -> Arrays.stream(on).mapToDouble(k -> shape.get(k, j)).sum() / on.length)
                .toArray();
    }
}
