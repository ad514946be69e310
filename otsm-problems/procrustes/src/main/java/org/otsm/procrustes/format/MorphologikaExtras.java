package org.otsm.procrustes.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otsm.procrustes.Landmarks;

/** The sections of a Morphologika file that group its specimens and draw its wireframe. One that does not fit is passed over with a warning. */
final class MorphologikaExtras {
    private final Map<String, List<String>> words = new HashMap<>();

    void take(String section, String line) {
        if (section.matches("labels|labelvalues|groups|wireframe")) {
            words.computeIfAbsent(section, unused -> new ArrayList<>())
                    .addAll(List.of(line.replaceFirst("\\s+'.*", "")
                            .split(line.contains("\t") && !section.equals("wireframe") ? "\\s*\t\\s*" : "\\s+", -1)));
        }
    }

    Landmarks addTo(Landmarks read, Consumer<String> warnings) {
        int count = read.ids().size();
        Map<String, List<String>> facts = new LinkedHashMap<>();
        List<String> labels = of("labels");
        List<String> values = of("labelvalues");
        if (values.size() == (long) count * labels.size()) {
            IntStream.range(0, labels.size())
                    .forEach(j -> facts.put(
                            labels.get(j),
                            IntStream.range(0, count)
                                    .mapToObj(i -> values.get(i * labels.size() + j))
                                    .toList()));
        } else {
            warnings.accept("[labelvalues] has not one word for each label and specimen, and was passed over");
        }
        List<String> groups = groups(count);
        if (groups.size() == count) {
            facts.putIfAbsent("group", groups);
        } else if (!of("groups").isEmpty()) {
            warnings.accept("[groups] does not count " + count + " specimens, and was passed over");
        }
        return read.withMetadata(facts).withLinks(links(read.names().size(), warnings));
    }

    private List<String> of(String section) {
        return words.getOrDefault(section, List.of());
    }

    /** Names and counts stand in turn. */
    private List<String> groups(int specimens) {
        List<String> pairs = of("groups");
        List<String> groups = new ArrayList<>();
        for (int k = 1; k < pairs.size() && pairs.get(k).matches("\\d{1,9}") && groups.size() <= specimens; k += 2) {
            groups.addAll(
                    Collections.nCopies(Math.min(specimens + 1, Integer.parseInt(pairs.get(k))), pairs.get(k - 1)));
        }
        return groups;
    }

    private List<Landmarks.Link> links(int landmarks, Consumer<String> warnings) {
        int[] ends = of("wireframe").stream()
                .mapToInt(word -> word.matches("\\d{1,9}") ? Integer.parseInt(word) - 1 : -1)
                .toArray();
        if (ends.length % 2 == 1 || Arrays.stream(ends).anyMatch(end -> end < 0 || end >= landmarks)) {
            warnings.accept("[wireframe] is not pairs of the landmarks' numbers, and was passed over");
            return List.of();
        }
        return IntStream.range(0, ends.length / 2)
                .mapToObj(k -> new Landmarks.Link(ends[2 * k], ends[2 * k + 1]))
                .toList();
    }
}
