package org.otsm.procrustes.format;

import org.otsm.api.InputException;

/** Refuses landmarks that do not fit, with a heap that is enough to align them too. */
final class LandmarkMemory {
    private LandmarkMemory() {}

    /** Takes what reading needs, and the number of specimens and of the coordinates of each. */
    static void require(String what, double bytes, double specimens, double coordinates) {
        InputException.requireMemory(what, bytes, () -> (40 * coordinates + 1500) * specimens);
    }
}
