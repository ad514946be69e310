package org.otsm.cli.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.otsm.cli.page.Html.definitions;
import static org.otsm.cli.page.Html.tag;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otsm.api.Figure;
import org.otsm.api.Report;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;

/** One HTML page that needs nothing else: warnings, the answer, the verdict, and the figures with the library that draws them. */
public final class ReportPage {
    private static final String CHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

    /** The page can load nothing and send nothing, whatever text it holds. */
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private final String command;
    private final Report report;
    private final Optional<Solution> solution;
    private final Trace trace;
    private final List<String> warnings;
    private final Map<String, String> about;

    /** Takes what a run gave, and some facts about the run by name. */
    public ReportPage(
            String command,
            Report report,
            Optional<Solution> solution,
            Trace trace,
            List<String> warnings,
            Map<String, String> about) {
        this.command = command;
        this.report = report;
        this.solution = solution;
        this.trace = trace;
        this.warnings = warnings;
        this.about = about;
    }

    /** Writes the page, and leaves the writer open. */
    public void write(Writer out) throws IOException {
        List<String> summary = report.summary().isEmpty() ? List.of(command) : report.summary();
        out.write(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta http-equiv=\"Content-Security-Policy\" content=\""
                        + POLICY + "\">\n");
        out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + tag("title", "OTSM: " + summary.get(0)));
        out.write("<style>\n" + resource("report.css") + "</style>\n" + tag("h1", summary.get(0)));

        if (!warnings.isEmpty()) {
            out.write("<section class=\"warnings\"><h2>Warnings</h2><ul>\n"
                    + warnings.stream().map(warning -> tag("li", warning)).collect(Collectors.joining())
                    + "</ul></section>\n");
        }
        out.write("<section class=\"answer\">" + Html.summary(report) + "</section>\n");
        out.write(solution.map(this::verdict).orElse(""));
        out.write("<section id=\"figures\"><noscript>The figures need JavaScript.</noscript></section>\n");
        out.write("<section><h2>This run</h2>" + definitions(about) + "</section>\n");
        List<Figure> figures = Stream.concat(report.figures().stream(), solution.flatMap(trace::figure).stream())
                .toList();
        if (!figures.isEmpty()) {
            out.write("<script id=\"data\" type=\"application/json\">" + FigureJson.of(figures) + "</script>\n");
            out.write("<script>" + resource(CHARTS) + "</script>\n<script>\n" + resource("marks.js")
                    + resource("view.js") + resource("report.js") + "</script>\n");
        }
        out.write("</html>\n");
    }

    /** A proof is not shown in green below a warning, since it says nothing against that. */
    private String verdict(Solution solution) {
        String headline =
                switch (solution.verdict()) {
                    case GLOBAL_OPTIMUM -> "The objective is proved optimal";
                    case STATIONARY -> "The objective is not proved optimal";
                    case NOT_GLOBAL -> "A better answer exists";
                    case NOT_STATIONARY -> "This answer can still be improved";
                    case INFEASIBLE -> "This point breaks the constraints";
                };
        Map<String, String> numbers = new LinkedHashMap<>();
        numbers.put("Objective", String.format(Locale.ROOT, "%.12g", solution.objective()));
        solution.bound()
                .ifPresent(bound -> numbers.put(
                        "Upper bound",
                        String.format(
                                Locale.ROOT,
                                "%.12g (certificate %s, evidence: %s)",
                                bound.value(),
                                bound.certificate(),
                                bound.evidence().id())));
        solution.range()
                .ifPresent(range -> numbers.put(
                        "Judged by",
                        String.format(
                                Locale.ROOT,
                                "the %s, %.10g, with a gap of %.2g and a margin of %.2g",
                                range.quantity(),
                                range.value(),
                                Math.abs(range.limit() - range.value()),
                                range.margin())));
        numbers.put(
                "Iterations",
                solution.iterations() + " (solver " + solution.solver() + ", "
                        + solution.stopReason().id() + ")");
        return "<section class=\"verdict"
                + (solution.verdict() == Verdict.GLOBAL_OPTIMUM && warnings.isEmpty() ? " proved" : "") + "\">"
                + tag("h2", headline) + tag("p", solution.explanation()) + definitions(numbers) + "</section>\n";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
