package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;

/** Finds the row of a file of rotations that belongs to each image: by name where it can, and never else in silence. */
final class TruthMatch {
    /** An image, by its stack as the rotations' file spells it, and its number there. */
    private record Key(String stack, int number) {}

    private final Path file;
    private final Particles particles;
    private final Consumer<String> warnings;

    TruthMatch(Path file, Particles particles, Consumer<String> warnings) {
        this.file = file;
        this.particles = particles;
        this.warnings = warnings;
    }

    /** Returns the row of each image that is kept, for rows without names. */
    List<Integer> byPosition(int rows) {
        List<Integer> matched = inOrder(rows);
        List<Particle> listed = particles.listed();
        if (IntStream.range(1, listed.size())
                .anyMatch(i -> listed.get(i).stack().equals(listed.get(i - 1).stack())
                        && listed.get(i).index() < listed.get(i - 1).index())) {
            warnings.accept(file + ": no image is named, so the rotations are paired with the rows of "
                    + particles.file() + ", whose order is not the stack's; if that is wrong, name the images");
        }
        return matched;
    }

    /** Returns the row of each image that is kept, given the rows' names. */
    List<Integer> byName(List<ImageName> names) {
        List<String> theirs = names.stream().map(ImageName::stack).distinct().toList();
        List<String> ours = particles.kept().stream()
                .map(image -> image.name().stack())
                .distinct()
                .toList();
        Map<String, String> stacks = counterparts(ours, theirs);
        if (!stacks.isEmpty()) {
            return matched(names, stacks);
        }
        String others = file + ": the images are named after " + Report.some(theirs) + ", not " + Report.some(ours);
        Set<Integer> numbers =
                names.stream().map(name -> name.number().orElse(1)).collect(Collectors.toSet());
        if (ours.size() == 1
                && theirs.size() == 1
                && (names.size() != particles.listed().size()
                        || particles.kept().stream().allMatch(image -> numbers.contains(image.index() + 1)))) {
            warnings.accept(others + ", so they are paired by their numbers in the stack");
            return matched(names, Map.of(ours.get(0), theirs.get(0)));
        }
        List<Integer> matched = inOrder(names.size());
        warnings.accept(others + ", so they are paired in the order of the rows; check that this is right");
        return matched;
    }

    private List<Integer> inOrder(int rows) {
        if (rows == particles.listed().size()) {
            return particles.kept().stream().map(Particle::row).toList();
        }
        if (rows != particles.count()) {
            throw new InputException(file + " has " + rows + " rotations, but " + particles.file() + " has "
                    + particles.listed().size() + " images; give one for each, or name the images as it does");
        }
        warnings.accept(
                file + ": the " + rows + " rotations are taken for those of the images that were not set aside");
        return IntStream.range(0, rows).boxed().toList();
    }

    private List<Integer> matched(List<ImageName> names, Map<String, String> stacks) {
        Map<Key, List<Integer>> rows = IntStream.range(0, names.size())
                .boxed()
                .collect(Collectors.groupingBy(row ->
                        new Key(names.get(row).stack(), names.get(row).number().orElse(1))));
        List<Key> keys = particles.listed().stream()
                .map(image -> new Key(stacks.getOrDefault(image.name().stack(), ""), image.index() + 1))
                .toList();
        List<String> spelt = particles.names();
        List<Integer> matched = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        for (int i = 0; i < particles.count(); i++) {
            int own = particles.kept().get(i).row();
            List<Integer> found = rows.getOrDefault(keys.get(own), List.of());
            if (found.isEmpty()) {
                lacking.add(spelt.get(i));
            } else if (found.size() == 1) {
                matched.add(found.get(0));
            } else if (names.size() == keys.size() && found.contains(own)) {
                matched.add(own);
            } else {
                throw new InputException(file + ": " + spelt.get(i) + " has " + found.size() + " rotations; keep one");
            }
        }
        if (!lacking.isEmpty()) {
            throw new InputException(file + ": images of " + particles.file() + " have no rotation here ("
                    + lacking.size() + "): " + Report.some(lacking) + "; give one for each");
        }
        return matched;
    }

    /**
     * Two files spell a stack's path from different folders. Stacks correspond if they have one file name, and each is the
     * other's only best match in how far back their paths agree.
     */
    private Map<String, String> counterparts(List<String> ours, List<String> theirs) {
        Map<String, List<String>> ourEndings = byEnding(ours);
        Map<String, List<String>> theirEndings = byEnding(theirs);
        Map<String, String> counterparts = new HashMap<>();
        for (String stack : ours) {
            Optional<String> shared =
                    endings(stack).filter(theirEndings::containsKey).findFirst();
            if (shared.isPresent()) {
                List<String> candidates = theirEndings.getOrDefault(shared.get(), List.of());
                if (candidates.contains(stack)) {
                    counterparts.put(stack, stack);
                } else if (candidates.size() == 1 && List.of(stack).equals(ourEndings.get(shared.get()))) {
                    counterparts.put(stack, candidates.get(0));
                } else {
                    throw new InputException(file + ": it is unclear whether " + Report.some(candidates)
                            + " means the stack " + stack + "; spell the paths as " + particles.file() + " does");
                }
            }
        }
        return counterparts;
    }

    private static Map<String, List<String>> byEnding(List<String> paths) {
        Map<String, List<String>> byEnding = new HashMap<>();
        for (String path : paths) {
            endings(path)
                    .forEach(ending -> byEnding.computeIfAbsent(ending, unused -> new ArrayList<>())
                            .add(path));
        }
        return byEnding;
    }

    /** Returns a/b/c, b/c and c, from the last eight parts of a path at most. */
    private static Stream<String> endings(String path) {
        List<String> parts = List.of(path.split("[/\\\\]", -1));
        return IntStream.range(Math.max(0, parts.size() - 8), parts.size())
                .mapToObj(from -> String.join("/", parts.subList(from, parts.size())));
    }
}
