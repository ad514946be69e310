package org.otsm.procrustes.anova;

/**
 * One variable of a formula.
 *
 * @param function empty, {@code log} or {@code factor}
 * @param quoted whether the name stood between backticks, and so is a column whatever it says
 */
public record Variable(String function, String name, boolean quoted) {
    /** Returns whether it is of the centroid size. */
    public boolean isSize() {
        return !quoted && name.matches("size|Csize");
    }

    String label() {
        return function.isEmpty() ? name : function + "(" + name + ")";
    }
}
