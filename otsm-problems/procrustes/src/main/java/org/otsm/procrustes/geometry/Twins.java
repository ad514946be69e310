package org.otsm.procrustes.geometry;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.linalg.Matrix;

/**
 * The ends of curves that were clicked on a landmark, or on another curve's end. A spline would take the slip between the two for an
 * enormous strain, and the sliders would follow it. So for the spline each lies exactly on its partner.
 *
 * @param partners by the ends' places
 */
public record Twins(Map<Integer, Integer> partners) {
    /** Takes two fixed points for twins if their difference varies, over the aligned specimens, by more than it is in the reference. */
    public static Twins among(Matrix reference, List<Matrix> specimens, Guides guides) {
        Set<Integer> sliding = Stream.concat(
                        guides.curves().stream().map(three -> three.get(1)), guides.surface().stream())
                .collect(Collectors.toSet());
        Map<Integer, Integer> partners = new TreeMap<>();
        for (int end : guides.curves().stream()
                .flatMap(List::stream)
                .filter(point -> !sliding.contains(point))
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList()) {
            IntStream.range(0, reference.rows())
                    .filter(other -> other != end && !sliding.contains(other) && !partners.containsKey(other))
                    .boxed()
                    .min(Comparator.comparingDouble(
                            other -> between(reference, end, other).norm()))
                    .filter(other -> scatter(reference, specimens, end, other)
                            > Math.max(1e-12, between(reference, end, other).norm()))
                    .ifPresent(other -> {
                        partners.replaceAll((earlier, partner) -> partner == end ? other : partner);
                        partners.put(end, other);
                    });
        }
        return new Twins(partners);
    }

    private static Matrix between(Matrix shape, int one, int other) {
        return shape.rowRange(one, one + 1).plus(-1, shape.rowRange(other, other + 1));
    }

    private static double scatter(Matrix reference, List<Matrix> specimens, int one, int other) {
        return Math.sqrt(specimens.stream()
                .mapToDouble(own -> Math.pow(
                        between(own, one, other)
                                .plus(-1, between(reference, one, other))
                                .norm(),
                        2))
                .average()
                .orElse(0));
    }

    /** Returns a shape with each end on its partner. */
    public Matrix joined(Matrix shape) {
        return partners.isEmpty()
                ? shape
                : Matrix.of(shape.rows(), shape.columns(), (k, j) -> shape.get(partners.getOrDefault(k, k), j));
    }
}
