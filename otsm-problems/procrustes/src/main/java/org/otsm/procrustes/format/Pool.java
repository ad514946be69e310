package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.procrustes.Landmarks;
import org.otsm.procrustes.pairing.ResiduePairing;

/**
 * Joins the specimens of several files. Files that share their landmarks' names form a family, and are matched by those names.
 * Families are matched with one another by order, with a warning.
 */
final class Pool {
    private final List<Part> parts;
    private final Part first;
    private final boolean byPosition;
    private final Remarks remarks;

    /** The first part of a family, and the names that any of its parts has. */
    private record Family(Part founder, Set<String> names) {
        /** Numbers show nothing by overlapping, since a landmark that is left out moves all the later ones. */
        boolean admits(Set<String> others) {
            return names.equals(others)
                    || (numbers(names).equals(numbers(others))
                            && others.stream().anyMatch(name -> !isNumber(name) && names.contains(name)));
        }

        private static boolean isNumber(String name) {
            return name.chars().allMatch(Character::isDigit);
        }

        private static Set<String> numbers(Set<String> names) {
            return names.stream().filter(Family::isNumber).collect(Collectors.toSet());
        }
    }

    Pool(List<Part> parts, boolean byPosition, Remarks remarks) {
        this.parts = parts;
        first = parts.get(0);
        this.byPosition = byPosition;
        this.remarks = remarks;
    }

    Landmarks joined() {
        if (parts.size() == 1) {
            return first.landmarks();
        }
        requireSameUnits();
        requireSameCurves();
        Optional<ResiduePairing> pairing = parts.stream()
                .filter(Pool::isStructure)
                .findFirst()
                .map(part -> new ResiduePairing(
                        part.file().toString(),
                        part.landmarks().names(),
                        part.landmarks().residues()));
        List<Landmarks> matched = matched(parts.stream()
                .map(part -> pairing.filter(unused -> isStructure(part) && !byPosition)
                        .map(by -> renamed(part, by))
                        .orElse(part.landmarks()))
                .toList());
        List<String> names = matched.get(0).names();
        Landmarks pooled = Landmarks.of(matched.stream()
                        .flatMap(own -> own.specimens().stream())
                        .toList())
                .withIds(ids())
                .withNames(names)
                .withMetadata(metadata());
        if (pairing.isEmpty() || !isStructure(first)) {
            return pooled;
        }
        if (byPosition) {
            parts.stream()
                    .filter(Pool::isStructure)
                    .forEach(part ->
                            pairing.get().compare(names, part.landmarks().residues(), warner(part)));
        }
        return pooled.withResidues(pairing.get().residues(names));
    }

    private static boolean isStructure(Part part) {
        return !part.landmarks().residues().isEmpty();
    }

    private Consumer<String> warner(Part part) {
        return text -> remarks.warn(part.file(), text);
    }

    private Landmarks renamed(Part part, ResiduePairing pairing) {
        Landmarks own = part.landmarks();
        String source = part.file()
                + (part.file().equals(first.file()) ? ", model " + own.ids().get(0) : "");
        return own.withNames(pairing.rename(source, own.names(), own.residues(), warner(part)));
    }

    private void requireSameUnits() {
        Map<String, Part> firstOfFormat = new HashMap<>();
        for (Part part : parts) {
            Part earlier = firstOfFormat.computeIfAbsent(part.format(), unused -> part);
            if (!earlier.scaling().equals(part.scaling())) {
                throw new InputException(
                        earlier.file() + " has " + earlier.scaling() + " and " + part.file() + " has " + part.scaling()
                                + ", so their sizes are in different units; scale them alike, or use --ignore-scale, best with --scale unit");
            }
        }
    }

    /** Curves go by their names if those are the same, and else by their order. */
    private void requireSameCurves() {
        List<Part> curved =
                parts.stream().filter(part -> !part.curves().isEmpty()).toList();
        for (Part part : curved) {
            Part model = curved.get(0);
            Set<String> names = curveNames(part);
            boolean named = !byPosition && names.size() == part.curves().size() && names.equals(curveNames(model));
            boolean alike = named
                    ? Set.copyOf(part.curves()).equals(Set.copyOf(model.curves()))
                    : curveSizes(part).equals(curveSizes(model));
            if (!alike) {
                throw new InputException(part.file() + " has curves of " + Report.some(curveSizes(part))
                        + " points, but " + model.file() + " has curves of " + Report.some(curveSizes(model))
                        + "; resample each curve to the same number of points in every specimen");
            }
        }
    }

