package org.otsm.multiset;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;

/**
 * The answer of a {@link Multiset}, under the user's names. Components are in descending order of their share of the
 * objective. Methods that take a block's name throw {@link InputException} for an unknown one.
 */
public final class MultisetResult implements Result {
    private final Solution solution;
    final Settings settings;
    final Variables variables;
    final long samples;
    final long missing;
    final Optional<Samples> rows;
    final List<String> notes;
    final Components components;
    final Optional<PermutationTest> test;
    private final ScoringModel model;

    MultisetResult(
            Solution solution,
            Settings settings,
            Dataset dataset,
            ScoringModel model,
            Components components,
            Optional<PermutationTest> test) {
        this.solution = solution;
        this.settings = settings;
        this.model = model;
        this.components = components;
        this.test = test;
        variables = dataset.variables();
        samples = dataset.moments().count();
        missing = dataset.moments().missing(variables.names().size());
        rows = dataset.samples();
        notes = dataset.notes();
    }

    @Override
    public Solution solution() {
        return solution;
    }

    @Override
    public Report report() {
        return new MultisetReport(this).build();
    }

    /** Returns the number of samples that were analysed. */
    public long samples() {
        return samples;
    }

    /** Returns the weights of a block's centred, scaled variables: variables by components. */
    public Table weights(String block) {
        int index = variables.indexOf(block, "weights");
        return byComponent(block, model.parts().get(index).weights, variables.of(index));
    }

    /** Returns the correlations of a block's variables with its scores. A constant variable has NaN. */
    public Table loadings(String block) {
        int index = variables.indexOf(block, "loadings");
        return byComponent(block, components.loadings(index), variables.of(index));
    }

    /**
     * Returns a block's scores: samples by components. A long input is read again for it.
     *
     * @throws IllegalStateException if the analysis was of cross-products alone
     */
    public Table scores(String block) {
        int index = variables.indexOf(block, "scores");
        Table all = model.table(
                rows.orElseThrow(() -> new IllegalStateException("cross-products hold no samples to score")));
        return byComponent(
                block, all.values().columnRange(index * model.rank(), (index + 1) * model.rank()), all.ids());
    }

    /**
     * Returns the share of each block's variance that each of its scores explains, RGCCA's AVE_X. A block's scores may be
     * correlated, so the shares need not add up.
     */
    public Table explainedVariance() {
        return byComponent("explained variance", components.explained(), variables.blockNames());
    }

    /** Returns the correlations between the blocks' scores on one component, counted from 0. */
    public Table correlations(int component) {
        return Table.of("correlations", components.correlations(component))
                .withColumns(variables.blockNames())
                .withIds(variables.blockNames());
    }

    /** Returns the permutation test's (b + 1)/(N + 1), if one was asked for. */
    public OptionalDouble pValue() {
        return test.stream().mapToDouble(PermutationTest::pValue).findAny();
    }

    /** Returns what scores new samples. */
    public ScoringModel model() {
        return model;
    }

    private Table byComponent(String name, Matrix values, List<String> ids) {
        return Table.of(name, values)
                .withColumns(Wording.components(model.rank()))
                .withIds(ids);
    }
}
