package org.otsm.cryoem.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Context;
import org.otsm.cryoem.fourier.Density;
import org.otsm.cryoem.fourier.Pose;
import org.otsm.cryoem.fourier.Samples;
import org.otsm.cryoem.fourier.Slices;
import org.otsm.cryoem.prepare.Prepared;

/** Finds the rotations that leave a map nearly as it is, and names their point group. */
public final class Symmetry {
    /** Lower frequencies hold only the outline, which is nearly symmetric in most molecules. */
    private static final int LOWEST = 4;

    private static final int HIGHEST = 11;
    private static final int POINTS_A_SHELL = 80;

    /** Axes on a hemisphere, about 4° apart. */
    private static final int AXES = 1200;

    /** How far from its plane an image tells of the transform, in radians. */
    private static final double THICKNESS = 0.08;

    private static final int COVERAGE_RADIUS = 20;
    private static final double RIDGE = 2;
    private static final int CLIMBED = 24;
    private static final int MOST_FOLD = 24;
    private static final List<Integer> PRIMES = List.of(2, 3, 5, 7, 11, 13);

    /** The correlation with itself that a turned map needs. */
    private static final double ALIKE = 0.7;

    private static final double ACROSS = Math.cos(Math.toRadians(75));
    private static final double SAME_AXIS = Math.cos(Math.toRadians(8));

    /** An axis, as a rotation that takes z to it, and the map's correlation with itself after 1/order of a turn. */
    private record Axis(Matrix frame, int order, double correlation) {
        double cosine(Axis other) {
            return Math.abs(frame.columnDot(2, other.frame, 2));
        }
    }

    private final Slices map;
    private final Matrix directions;
    private final double[][] points = new double[3][(HIGHEST - LOWEST + 1) * POINTS_A_SHELL];
    private final Density coverage;
    private final Samples unturned;
    private final double[] unturnedCoverage;

    private Symmetry(Slices map, List<Matrix> rotations) {
        this.map = map;
        coverage = coverage(rotations);
        List<Matrix> spiral = Pose.spiral(2 * POINTS_A_SHELL);
        directions = Matrix.of(3, POINTS_A_SHELL, (axis, p) -> spiral.get(p).get(axis, 2));
        for (int axis = 0; axis < 3; axis++) {
            int row = axis;
            Arrays.setAll(
                    points[axis],
                    p -> (LOWEST + Math.floorDiv(p, POINTS_A_SHELL)) * directions.get(row, p % POINTS_A_SHELL));
        }
        unturned = whitened(Matrix.identity(3, 3));
        unturnedCoverage = covered(Matrix.identity(3, 3));
    }

    /**
     * The images of a symmetric molecule tend to gather in one of the sets of views that are alike, which leaves a cone of frequencies unseen. This
     * returns for each direction how well it was seen, from 0 up to 1 for as well as uniform views would see it.
     */
    private static Density coverage(List<Matrix> rotations) {
        double uniform = rotations.size() * THICKNESS * Math.sqrt(Math.PI / 2);
        return Density.of(2 * COVERAGE_RADIUS + 1, (x, y, z) -> {
            double length = Math.sqrt(x * x + y * y + z * z);
            if (Math.abs(length - COVERAGE_RADIUS) > 1) {
                return 0;
            }
            double planes = rotations.stream()
                    .mapToDouble(r -> (r.get(0, 2) * x + r.get(1, 2) * y + r.get(2, 2) * z) / length / THICKNESS)
                    .map(away -> Math.exp(-away * away / 2))
                    .sum();
            return Math.min(1, planes / uniform);
        });
    }

    private double[] covered(Matrix rotation) {
        Matrix turned = rotation.times(directions).times(COVERAGE_RADIUS);
        double[] seen = new double[POINTS_A_SHELL];
        Arrays.setAll(
                seen,
                p -> coverage.at((int) Math.round(turned.get(0, p)), (int) Math.round(turned.get(1, p)), (int)
                        Math.round(turned.get(2, p))));
        return seen;
    }

    /** Returns the likely point group of the kept images' map, such as C4, D2 or O; or nothing, also if the run must stop. */
    public static Optional<String> of(Prepared prepared, Refined state, Context context) {
        if (prepared.size() < Refinement.COARSE) {
            return Optional.empty();
        }
        Symmetry search = new Symmetry(
                centredMap(prepared, state, context).slices(),
                state.kept().stream().map(i -> state.pose(i).rotation()).toList());
        List<List<Axis>> found = new ArrayList<>(Collections.nCopies(PRIMES.size(), List.of()));
        AtomicInteger done = new AtomicInteger();
        context.parallel(PRIMES.size(), k -> {
            context.options().progress().step("looking for symmetry", done.getAndIncrement(), PRIMES.size());
            found.set(k, context.shouldStop() ? List.of() : search.axes(PRIMES.get(k)));
        });
        return context.shouldStop()
                ? Optional.empty()
                : name(distinct(found.stream().flatMap(List::stream)));
    }

