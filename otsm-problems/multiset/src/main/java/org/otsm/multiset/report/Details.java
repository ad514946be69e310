package org.otsm.multiset.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.Bound;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.multiset.fit.Components;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.inference.Inference;

/** The members of {@code details} in the result document. */
record Details(Findings findings, Report.Builder report) {
    /** Up to this many scores stand in the result document too; all are in the table. */
    private static final long MOST_SCORES = 50_000;

    void write() {
        Input input = findings.input();
        Components components = findings.components();
        int count = input.variables().blocks().count();
        int rank = findings.recipe().rank();
        Optional<Table> scores = input.rows()
                .filter(unused -> input.samples() * count * rank <= MOST_SCORES)
                .map(findings.model()::table);
        report.detail("samples", input.samples())
                .detail("missingValues", input.missing())
                .detail("divisor", (long) findings.recipe().scaling().divisor(input.samples()))
                .detail("components", findings.recipe().sequential() ? "sequential" : "joint")
                .detail(
                        "blocks",
                        IntStream.range(0, count)
                                .mapToObj(i -> block(i, scores))
                                .toList())
                .detail(
                        "correlations",
                        IntStream.range(0, rank)
                                .mapToObj(components::correlations)
                                .toList())
                .detail(
                        "outerExplainedVariance",
                        IntStream.range(0, rank).mapToDouble(components::outer).toArray())
                .detail(
                        "innerExplainedVariance",
                        IntStream.range(0, rank).mapToDouble(components::inner).toArray());
        scores.ifPresent(table -> report.detail("ids", table.ids()));
        scores.filter(unused -> !input.groups().isEmpty()).ifPresent(unused -> report.detail("groups", input.groups()));
        findings.recipe()
                .response()
                .ifPresent(block ->
                        report.detail("response", input.variables().blocks().name(block)));
        findings.predictor().adjustment().ifPresent(adjustment -> report.detail("covariates", adjustment.details()));
        findings.predictor().classifier().ifPresent(classifier -> report.detail("classes", classifier.details()));
        if (findings.recipe().sequential()) {
            report.detail(
                    "steps",
                    findings.fit().steps().stream()
                            .map(step -> members(
                                    "objective",
                                    step.objective(),
                                    "verdict",
                                    step.verdict().id(),
                                    "upperBound",
                                    step.bound().map(Bound::value).orElse(Double.NaN),
                                    "explanation",
                                    step.explanation()))
                            .toList());
        }
        inference(findings.inference());
    }

    private Map<String, Object> block(int index, Optional<Table> scores) {
        Recipe recipe = findings.recipe();
        UnaryOperator<Matrix> own = stacked -> findings.variables().blocks().rowsOf(stacked, index);
        Map<String, Object> block = findings.model().parts().get(index).details();
        block.put("tau", recipe.taus().get(index));
        block.put("loadings", findings.components().loadings(index));
        block.put("explainedVariance", Report.row(findings.components().explained(), index));
        scores.ifPresent(table ->
                block.put("scores", table.values().columnRange(index * recipe.rank(), (index + 1) * recipe.rank())));
        if (recipe.isSparse()) {
            block.put("sparsity", recipe.sparsities().get(index));
        }
        if (recipe.sequential()) {
            block.put("stepWeights", own.apply(findings.fit().stepWeights()));
        }
        findings.inference()
                .bootstrap()
                .ifPresent(found -> block.putAll(members(
                        "weightLower",
                        own.apply(found.weights().lower()),
                        "weightUpper",
                        own.apply(found.weights().upper()),
                        "weightSd",
                        own.apply(found.weights().deviation()),
                        "loadingLower",
                        own.apply(found.loadings().lower()),
                        "loadingUpper",
                        own.apply(found.loadings().upper()))));
        return block;
    }

    private void inference(Inference inference) {
        inference
                .curve()
                .ifPresent(curve -> report.detail(
                        "tauCurve",
                        members(
                                "taus",
                                curve.taus(),
                                "heldOutCorrelation",
                                curve.means(),
                                "standardError",
                                curve.errors(),
                                "best",
                                curve.best())));
        inference
                .validation()
                .ifPresent(found -> report.detail(
                        "crossValidation",
                        members(
                                "folds",
                                found.folds(),
                                "heldOutCorrelation",
                                found.correlations().stream()
                                        .map(findings.recipe()::meanOverPairs)
                                        .toList(),
                                "correlations",
                                found.correlations(),
                                "accuracy",
                                found.accuracy())));
        inference.bootstrap().ifPresent(found -> report.detail("resamples", found.resamples()));
        inference
                .permutations()
                .ifPresent(tests -> report.detail(
                        "permutationTest",
                        members(
                                "pValue",
                                tests.whole().pValue(),
                                "permutations",
                                tests.whole().permutations(),
                                "reached",
                                tests.whole().reached(),
                                "statistic",
                                tests.whole().statistic(),
                                "componentPValues",
                                tests.byComponent())));
    }

    /** Takes names and values in turn, and keeps their order. */
    private static Map<String, Object> members(Object... pairs) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int k = 0; k < pairs.length; k += 2) {
            members.put((String) pairs[k], pairs[k + 1]);
        }
        return members;
    }
}
