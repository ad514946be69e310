package org.otsm.star;

/**
 * A word of a STAR or CIF file. Quotes make a value of anything, so only a bare word is a tag, a keyword or null.
 *
 * @param written the word with its quotes, or a text field with its semicolons
 * @param text the word without them
 */
public record Token(String written, String text) {
    /** Returns whether this names an item or a column. */
    public boolean isTag() {
        return written.startsWith("_");
    }

    /** Returns whether this opens a table. */
    public boolean isLoop() {
        return written.equalsIgnoreCase("loop_");
    }

    /** Returns whether this opens a data block. */
    public boolean isBlock() {
        return written.regionMatches(true, 0, "data_", 0, "data_".length());
    }

    /** Returns whether this is CIF's mark for a value that is inapplicable or unknown. */
    public boolean isNull() {
        return written.equals(".") || written.equals("?");
    }
}
