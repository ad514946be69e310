package org.otsm.procrustes.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otsm.api.Report;
import org.otsm.procrustes.Landmarks;
import org.otsm.procrustes.Sliders;

/** Carries what the files say of their curves, wireframes and models over to the pooled specimens. */
final class Anatomies {
    private Anatomies() {}

    /** Curves that are named otherwise than the first file's go by their order, and take its names, or their points would count as new landmarks. */
    static List<Part> withCurvesNamedAlike(List<Part> parts, Remarks remarks) {
        List<String> usual = parts.stream()
                .map(Anatomies::curveNames)
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(List.of());
        return parts.stream()
                .map(part -> {
                    List<String> own = curveNames(part);
                    if (own.size() != usual.size() || Set.copyOf(own).equals(Set.copyOf(usual))) {
                        return part;
                    }
                    remarks.warn(
                            part.file(),
                            "the curves are not called " + Report.some(usual)
                                    + ", as the first ones are, so they were matched by their order");
                    List<String> names = new ArrayList<>(part.landmarks().names());
                    List<Part.Curve> curves = new ArrayList<>();
                    int next = names.size()
                            - part.curves().stream()
                                    .mapToInt(Part.Curve::points)
                                    .sum();
                    for (Part.Curve curve : part.curves()) {
                        String name = usual.get(curves.size());
                        curves.add(new Part.Curve(name, curve.points(), curve.closed()));
                        for (int k = 1; k <= curve.points(); k++, next++) {
                            names.set(
                                    next,
                                    names.get(next).equals(curve.name() + ":" + k) ? name + ":" + k : names.get(next));
                        }
                    }
                    return new Part(
                            part.file(), part.format(), part.landmarks().withNames(names), curves, part.scaling());
                })
                .toList();
    }

    private static List<String> curveNames(Part part) {
        return part.curves().stream().map(Part.Curve::name).toList();
    }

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
        Sliders sliders = Sliders.none().traced();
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
