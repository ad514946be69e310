package org.otsm.sync;

import java.util.regex.Pattern;

/** What the form of a node's id says. */
final class Ids {
    private static final Pattern WHOLE = Pattern.compile("-?(0|[1-9]\\d{0,30})");

    private Ids() {}

    /** Returns whether an id is a whole number as g2o writes one. */
    static boolean isWhole(String id) {
        return WHOLE.matcher(id).matches();
    }
}
