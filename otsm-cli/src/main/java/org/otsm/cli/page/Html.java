package org.otsm.cli.page;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.Report;

/** Users' text enters the markup here and nowhere else. */
final class Html {
    private Html() {}

    static String tag(String name, String text) {
        return tag(name, "", text);
    }

    private static String tag(String name, String attributes, String text) {
        return "<" + name + attributes + ">"
                + text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "</" + name + ">\n";
    }

    static String definitions(Map<String, String> terms) {
        return terms.entrySet().stream()
                .map(term -> tag("dt", term.getKey()) + tag("dd", term.getValue()))
                .collect(Collectors.joining("", "<dl>\n", "</dl>"));
    }

    /** Returns a summary without its first line: paragraphs, and a table for each grid, whose caption is the line that introduces it. */
    static String summary(Report report) {
        List<String> lines = report.summary();
        StringBuilder html = new StringBuilder();
        int next = 1;
        for (Report.Grid grid : report.grids()) {
            int first = grid.firstLine();
            boolean captioned = first - 2 >= next && lines.get(first - 2).isBlank();
            html.append(paragraphs(lines.subList(Math.min(next, first), captioned ? first - 1 : first)))
                    .append("<table>\n")
                    .append(captioned ? tag("caption", lines.get(first - 1)) : "");
            for (int i = 0; i < grid.rows().size(); i++) {
                html.append(row(grid, i));
            }
            html.append("</table>\n");
            next = first + grid.rows().size();
        }
        return html + paragraphs(lines.subList(Math.min(next, lines.size()), lines.size()));
    }

    private static String paragraphs(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.isBlank())
                .map(line -> tag("p", line))
                .collect(Collectors.joining());
    }

    private static String row(Report.Grid grid, int row) {
        List<String> cells = grid.rows().get(row);
        return IntStream.range(0, cells.size())
                .mapToObj(j ->
                        tag(row == 0 ? "th" : "td", grid.numeric().get(j) ? " class=\"number\"" : "", cells.get(j)))
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }
}
