package org.otsm.cryoem;

import java.util.List;
import org.otsm.api.Report;

/** Why an image is set aside. */
enum Flaw {
    EMPTY("empty", "as empty, with a _rlnClassDistribution of 0"),
    BLANK("blank", "as blank"),
    NOT_FINITE("not-finite", "for pixels that are NaN or infinite");

    /** Its name in the result's details. */
    final String key;

    private final String words;

    Flaw(String key, String words) {
        this.key = key;
        this.words = words;
    }

    /** Returns what follows "set aside" in a sentence about some images. */
    String describe(List<String> names) {
        return names.size() + (names.size() == 1 ? " image " : " images ") + words + ": " + Report.some(names);
    }
}
