package org.otsm.api;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.Report.Grid;

/** Lays out rows of cells in aligned columns. */
final class TextGrid {
    private TextGrid() {}

    static Grid of(int firstLine, List<? extends List<?>> rows) {
        return new Grid(
                firstLine,
                rows.stream()
                        .map(row -> row.stream().map(TextGrid::text).toList())
                        .toList(),
                IntStream.range(0, rows.stream().mapToInt(List::size).max().orElse(0))
                        .mapToObj(j -> rows.stream().anyMatch(row -> j < row.size() && row.get(j) instanceof Number))
                        .toList());
    }

    static List<String> lines(Grid grid) {
        int[] widths = new int[grid.numeric().size()];
        for (List<String> row : grid.rows()) {
            for (int j = 0; j < row.size(); j++) {
                widths[j] = Math.max(widths[j], row.get(j).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : grid.rows()) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < row.size(); j++) {
                String padding = " ".repeat(widths[j] - row.get(j).length());
                line.append("  ").append(grid.numeric().get(j) ? padding + row.get(j) : row.get(j) + padding);
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private static String text(Object cell) {
        if (!(cell instanceof Double || cell instanceof Float)) {
            return cell.toString();
        }
        double value = ((Number) cell).doubleValue();
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_UP).toPlainString()
                : "NA";
    }
}
