package org.otsm.multiset;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.inference.Bootstrap;
import org.otsm.multiset.inference.Permutations;
import org.otsm.multiset.inference.Spread;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.report.Findings;
import org.otsm.multiset.report.MultisetReport;

/**
 * The answer of a {@link Multiset}, under the user's names. Joint components are in descending order of their share of the
 * objective. Methods that take a block's name throw {@link InputException} for an unknown one.
 */
public final class MultisetResult implements Result {
    /**
     * The 2.5% and 97.5% quantiles over the resamples, and the standard deviations.
     *
     * @param lower variables by components
     * @param upper likewise
     * @param deviation likewise
     * @since 0.2.0
     */
    public record Intervals(Table lower, Table upper, Table deviation) {}

    private final Findings findings;
    private final Solution solution;
    private final Variables variables;
    private final Model model;

    MultisetResult(Findings findings) {
        this.findings = findings;
        solution = findings.fit().solution();
        variables = findings.variables();
        model = findings.model();
    }

    @Override
    public Solution solution() {
        return solution;
    }

    @Override
    public Report report() {
        return new MultisetReport(findings).build();
    }

    /** Returns the number of samples that were analysed. */
    public long samples() {
        return findings.input().samples();
    }

    /** Returns the weights of a block's centred, scaled variables: variables by components. */
    public Table weights(String block) {
        int index = variables.indexOf(block, "weights");
        return byComponent(block, model.parts().get(index).weights, variables.of(index));
    }

    /** Returns the correlations of a block's variables with its scores. A constant variable has NaN. */
    public Table loadings(String block) {
        int index = variables.indexOf(block, "loadings");
        return byComponent(block, findings.components().loadings(index), variables.of(index));
    }

    /**
     * Returns a block's scores: samples by components. A long input is read again for it.
     *
     * @throws IllegalStateException if the analysis was of cross-products alone
     */
    public Table scores(String block) {
        int index = variables.indexOf(block, "scores");
        Table all = model.table(findings.input()
                .rows()
                .orElseThrow(() -> new IllegalStateException("cross-products hold no samples to score")));
        return byComponent(
                block, all.values().columnRange(index * model.rank(), (index + 1) * model.rank()), all.ids());
    }

    /**
     * Returns the share of each block's variance that each of its scores explains, RGCCA's AVE_X. A block's scores may be
     * correlated, so the shares need not add up.
     */
    public Table explainedVariance() {
        return byComponent("explained variance", findings.components().explained(), variables.blockNames());
    }

    /** Returns the correlations between the blocks' scores on one component, counted from 0. */
    public Table correlations(int component) {
        return byBlocks(findings.components().correlations(component));
    }

    private Table byBlocks(Matrix correlations) {
        return Table.of("correlations", correlations)
                .withColumns(variables.blockNames())
                .withIds(variables.blockNames());
    }

    /** Returns the permutation test's (b + 1)/(N + 1), if one was asked for. */
    public OptionalDouble pValue() {
        return findings.inference().permutations().stream()
                .mapToDouble(tests -> tests.whole().pValue())
                .findAny();
    }

    /**
     * Returns the permutation test's p-value for each component; none unless the test was asked for.
     *
     * @since 0.2.0
     */
    public List<Double> componentPValues() {
        return findings.inference()
                .permutations()
                .map(Permutations::byComponent)
                .orElse(List.of());
    }

    /**
     * As {@link #correlations}, on held-out samples, if folds were asked for.
     *
     * @since 0.2.0
     */
    public Optional<Table> heldOutCorrelations(int component) {
        return findings.inference()
                .validation()
                .map(found -> byBlocks(found.correlations().get(component)));
    }

    /**
     * Returns how a block's weights vary, if a bootstrap was asked for.
     *
     * @since 0.2.0
     */
    public Optional<Intervals> weightIntervals(String block) {
        return intervals(block, Bootstrap::weights);
    }

    /**
     * Returns how a block's loadings vary, if a bootstrap was asked for.
     *
     * @since 0.2.0
     */
    public Optional<Intervals> loadingIntervals(String block) {
        return intervals(block, Bootstrap::loadings);
    }

    private Optional<Intervals> intervals(String block, Function<Bootstrap, Spread> part) {
        int index = variables.indexOf(block, "intervals");
        Function<Matrix, Table> own =
                all -> byComponent(block, variables.blocks().rowsOf(all, index), variables.of(index));
        return findings.inference()
                .bootstrap()
                .map(part)
                .map(spread -> new Intervals(
                        own.apply(spread.lower()), own.apply(spread.upper()), own.apply(spread.deviation())));
    }

    /**
     * Returns a block's τ, as it was given or chosen.
     *
     * @since 0.2.0
     */
    public double tau(String block) {
        return findings.recipe().taus().get(variables.indexOf(block, "tau"));
    }

    /**
     * Returns each sequential step's solution with its own proof; or the one solution of joint components.
     *
     * @since 0.2.0
     */
    public List<Solution> steps() {
        return findings.fit().steps();
    }

    /** Returns what scores new samples. */
    public ScoringModel model() {
        return new ScoringModel(findings.predictor());
    }

    private Table byComponent(String name, Matrix values, List<String> ids) {
        return Table.of(name, values).withColumns(model.components()).withIds(ids);
    }
}
