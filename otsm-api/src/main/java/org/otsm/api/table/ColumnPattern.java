package org.otsm.api.table;

import java.text.Normalizer;

/**
 * A user's name for some columns, in which {@code *} stands for any text.
 *
 * @param text the name as it was given
 * @since 0.2.0
 */
public record ColumnPattern(String text) {
    /** Returns whether a column has that name. */
    public boolean matches(String column) {
        String[] parts = Normalizer.normalize(text, Normalizer.Form.NFC).split("\\*", -1);
        if (parts.length == 1 || !column.startsWith(parts[0])) {
            return parts.length == 1 && (column.equals(parts[0]) || column.equals(text));
        }
        int reached = parts[0].length();
        for (int k = 1; k < parts.length - 1 && reached >= 0; k++) {
            int found = column.indexOf(parts[k], reached);
            reached = found < 0 ? -1 : found + parts[k].length();
        }
        String last = parts[parts.length - 1];
        return reached >= 0 && column.length() - last.length() >= reached && column.endsWith(last);
    }
}
