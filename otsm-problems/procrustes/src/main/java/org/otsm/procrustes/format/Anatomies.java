package org.otsm.procrustes.format;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otsm.procrustes.Landmarks;
import org.otsm.procrustes.Sliders;

/** Carries what the files say of their curves, wireframes and models over to the pooled specimens. */
final class Anatomies {
    private Anatomies() {}

    static Landmarks carried(List<Part> parts, Landmarks pooled) {
        Landmarks whole =
                parts.stream().anyMatch(part -> part.landmarks().models().isEmpty())
                        ? pooled
                        : pooled.withModels(parts.stream()
                                .flatMap(part -> part.landmarks().models().stream())
                                .toList());
        Landmarks curved = parts.stream()
                .filter(part -> !part.curves().isEmpty())
                .findFirst()
                .map(part -> whole.withSliders(sliders(part, places(part, pooled))))
                .orElse(whole);
        return parts.stream()
                .filter(part -> !part.landmarks().links().isEmpty())
                .findFirst()
                .map(part -> {
                    int[] places = places(part, pooled);
                    return curved.withLinks(part.landmarks().links().stream()
                            .map(link -> new Landmarks.Link(places[link.from()], places[link.to()]))
                            .toList());
                })
                .orElse(curved);
    }

    /** Returns where a part's landmarks stand among the pooled ones: by their names, if that is how they were matched. */
    private static int[] places(Part part, Landmarks pooled) {
        List<String> own = part.landmarks().names();
        Map<String, Integer> places = new HashMap<>();
        pooled.names().forEach(name -> places.putIfAbsent(name, places.size()));
        boolean named = places.size() == pooled.names().size()
                && places.keySet().containsAll(own)
                && Set.copyOf(own).size() == own.size();
        return IntStream.range(0, own.size())
                .map(k -> named ? places.getOrDefault(own.get(k), k) : k)
                .toArray();
    }

    private static Sliders sliders(Part part, int[] places) {
        List<String> names = part.landmarks().names();
        Sliders sliders = Sliders.none();
        int next = names.size()
                - part.curves().stream().mapToInt(Part.Curve::points).sum();
        for (Part.Curve curve : part.curves()) {
            // Landmark Editor's labels name their curve or patch, wherever they stand.
            int[] labelled = IntStream.range(0, names.size())
                    .filter(k -> names.get(k).startsWith(curve.name() + "-"))
                    .toArray();
            int[] points = (labelled.length == curve.points()
                            ? Arrays.stream(labelled)
                            : IntStream.range(next, next + curve.points()))
                    .map(k -> places[k])
                    .toArray();
            next += curve.points();
            sliders = labelled.length == curve.points() && curve.name().startsWith("P")
                    ? sliders.withSurface(points)
                    : sliders.withCurve(
                            curve.closed() && points.length > 2
                                    ? IntStream.range(0, points.length + 2)
                                            .map(k -> points[k % points.length])
                                            .toArray()
                                    : points);
        }
        return sliders;
    }
}
