package org.otsm.multiset.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.multiset.fit.BlockScaling;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.fit.Scaling;
import org.otsm.multiset.inference.Bootstrap;
import org.otsm.multiset.inference.CrossValidation;
import org.otsm.multiset.inference.PermutationTest;
import org.otsm.multiset.inference.Permutations;
import org.otsm.multiset.inference.Spread;

/** The lines for a person. */
record Summary(Findings findings, Report.Builder report) {
    private static final int MOST_PRINTED = 12;
    private static final int LEADING_VARIABLES = 3;

    void write() {
        heading();
        explained();
        if (findings.variables().blocks().count() > 1 && findings.pairs().size() <= MOST_PRINTED) {
            table(
                    "Correlations between the blocks' scores",
                    findings.header("", ""),
                    findings.byPair(findings.components()::correlations));
        }
        findings.inference().validation().ifPresent(this::heldOut);
        findings.inference().bootstrap().ifPresent(this::intervals);
        findings.inference().permutations().ifPresent(this::tests);
    }

    private void heading() {
        Recipe recipe = findings.recipe();
        Scaling scaling = recipe.scaling();
        int count = findings.variables().blocks().count();
        report.line(findings.criterion() + " of " + count + (count == 1 ? " block" : " blocks") + " on "
                + findings.input().samples() + " samples, rank " + recipe.rank()
                + (recipe.sequential() ? " by deflation, " : ", ") + (scaling.center() ? "centred" : "not centred")
                + (scaling.scale() ? ", scaled" : "")
                + (scaling.blocks() == BlockScaling.NONE
                        ? ""
                        : ", blocks scaled by " + scaling.blocks().name().toLowerCase(Locale.ROOT)));
        findings.input().notes().forEach(report::line);
        if (findings.inference().curve().isPresent() || recipe.taus().stream().anyMatch(tau -> tau != 1)) {
            report.line("Tau" + (findings.inference().curve().isPresent() ? ", by cross-validation: " : ": ")
                    + byBlock(i -> new BigDecimal(recipe.taus().get(i), new MathContext(4))
                            .stripTrailingZeros()
                            .toPlainString())
                    + ".");
        }
        if (recipe.isSparse()) {
            report.line("Variables selected: "
                    + byBlock(i -> selected(findings.model().parts().get(i).weights) + " of "
                            + findings.variables().blocks().size(i))
                    + ".");
        }
    }

    private static long selected(Matrix weights) {
        return IntStream.range(0, weights.rows())
                .filter(j -> weights.rowRange(j, j + 1).largestEntry() > 0)
                .count();
    }

    private String byBlock(IntFunction<String> fact) {
        Blocks blocks = findings.variables().blocks();
        return Report.some(IntStream.range(0, blocks.count())
                .mapToObj(i -> blocks.name(i) + " " + fact.apply(i))
                .toList());
    }

    private void table(String title, List<String> header, List<? extends List<?>> rows) {
        report.line("")
                .line(title)
                .grid(Stream.<List<?>>concat(Stream.of(header), rows.stream()).toList());
    }

    private void explained() {
        Blocks blocks = findings.variables().blocks();
        int printed = Math.min(blocks.count(), MOST_PRINTED);
        List<List<Object>> rows = new ArrayList<>();
        for (int i = 0; i < printed; i++) {
            rows.add(Report.row(findings.components().explained(), i, blocks.name(i), blocks.size(i)));
            rows.get(i).add(leadingVariables(findings.model().parts().get(i)));
        }
        table(
                "Share of each block's variance explained"
                        + (printed < blocks.count() ? " (the first " + printed + " blocks)" : ""),
                Stream.concat(findings.header("block", "variables").stream(), Stream.of("largest weights in comp1"))
                        .toList(),
                rows);
    }

    private static String leadingVariables(Model.Part part) {
        return WeightFigures.largest(part.weights, 0, LEADING_VARIABLES).stream()
                .map(j -> (part.weights.get(j, 0) < 0 ? "-" : "+") + part.variables.get(j))
                .collect(Collectors.joining(" "));
    }

    private void heldOut(CrossValidation validation) {
        List<Matrix> correlations = validation.correlations();
        List<List<Object>> rows = new ArrayList<>(
                findings.pairs().size() <= MOST_PRINTED ? findings.byPair(correlations::get) : List.of());
        if (rows.size() != 1) {
            rows.add(Report.row(
                    Matrix.of(
                            1,
                            correlations.size(),
                            (unused, k) -> findings.recipe().meanOverPairs(correlations.get(k))),
                    0,
                    "connected",
                    "pairs"));
        }
        table("Correlations on held-out samples, in " + validation.folds() + " folds", findings.header("", ""), rows);
        if (!Double.isNaN(validation.accuracy())) {
            report.line(String.format(
                    Locale.ROOT, "Of the held-out samples, %.1f%% got their class.", 100 * validation.accuracy()));
        }
    }

    private void intervals(Bootstrap bootstrap) {
        Blocks blocks = findings.variables().blocks();
        Spread spread = bootstrap.weights();
        table(
                "Weights whose 95% interval leaves out 0, in " + bootstrap.resamples() + " resamples",
                findings.header("block", "variables"),
                IntStream.range(0, Math.min(blocks.count(), MOST_PRINTED))
                        .mapToObj(i -> Stream.<Object>concat(
                                        Stream.of(blocks.name(i), blocks.size(i)),
                                        IntStream.range(0, findings.recipe().rank())
                                                .mapToObj(k -> IntStream.range(blocks.start(i), blocks.end(i))
                                                        .filter(j ->
                                                                spread.lower().get(j, k) > 0
                                                                        || spread.upper()
                                                                                        .get(j, k)
                                                                                < 0)
                                                        .count()))
                                .toList())
                        .toList());
    }

    private void tests(Permutations tests) {
        PermutationTest whole = tests.whole();
        Recipe recipe = findings.recipe();
        report.line("")
                .line(String.format(
                        Locale.ROOT,
                        "Permutation test: p = %.4g (%d of %d permutations reached the objective%s%s%s)",
                        whole.pValue(),
                        whole.reached(),
                        whole.permutations(),
                        recipe.sequential() ? " of the first step" : "",
                        recipe.isSparse() ? ", without sparsity" : "",
                        findings.inference().curve().isPresent() ? ", at the optimal tau" : ""));
        if (recipe.rank() > 1) {
            report.line("By component, each beyond the earlier ones: "
                    + tests.byComponent().stream()
                            .map(p -> String.format(Locale.ROOT, "%.4g", p))
                            .collect(Collectors.joining(", ")));
        }
    }
}
