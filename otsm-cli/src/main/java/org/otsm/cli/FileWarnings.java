package org.otsm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otsm.api.Report;

/** Holds back the warnings about single files, so that one which holds for many is given once, with their number. */
final class FileWarnings {
    /** Up to so many files are warned of one by one, where their warnings differ in their details. */
    private static final int FEW = 3;

    /** A file's name, perhaps a place in it, and the text. */
    private static final Pattern PLACED = Pattern.compile("(?s)(.+?)(?:, (?:line|row) \\d+|, sheet \".*?\")?: (.*)");

    private static final Pattern DETAIL = Pattern.compile("\"[^\"]*\"|\\d+");

    private record Held(String file, String text, String whole) {}

    private final Set<String> names = new HashSet<>();
    private final Map<String, Set<Held>> byKind = new LinkedHashMap<>();

    /** Learns the files, which a warning may name by their paths or as their tables. */
    void expect(List<Path> files) {
        for (Path file : files) {
            names.add(file.toString());
            names.add(String.valueOf(file.getFileName()).replaceFirst("(?<=.)(\\.\\w+)?(\\.gz)?$", ""));
        }
    }

    /** Returns whether a warning is about one of the files, and is now held. */
    boolean hold(String message) {
        Matcher placed = PLACED.matcher(message);
        if (!placed.matches() || !names.contains(placed.group(1))) {
            return false;
        }
        byKind.computeIfAbsent(DETAIL.matcher(placed.group(2)).replaceAll("#"), unused -> new LinkedHashSet<>())
                .add(new Held(placed.group(1), placed.group(2), message));
        return true;
    }

    /** Returns the warnings that are held, and forgets them. */
    List<String> release() {
        List<String> messages = new ArrayList<>();
        for (Set<Held> alike : byKind.values()) {
            List<String> files = alike.stream().map(Held::file).distinct().toList();
            boolean same = alike.stream().map(Held::text).distinct().count() == 1;
            if (files.size() == 1 || (!same && files.size() <= FEW)) {
                alike.forEach(held -> messages.add(held.whole()));
            } else {
                Held first = alike.iterator().next();
                messages.add(files.size() + " files (" + Report.some(files) + ")"
                        + (same ? ": " + first.text() : ", such as " + first.whole()));
            }
        }
        byKind.clear();
        return messages;
    }
}
