package org.otsm.cryoem;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.otsm.api.Report;

/** Collects warnings about stacks, to give each once however many stacks it holds for. Confined to one thread. */
final class FileWarnings {
    private final Map<String, Set<Path>> filesByText = new LinkedHashMap<>();

    void add(Path stack, String text) {
        filesByText.computeIfAbsent(text, unused -> new LinkedHashSet<>()).add(stack);
    }

    void giveTo(Consumer<String> warnings) {
        filesByText.forEach((text, files) -> {
            String names = Report.some(files.stream().map(Path::toString).toList());
            warnings.accept((files.size() == 1 ? names : files.size() + " stacks (" + names + ")") + ": " + text);
        });
    }
}
