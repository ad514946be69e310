package org.otsm.api;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Lays out rows of cells in aligned columns. */
final class TextGrid {
    private TextGrid() {}

    static List<String> lines(List<? extends List<?>> rows) {
        int columns = rows.stream().mapToInt(List::size).max().orElse(0);
        int[] widths = new int[columns];
        boolean[] numeric = new boolean[columns];
        for (List<?> row : rows) {
            for (int j = 0; j < row.size(); j++) {
                widths[j] = Math.max(widths[j], text(row.get(j)).length());
                numeric[j] |= row.get(j) instanceof Number;
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<?> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < row.size(); j++) {
                String text = text(row.get(j));
                String padding = " ".repeat(widths[j] - text.length());
                line.append("  ").append(numeric[j] ? padding + text : text + padding);
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private static String text(Object cell) {
        if (!(cell instanceof Double value)) {
            return cell.toString();
        }
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_UP).toPlainString()
                : "NA";
    }
}
