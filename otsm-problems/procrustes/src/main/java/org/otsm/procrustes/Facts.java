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

    /** Takes the specimens that are analysed, and the ids of all that were read. */
    Facts(Landmarks landmarks, List<String> read, Optional<Metadata> metadata, Context context) {
        this.landmarks = landmarks;
        this.context = context;
        given = metadata.map(table -> matched(table, landmarks, read, context));
    }

    /** tpsDig numbers its specimens, so a table that names them is more likely to name their images. */
    private static Metadata matched(Metadata table, Landmarks landmarks, List<String> read, Context context) {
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
                IntStream.range(0, read.size()).allMatch(i -> read.get(i).equals(Integer.toString(i + 1)));
        for (String column : numbered ? table.columns() : List.<String>of()) {
            List<String> keys = table.factor(column).levels();
            if ((column.equals(usual) || !table.columns().contains(usual))
                    && keys.equals(IntStream.range(0, read.size())
                            .mapToObj(Integer::toString)
                            .toList())
                    && read.size() > 2) {
                throw new InputException(
                        "the column \"" + column
                                + "\" of the metadata counts from 0, but the specimens are numbered from 1; add 1 to it, or remove it");
            }
        }
        if (numbered && !table.names(ids, usual)) {
            return table.inOrder(read.size(), context::warn)
                    .select(ids.stream()
                            .mapToInt(id -> Integer.parseInt(id) - 1)
                            .toArray());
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