    private static Set<String> curveNames(Part part) {
        return part.curves().stream().map(Part.Curve::name).collect(Collectors.toSet());
    }

    private static List<String> curveSizes(Part part) {
        return part.curves().stream()
                .map(curve -> Integer.toString(curve.points()))
                .toList();
    }

    /** Returns each part's specimens with the landmarks of its family, which are as many in every family. */
    private List<Landmarks> matched(List<Landmarks> given) {
        List<Family> families = new ArrayList<>();
        List<Optional<Family>> homes = IntStream.range(0, parts.size())
                .mapToObj(k -> home(parts.get(k), given.get(k), families))
                .toList();
        int specimens = given.stream().mapToInt(own -> own.specimens().size()).sum();
        double coordinates = (double) first.landmarks().dimensions()
                * families.stream()
                        .mapToInt(family -> family.names().size())
                        .max()
                        .orElse(0);
        LandmarkMemory.require(
                "pooling " + specimens + " specimens",
                2 * Double.BYTES * coordinates * specimens,
                specimens,
                coordinates);
        List<Landmarks> matched = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            Part part = parts.get(k);
            Landmarks own = given.get(k);
            Landmarks ordered =
                    homes.get(k).map(family -> ordered(part, own, family)).orElse(own);
            Landmarks model = matched.isEmpty() ? ordered : matched.get(0);
            if (ordered.names().size() != model.names().size() || ordered.dimensions() != model.dimensions()) {
                throw new InputException(part.file() + " has " + size(ordered) + ", but " + first.file() + " has "
                        + size(model) + "; give files of the same landmarks");
            }
            if (!byPosition && !ordered.names().equals(model.names())) {
                remarks.warn(
                        part.file(),
                        "the landmarks are named otherwise than in " + first.file()
                                + ", so they were matched by their order");
            }
            matched.add(ordered);
        }
        return matched;
    }

    /** A part whose names repeat has no family. */
    private Optional<Family> home(Part part, Landmarks own, List<Family> families) {
        Set<String> names = new LinkedHashSet<>(own.names());
        if (byPosition || names.size() < own.names().size()) {
            return Optional.empty();
        }
        Optional<Family> found =
                families.stream().filter(family -> family.admits(names)).findFirst();
        found.ifPresentOrElse(family -> family.names().addAll(names), () -> families.add(new Family(part, names)));
        return found.or(() -> Optional.of(families.get(families.size() - 1)));
    }

    private Landmarks ordered(Part part, Landmarks own, Family family) {
        List<String> names = List.copyOf(family.names());
        if (names.equals(own.names())) {
            return own;
        }
        if (!isStructure(part) && names.size() == own.names().size()) {
            remarks.warn(
                    part.file(),
                    "the landmarks stand in another order than in "
                            + family.founder().file() + ", and were matched by their names");
        }
        return own.matchedTo(names).orElseThrow();
    }

    private static String size(Landmarks landmarks) {
        return landmarks.names().size() + " landmarks in " + landmarks.dimensions() + " dimensions";
    }

    /** If two files share an id, all ids get their file's name in front; or its path, if two files share a name too. */
    private List<String> ids() {
        Map<String, Path> owners = new HashMap<>();
        boolean clash = parts.stream()
                .anyMatch(part -> part.landmarks().ids().stream()
                        .anyMatch(id -> !owners.computeIfAbsent(id, unused -> part.file())
                                .equals(part.file())));
        List<Path> files = parts.stream().map(Part::file).distinct().toList();
        boolean namesakes = files.stream().map(Part::stem).distinct().count() < files.size();
        return parts.stream()
                .flatMap(part -> part.landmarks().ids().stream()
                        .map(id ->
                                clash ? (namesakes ? part.file().toString() : Part.stem(part.file())) + ":" + id : id))
                .toList();
    }

    private Map<String, List<String>> metadata() {
        Map<String, List<String>> joined = new LinkedHashMap<>();
        parts.stream()
                .flatMap(part -> part.landmarks().metadata().keySet().stream())
                .distinct()
                .forEach(fact ->
                        joined.put(
                                fact,
                                parts.stream()
                                        .map(Part::landmarks)
                                        .flatMap(own -> own
                                                .metadata()
                                                .getOrDefault(
                                                        fact,
                                                        Collections.nCopies(
                                                                own.ids().size(), ""))
                                                .stream())
                                        .toList()));
        return joined;
    }
}
