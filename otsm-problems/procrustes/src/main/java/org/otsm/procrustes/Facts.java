package org.otsm.procrustes;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.spi.Context;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.MetadataColumn;

/** The facts about the specimens, in their order: those of the user's table, and else those that their files hold. */
final class Facts {
    private final Landmarks landmarks;
    private final Optional<Metadata> given;
    private final Context context;

    Facts(Landmarks landmarks, Optional<Metadata> metadata, Context context) {
        this.landmarks = landmarks;
        this.context = context;
        given = metadata.map(table -> matched(table, landmarks, context));
    }

    /** tpsDig numbers its specimens, so a table that names them is more likely to name their images. */
    private static Metadata matched(Metadata table, Landmarks landmarks, Context context) {
        List<String> images = landmarks.metadata().getOrDefault(Landmarks.IMAGE, List.of());
        for (List<String> keys : List.of(
                images,
                images.stream()
                        .map(image -> image.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.\\w{2,4}$", ""))
                        .toList())) {
            if (!keys.isEmpty()
                    && keys.stream().noneMatch(key -> key.matches("\\d*"))
                    && table.names(keys, Landmarks.IMAGE)) {
                return table.matching(keys, Landmarks.IMAGE, context::warn);
            }
        }
        List<String> ids = landmarks.ids();
        String usual = table.columns().stream()
                .filter(column -> column.matches("(?i)specimen|id"))
                .findFirst()
                .orElse("specimen");
        boolean numbered =
                IntStream.range(0, ids.size()).allMatch(i -> ids.get(i).equals(Integer.toString(i + 1)));
        if (numbered && !table.names(ids, usual)) {
            return table.inOrder(ids.size(), context::warn);
        }
        // A file of one specimen may call it by its whole name.
        List<String> stems = ids.stream()
                .map(id -> id.replaceFirst("(?<=.)\\.[a-zA-Z]{3,5}(\\.gz)?$", ""))
                .toList();
        return table.matching(
                !table.names(ids, usual) && table.names(stems, usual) ? stems : ids, usual, context::warn);
    }

    Optional<String> note() {
        return given.map(Metadata::describeMatch);
    }

    boolean has(String name) {
        return landmarks.metadata().containsKey(name)
                || given.filter(table -> table.columns().contains(name)).isPresent();
    }

    MetadataColumn column(String name, boolean factor) {
        if (!has(name)) {
            List<String> known = Stream.concat(
                            given.stream().flatMap(table -> table.columns().stream()),
                            landmarks.metadata().keySet().stream())
                    .toList();
            throw new InputException("there is no fact \"" + name + "\" about the specimens; "
                    + (known.isEmpty()
                            ? "give a table of them with --metadata"
                            : "the known ones are " + Report.some(known)));
        }
        Metadata table = given.filter(own -> own.columns().contains(name)).orElseGet(() -> own(name));
        MetadataColumn column = factor ? table.factor(name) : table.column(name);
        column.warnOfDoubts(context::warn);
        return column;
    }

    private Metadata own(String name) {
        List<String> texts = landmarks.metadata().getOrDefault(name, List.of()).stream()
                .map(text -> text.matches("NA|NaN") ? "" : text)
                .toList();
        Metadata none = Metadata.of("the specimens' file", landmarks.ids());
        return texts.stream().allMatch(text -> text.matches("([-+]?\\d*[.,]?\\d+([eE][-+]?\\d+)?)?"))
                ? none.withNumbers(
                        name,
                        texts.stream()
                                .mapToDouble(text ->
                                        text.isEmpty() ? Double.NaN : Double.parseDouble(text.replace(',', '.')))
                                .toArray())
                : none.withFactor(name, texts);
    }
}
