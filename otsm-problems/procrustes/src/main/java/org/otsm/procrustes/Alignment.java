package org.otsm.procrustes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/**
 * Specimens after their fit, in the input's order and counted from 0. The aligned coordinates are the input times
 * {@link #scale} times {@link #rotation}, plus {@link #translation} in each row. Immutable.
 */
public final class Alignment {
    /** A reflection must gain this share of a specimen's fit to count; less is the rounding error of a flat one. */
    private static final double GAIN = 1e-7;

    private final Centred data;
    private final Matrix rotations;
    private final double[] scales;
    private final Matrix weights;
    private final Matrix mean;
    private final Matrix origin;
    private final double[] squares;
    private final double[] distances;

    Alignment(Centred data, Matrix rotations, double[] scales, Matrix mean, Matrix origin, Fitting fitting) {
        this.data = data;
        this.rotations = rotations;
        this.scales = scales;
        this.mean = mean;
        this.origin = origin;
        weights = data.weighted(rotations, scales);
        squares = new double[data.count];
        distances = new double[data.count];
        fitting.session().parallelRanges(data.count, Fitting.GRAIN, this::measure);
    }

    /** Both measures come from differences, so that a close fit keeps its digits. */
    private void measure(int from, int to) {
        MatrixBuffer aligned = MatrixBuffer.zeros(mean.rows(), mean.columns());
        MatrixBuffer across = aligned.toBuffer();
        double meanSize = mean.norm();
        for (int i = from; i < to; i++) {
            place(i, aligned);
            double ratio = meanSize / (scales[i] * data.size(i));
            across.copyFrom(mean);
            across.addScaled(-ratio, aligned);
            double chord = across.dot(across);
            aligned.addScaled(-1, mean);
            squares[i] = aligned.dot(aligned);
            distances[i] = scales[i] == 0 ? Math.PI / 2 : 2 * Math.asin(Math.min(1, Math.sqrt(chord) / meanSize / 2));
        }
    }

    /** Writes bᵢXᵢOᵢ. */
    void place(int specimen, MatrixBuffer target) {
        target.clear();
        target.addProduct(
                data.coordinates,
                weights,
                0,
                target.rows(),
                specimen * data.dimensions,
                (specimen + 1) * data.dimensions);
    }

    Matrix centred(int specimen) {
        return data.total(weights, specimen, specimen + 1);
    }

    /** Returns whether a reflection would improve some specimen's fit to the sum of the others. */
    boolean gainsByReflection(Fitting fitting) {
        return IntStream.range(0, data.count).anyMatch(i -> {
            Matrix own = centred(i);
            return gainsByReflection(own.transposeTimes(mean.times(data.count).plus(-1, own)), fitting);
        });
    }

    /** Returns the specimens that a reflection would bring nearer to a mean that they are no part of. */
    IntStream fittingBetterReflected(Fitting fitting) {
        return IntStream.range(0, data.count)
                .filter(i -> gainsByReflection(centred(i).transposeTimes(mean), fitting));
    }

    private static boolean gainsByReflection(Matrix pull, Fitting fitting) {
        return pull.determinant() < 0
                && (1 - GAIN) * fitting.reflecting().nearest(pull).dot(pull)
                        > fitting.nearest(pull).dot(pull);
    }

    /** Returns the specimens that were fitted: the input, after what was done about its missing landmarks. */
    public Landmarks input() {
        return data.landmarks;
    }

    /** Returns a specimen's aligned coordinates. */
    public Matrix aligned(int specimen) {
        return shifted(centred(specimen));
    }

    /** Returns the mean shape, from which distances are measured. */
    public Matrix mean() {
        return shifted(mean);
    }

    private boolean keepsSizes() {
        return Arrays.stream(scales).allMatch(scale -> scale == 1);
    }

    Matrix centredMean() {
        return mean;
    }

    private Matrix shifted(Matrix shape) {
        return Matrix.of(shape.rows(), shape.columns(), (k, j) -> shape.get(k, j) + origin.get(0, j));
    }

    /** Returns the centroid size of a specimen as it was given. */
    public double centroidSize(int specimen) {
        return data.size(specimen);
    }

    /** Returns the orthogonal matrix that multiplies a specimen from the right. */
    public Matrix rotation(int specimen) {
        return rotations.rowRange(specimen * data.dimensions, (specimen + 1) * data.dimensions);
    }

    /** Returns whether a specimen was reflected. */
    public boolean isReflected(int specimen) {
        return rotation(specimen).determinant() < 0;
    }

    /** Returns the factor by which a specimen was scaled. */
    public double scale(int specimen) {
        return scales[specimen];
    }

    /** Returns the row that is added to each scaled, rotated landmark. */
    public Matrix translation(int specimen) {
        return origin.plus(-scales[specimen], data.centroid(specimen).times(rotation(specimen)));
    }

    /** Returns the Procrustes distance ρ: the angle between the aligned specimen and the mean; NaN if either is a point. */
    public double distance(int specimen) {
        return distances[specimen];
    }

    /** Returns the sum of the squared distances of a specimen's aligned landmarks from the mean's. */
    public double sumOfSquares(int specimen) {
        return squares[specimen];
    }

    /**
     * Returns the root mean square distance of a specimen's aligned landmarks from the mean's.
     *
     * @since 0.2.0
     */
    public double rmsd(int specimen) {
        return Math.sqrt(squares[specimen] / mean.rows());
    }

    /**
     * Returns for each landmark its root mean square distance from the mean's, over the specimens: an atom's RMSF.
     *
     * @since 0.2.0
     */
    public double[] fluctuations() {
        double[] sums = new double[mean.rows()];
        for (int i = 0; i < data.count; i++) {
            Matrix difference = centred(i).plus(-1, mean).transpose();
            Arrays.setAll(sums, k -> sums[k] + difference.columnDot(k, difference, k));
        }
        return Arrays.stream(sums).map(sum -> Math.sqrt(sum / data.count)).toArray();
    }

    /** Returns the specimens whose distance lies more than 1.5 interquartile ranges above the upper quartile. */
    public List<Integer> outliers() {
        double[] sorted =
                Arrays.stream(distances).filter(Double::isFinite).sorted().toArray();
        double upper = quantile(sorted, 0.75);
        // Distances below 1e-7 are the solver's tolerance, and single out nothing.
        double fence = Math.max(1e-7, upper + 1.5 * (upper - quantile(sorted, 0.25)));
        return IntStream.range(0, data.count)
                .filter(i -> distances[i] > fence)
                .boxed()
                .toList();
    }

    private static double quantile(double[] sorted, double share) {
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted.length == 0
                ? Double.NaN
                : sorted[below] + (place - below) * (sorted[(int) Math.ceil(place)] - sorted[below]);
    }

    /** Returns the aligned coordinates and each specimen's measures, as tables and as a TPS file. */
    public Report report() {
        Report.Builder report = Report.builder();
        AlignmentReport tables = new AlignmentReport(this);
        report.line("Aligned " + data.count + (data.count == 1 ? " specimen" : " specimens") + " to the saved shape");
        data.landmarks.notes().forEach(report::line);
        tables.addGrid(report);
        tables.addTo(report);
        new StructureReport(this).addTo(report, keepsSizes());
        return report.build();
    }
}
