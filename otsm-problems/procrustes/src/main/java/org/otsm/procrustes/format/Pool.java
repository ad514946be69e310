package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** Joins the specimens of several files. */
final class Pool {
    private Pool() {}

    /** Matches landmarks by name where their names allow it. Ids that two files share get their file's name in front. */
    static Landmarks of(List<Path> files, List<Landmarks> parts, boolean byPosition, Consumer<String> warnings) {
        Landmarks first = parts.get(0);
        List<String> every =
                parts.stream().flatMap(part -> part.names().stream()).distinct().toList();
        List<Landmarks> matched = parts.stream()
                .filter(part -> !byPosition && !Collections.disjoint(part.names(), first.names()))
                .flatMap(part -> part.matchedTo(every).stream())
                .toList();
        boolean named = matched.size() == parts.size();
        List<String> names = named ? every : first.names();
        boolean clash =
                parts.stream().flatMap(part -> part.ids().stream()).distinct().count()
                        < parts.stream()
                                .mapToLong(
                                        part -> part.ids().stream().distinct().count())
                                .sum();
        List<Matrix> specimens = new ArrayList<>();
        List<String> ids = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            Landmarks part = (named ? matched : parts).get(k);
            if (part.names().size() != names.size() || part.dimensions() != first.dimensions()) {
                throw new InputException(files.get(k) + " has " + size(part) + ", but " + files.get(0) + " has "
                        + size(first) + "; give files of the same landmarks");
            }
            if (!named && !byPosition) {
                warnings.accept(files.get(k) + " names its landmarks otherwise than " + files.get(0)
                        + ", so they were matched by their order");
            }
            specimens.addAll(part.specimens());
            String prefix =
                    clash ? String.valueOf(files.get(k).getFileName()).replaceFirst("(?<=.)\\..*", "") + ":" : "";
            part.ids().forEach(id -> ids.add(prefix + id));
        }
        return Landmarks.of(specimens).withIds(ids).withNames(names);
    }

    private static String size(Landmarks landmarks) {
        return landmarks.names().size() + " landmarks in " + landmarks.dimensions() + " dimensions";
    }
}
