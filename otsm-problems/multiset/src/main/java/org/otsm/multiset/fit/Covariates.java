package org.otsm.multiset.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.MetadataColumn;

/** The covariates as columns of a regression: a constant, each number standardized, and the indicators of a factor's levels but the first. */
public record Covariates(List<Term> terms) {
    /** One covariate. A number has no levels. */
    public record Term(String name, List<String> levels, double center, double scale) {
        static Term of(MetadataColumn column) {
            if (!column.isNumeric()) {
                return new Term(column.name(), column.levels(), 0, 1);
            }
            double center = IntStream.range(0, column.size())
                    .mapToDouble(column::number)
                    .average()
                    .orElseThrow();
            double reach = IntStream.range(0, column.size())
                    .mapToDouble(i -> Math.abs(column.number(i) - center))
                    .max()
                    .orElseThrow();
            return new Term(column.name(), List.of(), center, reach > 0 ? reach : 1);
        }

        Matrix columns(Metadata matched) {
            MetadataColumn column = levels.isEmpty() ? matched.column(name) : matched.factor(name);
            for (int i = 0; i < column.size(); i++) {
                if (levels.isEmpty() ? Double.isNaN(column.number(i)) : !levels.contains(column.text(i))) {
                    throw new InputException(column.place(i) + ": the covariate "
                            + (column.isMissing(i)
                                    ? "is missing; fill it in"
                                    : "is \"" + column.text(i) + "\", but the fit knows only "
                                            + (levels.isEmpty() ? "numbers" : Report.some(levels)) + "; correct it"));
                }
            }
            return levels.isEmpty()
                    ? Matrix.of(column.size(), 1, (i, j) -> (column.number(i) - center) / scale)
                    : indicators(column, levels);
        }
    }

    public static Covariates of(List<MetadataColumn> columns) {
        return new Covariates(columns.stream().map(Term::of).toList());
    }

    public static Covariates read(Json saved) {
        return new Covariates(saved.elements().stream()
                .map(term -> new Term(
                        term.get("name").text(),
                        term.get("levels").elements().stream().map(Json::text).toList(),
                        term.get("center").number(),
                        term.get("scale").number()))
                .toList());
    }

    /** Returns the indicators of all levels but the first, with NaN for a missing one. */
    public static Matrix indicators(MetadataColumn column, List<String> levels) {
        return Matrix.of(
                column.size(),
                levels.size() - 1,
                (i, j) -> column.isMissing(i) ? Double.NaN : column.text(i).equals(levels.get(j + 1)) ? 1 : 0);
    }

    public List<String> names() {
        return terms.stream().map(Term::name).toList();
    }

    public int width() {
        return 1
                + terms.stream()
                        .mapToInt(term ->
                                term.levels().isEmpty() ? 1 : term.levels().size() - 1)
                        .sum();
    }

    /** Returns a row for each sample of metadata that have been matched. */
    public Matrix matrix(Metadata matched) {
        List<Matrix> parts = new ArrayList<>(
                terms.stream().map(term -> term.columns(matched)).toList());
        parts.add(0, Matrix.of(parts.get(0).rows(), 1, (i, j) -> 1));
        return Matrix.beside(parts);
    }

    public List<Map<String, Object>> details() {
        return terms.stream()
                .<Map<String, Object>>map(term -> new TreeMap<>(Map.of(
                        "name", term.name(), "levels", term.levels(), "center", term.center(), "scale", term.scale())))
                .toList();
    }
}
