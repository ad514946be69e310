package org.otsm.procrustes.format;

import org.otsm.api.InputException;
import org.otsm.procrustes.Landmarks;

/** Refuses landmarks that do not fit, with a heap that is enough to align them too. */
final class LandmarkMemory {
    private LandmarkMemory() {}

    /** Takes what reading needs, and the number of specimens and of the coordinates of each. */
    static void require(String what, double bytes, double specimens, double coordinates) {
        InputException.requireMemory(what, bytes, () -> (40 * coordinates + 1500) * specimens);
    }

    /** Returns the bytes that specimens take, with their landmarks' names. */
    static double held(Landmarks landmarks) {
        return (double) Double.BYTES
                        * landmarks.dimensions()
                        * landmarks.names().size()
                        * landmarks.specimens().size()
                + landmarks.names().stream()
                        .mapToDouble(name -> 60 + name.length())
                        .sum();
    }

    /** Takes what the first of several files hold. Half the heap must stay free for the next, and the rest are taken to be alike. */
    static void requireForFiles(double held, int read, int files) {
        if (read < files) {
            InputException.requireMemory("reading " + files + " files", 2 * held, () -> 6 * held * files / read);
        }
    }
}
