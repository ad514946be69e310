package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.otsm.api.Report;

/** What one reading assumed and set aside. A warning that holds for several files is given once. */
final class Remarks {
    private static final int MOST_NAMED = 3;

    /** A damaged file can give a new warning on every line. */
    private static final int MOST_WARNINGS = 100;

    private final Map<String, Set<Path>> warnings = new LinkedHashMap<>();
    private final Set<String> setAside = new LinkedHashSet<>();
    private long untold;

    void warn(Path file, String text) {
        if (warnings.size() < MOST_WARNINGS || warnings.containsKey(text)) {
            warnings.computeIfAbsent(text, unused -> new LinkedHashSet<>()).add(file);
        } else {
            untold++;
        }
    }

    /** Warns, and keeps a few words on what was left out for the summary. */
    void setAside(Path file, String what, String warning) {
        if (setAside.size() < MOST_WARNINGS) {
            setAside.add(what);
        }
        warn(file, warning);
    }

    void setAsideColumns(Path file, List<String> columns) {
        if (!columns.isEmpty()) {
            setAside(
                    file,
                    (columns.size() == 1 ? "the column " : "the columns ") + Report.some(columns),
                    "these columns are no coordinates, and were passed over: " + Report.some(columns));
        }
    }

    /** Returns the summary's line on what was left out, if anything was. */
    Optional<String> summary() {
        return setAside.isEmpty() ? Optional.empty() : Optional.of("Set aside: " + String.join("; ", setAside));
    }

    void tell(Consumer<String> sink) {
        warnings.forEach((text, files) -> {
            String named = files.stream().limit(MOST_NAMED).map(Path::toString).collect(Collectors.joining(", "));
            sink.accept((files.size() == 1
                            ? named
                            : files.size() + " files (" + named + (files.size() > MOST_NAMED ? ", …)" : ")"))
                    + ": " + text);
        });
        if (untold > 0) {
            sink.accept("the files gave " + untold + " more warnings");
        }
    }
}
