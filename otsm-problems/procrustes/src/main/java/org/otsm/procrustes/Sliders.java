package org.otsm.procrustes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.procrustes.geometry.Guides;

/**
 * Which landmarks are semilandmarks, by their places from 0. Immutable.
 *
 * @since 0.2.0
 */
public final class Sliders {
    private static final Sliders NONE = new Sliders(new Guides(List.of(), List.of()), false);

    final Guides guides;

    /** Whether the ends of the curves may be second clicks on a landmark. */
    final boolean traced;

    private Sliders(Guides guides, boolean traced) {
        this.traced = traced;
        this.guides = guides;
        Set<Integer> seen = new HashSet<>();
        points().filter(point -> !seen.add(point)).findFirst().ifPresent(point -> {
            throw new InputException(
                    "landmark number " + (point + 1) + " is a semilandmark twice; give it one curve or surface");
        });
    }

    /** Returns the sliders of a shape whose landmarks are all fixed. */
    public static Sliders none() {
        return NONE;
    }

    /** Adds a curve through some points. Its first and last stay fixed; to close it, repeat the first two at its end. */
    public Sliders withCurve(int... points) {
        List<List<Integer>> curves = new ArrayList<>(guides.curves());
        for (int k = 1; k + 1 < points.length; k++) {
            List<Integer> three = List.of(points[k - 1], points[k], points[k + 1]);
            if (Set.copyOf(three).size() < 3) {
                throw new InputException(
                        "landmark number " + (points[k] + 1) + " needs two other landmarks to slide between");
            }
            curves.add(three);
        }
        return new Sliders(new Guides(List.copyOf(curves), guides.surface()), traced);
    }

    /** Adds points that slide on a surface, whose tangent plane is that of a point and its four nearest neighbours. */
    public Sliders withSurface(int... points) {
        return new Sliders(
                new Guides(
                        guides.curves(),
                        Stream.concat(
                                        guides.surface().stream(),
                                        Arrays.stream(points).boxed())
                                .toList()),
                traced);
    }

    /**
     * Says that the curves were traced apart from the landmarks, as in a digitizer's files. The bending energy then takes an end that differs
     * from a landmark only by chance for that landmark.
     */
    public Sliders traced() {
        return new Sliders(guides, true);
    }

    /** Returns the sliders on surfaces alone. */
    public Sliders withoutCurves() {
        return new Sliders(new Guides(List.of(), guides.surface()), false);
    }

    /** Returns the number of semilandmarks. */
    public int count() {
        return guides.curves().size() + guides.surface().size();
    }

    Stream<Integer> points() {
        return Stream.concat(guides.curves().stream().map(three -> three.get(1)), guides.surface().stream());
    }

    void requireWithin(int landmarks, int dimensions) {
        if (Stream.concat(guides.curves().stream().flatMap(List::stream), guides.surface().stream())
                .anyMatch(point -> point < 0 || point >= landmarks)) {
            throw new InputException(
                    "a semilandmark or its neighbour is not among the " + landmarks + " landmarks; correct its number");
        }
        if (!guides.surface().isEmpty() && dimensions != 3) {
            throw new InputException("points slide on a surface only in 3 dimensions, but these have " + dimensions
                    + "; give curves with --sliders");
        }
    }

    /** Returns the sliders under new places. One that loses a neighbour becomes fixed. */
    Sliders renumbered(Map<Integer, Integer> places) {
        return new Sliders(
                new Guides(
                        guides.curves().stream()
                                .filter(places.keySet()::containsAll)
                                .map(three -> three.stream().map(places::get).toList())
                                .toList(),
                        guides.surface().stream()
                                .filter(places::containsKey)
                                .map(places::get)
                                .toList()),
                traced);
    }
}
