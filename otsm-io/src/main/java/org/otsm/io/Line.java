package org.otsm.io;

import java.util.List;

/** One row of a file as trimmed text, with the number of the line on which it starts. */
record Line(long number, List<String> cells) {
    /** Returns a cell, or an empty one past the end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the number of cells up to the last that is not empty. */
    int filled() {
        int filled = cells.size();
        while (filled > 0 && cells.get(filled - 1).isEmpty()) {
            filled--;
        }
        return filled;
    }

    boolean isComment() {
        return cell(0).startsWith("#") && !Cells.isMissing(cell(0));
    }
}
