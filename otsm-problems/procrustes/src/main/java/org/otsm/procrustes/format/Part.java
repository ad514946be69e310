package org.otsm.procrustes.format;

import java.nio.file.Path;
import java.util.List;
import org.otsm.procrustes.Landmarks;

/**
 * The specimens of one file, and what must agree before they are pooled with others.
 *
 * @param file where they were read
 * @param format what the summary calls the file's format
 * @param landmarks the specimens
 * @param curves the curves whose points follow the other landmarks, in that order
 * @param scaling what the file has that settles its unit, in words that are the same for files of the same unit
 */
record Part(Path file, String format, Landmarks landmarks, List<Curve> curves, String scaling) {
    /** A run of points. Those of a curve that has no name of its own are called by its number. */
    record Curve(String name, int points, boolean closed) {
        Curve(String name, int points) {
            this(name, points, false);
        }
    }

    Part(Path file, String format, Landmarks landmarks) {
        this(file, format, landmarks, List.of(), "");
    }

    /** Returns a file's name without its endings. */
    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)(\\.mrk)?\\.(?!gz$)[a-z]+(\\.gz)?$", "");
    }
}
