package org.otsm.procrustes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.anova.Anova;

/** Lays out the groups and the ANOVA of a {@link ProcrustesResult}. */
record ComparisonReport(ProcrustesResult result, AlignmentReport tables) {
    private static final int MOST_PRINTED = 20;

    void addTo(Report.Builder report) {
        if (!result.groups.isEmpty()) {
            addGroups(report);
        }
        result.anova.ifPresent(anova -> addAnova(anova, report));
    }

    private void addGroups(Report.Builder report) {
        Map<String, Matrix> means = result.groupMeans();
        Map<String, Long> sizes = result.groupSizes();
        Matrix mean = result.alignment().mean();
        List<List<?>> rows =
                new ArrayList<>(List.of(List.of("group", "specimens", "distance of its mean from the whole mean")));
        means.entrySet().stream()
                .limit(MOST_PRINTED)
                .forEach(group -> rows.add(List.of(
                        group.getKey(),
                        sizes.getOrDefault(group.getKey(), 0L),
                        group.getValue().plus(-1, mean).norm())));
        report.line("")
                .line(
                        means.size() > MOST_PRINTED
                                ? "The first " + MOST_PRINTED + " of " + means.size() + " groups"
                                : "Groups")
                .grid(rows)
                .detail("groups", result.groups)
                .detail("groupMeans", means)
                .sheet(
                        "group-means",
                        tables.header("group", "landmark"),
                        sink -> means.forEach((group, shape) -> tables.byLandmark(shape, sink, group)));
    }

    private static void addAnova(Anova anova, Report.Builder report) {
        List<List<Object>> rows = Stream.concat(anova.terms().stream(), Stream.of(anova.residuals()))
                .map(row -> List.<Object>of(
                        row.term(),
                        row.df(),
                        row.sumOfSquares(),
                        row.sumOfSquares() / anova.total(),
                        row.f(),
                        row.pValue()))
                .toList();
        List<String> names = List.of("term", "df", "sumOfSquares", "rSquared", "f", "pValue");
        List<Map<String, Object>> members = rows.stream()
                .<Map<String, Object>>map(row -> IntStream.range(0, names.size())
                        .boxed()
                        .collect(Collectors.toMap(names::get, row::get, (a, b) -> a, LinkedHashMap::new)))
                .toList();
        List<List<?>> printed = new ArrayList<>(List.of(List.of("term", "df", "sum of squares", "R2", "F", "P")));
        printed.addAll(rows);
        printed.set(rows.size(), rows.get(rows.size() - 1).subList(0, 4));
        report.line("")
                .line("Procrustes ANOVA, with sequential terms and " + anova.permutations() + " permutations")
                .grid(printed)
                .detail("anova", members.subList(0, rows.size() - 1))
                .detail("anovaResiduals", members.get(rows.size() - 1))
                .detail("permutations", anova.permutations())
                .sheet("anova", names, rows::forEach);
    }
}
