package org.otsm.multiset;

import java.util.List;
import java.util.OptionalDouble;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.inference.PermutationTest;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.report.Findings;
import org.otsm.multiset.report.MultisetReport;

/**
 * The answer of a {@link Multiset}, under the user's names. Components are in descending order of their share of the
 * objective. Methods that take a block's name throw {@link InputException} for an unknown one.
 */
public final class MultisetResult implements Result {
    private final Findings findings;
    private final Variables variables;
    private final Model model;

    MultisetResult(Findings findings) {
        this.findings = findings;
        variables = findings.variables();
        model = findings.model();
    }

    @Override
    public Solution solution() {
        return findings.fit().solution();
    }

    @Override
    public Report report() {
        return new MultisetReport(findings).build();
    }

    /** Returns the number of samples that were analysed. */
    public long samples() {
        return findings.samples();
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
        Table all = model.table(findings.rows()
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
        return Table.of("correlations", findings.components().correlations(component))
                .withColumns(variables.blockNames())
                .withIds(variables.blockNames());
    }

    /** Returns the permutation test's (b + 1)/(N + 1), if one was asked for. */
    public OptionalDouble pValue() {
        return findings.test().stream().mapToDouble(PermutationTest::pValue).findAny();
    }

    /** Returns what scores new samples. */
    public ScoringModel model() {
        return new ScoringModel(model);
    }

    private Table byComponent(String name, Matrix values, List<String> ids) {
        return Table.of(name, values).withColumns(model.components()).withIds(ids);
    }
}