    /** Every axis passes through the centre of the squared density. */
    private static Density centredMap(Prepared prepared, Refined state, Context context) {
        Density map = map(prepared, state, context);
        double scale = (double) prepared.size() / map.size() / map.sum((x, y, z) -> Math.pow(map.at(x, y, z), 2));
        Matrix centre = Matrix.of(
                3,
                1,
                (axis, unused) -> scale
                        * map.sum((x, y, z) -> (axis == 0 ? x : axis == 1 ? y : z) * Math.pow(map.at(x, y, z), 2)));
        return map(
                prepared,
                state.with(pose -> {
                    Matrix seen = pose.rotation().transposeTimes(centre);
                    return new Pose(pose.rotation(), pose.x() - seen.get(0, 0), pose.y() - seen.get(1, 0));
                }),
                context);
    }

    private static Density map(Prepared prepared, Refined state, Context context) {
        return new Folds(prepared.images(), state, 2, Refinement.COARSE, context.random("symmetry"), context)
                .map(fold -> true, RIDGE)
                .masked((prepared.footprint().radius() + 2) * Refinement.COARSE / prepared.size());
    }

    /** Returns the turned transform, each shell less its mean and of the same length. */
    private Samples whitened(Matrix rotation) {
        Samples samples = map.at(rotation, points[0], points[1], points[2]);
        return samples.whitened(POINTS_A_SHELL);
    }

    private Axis tried(Matrix frame, int order) {
        return new Axis(frame, order, correlation(frame, 360.0 / order));
    }

    private List<Axis> axes(int prime) {
        return distinct(Pose.spiral(2 * AXES).stream()
                        .limit(AXES)
                        .map(frame -> tried(frame, prime))
                        .filter(axis -> axis.correlation > ALIKE / 2))
                .stream()
                .limit(CLIMBED)
                .map(this::climbed)
                .flatMap(axis -> highestOrder(axis).stream())
                .toList();
    }

    private Axis climbed(Axis start) {
        Axis best = start;
        for (double step : new double[] {2, 2, 1, 1, 0.5, 0.25}) {
            for (int move = 0; move < 4; move++) {
                Axis next = tried(best.frame.times(Pose.about(move / 2, move % 2 == 0 ? step : -step)), best.order);
                best = next.correlation > best.correlation ? next : best;
            }
        }
        return best;
    }

    /**
     * A small turn changes little about any axis, so every multiple of a turn must fit, and half of it must fit less. Where that too fits, the
     * map is round about the axis at this resolution, which says nothing of an order.
     */
    private Optional<Axis> highestOrder(Axis axis) {
        return IntStream.iterate(MOST_FOLD / axis.order * axis.order, order -> order > 0, order -> order - axis.order)
                .mapToObj(order -> new Axis(
                        axis.frame,
                        order,
                        IntStream.rangeClosed(1, order / 2)
                                .mapToDouble(k -> correlation(axis.frame, 360.0 * k / order))
                                .min()
                                .orElseThrow()))
                .filter(found -> found.correlation > ALIKE
                        && correlation(axis.frame, 180.0 / found.order) < found.correlation - (1 - ALIKE) / 2)
                .findFirst();
    }

    private double correlation(Matrix frame, double degrees) {
        Matrix rotation = frame.times(Pose.about(2, degrees)).times(frame.transpose());
        double[] weights = covered(rotation);
        Arrays.setAll(weights, p -> weights[p] * unturnedCoverage[p]);
        return unturned.weighted(weights)
                .unit()
                .dot(whitened(rotation).weighted(weights).unit());
    }

    /** Keeps the best of each bundle of axes, the highest orders first. */
    private static List<Axis> distinct(Stream<Axis> axes) {
        List<Axis> kept = new ArrayList<>();
        axes.sorted(Comparator.comparingInt(Axis::order)
                        .thenComparingDouble(Axis::correlation)
                        .reversed())
                .forEachOrdered(axis -> {
                    if (kept.stream().allMatch(other -> axis.cosine(other) < SAME_AXIS)) {
                        kept.add(axis);
                    }
                });
        return kept;
    }

    private static Optional<String> name(List<Axis> axes) {
        return axes.stream().findFirst().map(main -> {
            // Only the cubic and icosahedral groups have an axis that is neither along nor across one of order 3, 4 or
            // 5.
            if (main.order >= 3
                    && main.order <= 5
                    && axes.stream()
                            .anyMatch(axis -> !axis.equals(main) && (axis.order > 2 || axis.cosine(main) > ACROSS))) {
                return List.of("T", "O", "I").get(main.order - 3);
            }
            return (axes.stream().anyMatch(axis -> axis.order % 2 == 0 && axis.cosine(main) < ACROSS) ? "D" : "C")
                    + main.order;
        });
    }
}
