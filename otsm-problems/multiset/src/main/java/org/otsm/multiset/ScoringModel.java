package org.otsm.multiset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.command.Json;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.Table;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.fit.Adjustment;
import org.otsm.multiset.fit.Classifier;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.fit.Predictor;
import org.otsm.multiset.read.BlockMatching;
import org.otsm.multiset.read.JoinedTables;
import org.otsm.multiset.read.Samples;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.summary.HeldRows;

/** The centring, scaling and weights of a finished analysis, which give scores to new samples. Immutable. */
public final class ScoringModel {
    private static final int RESULT_VERSION = 1;

    private final Predictor predictor;
    private final Model model;

    ScoringModel(Predictor predictor) {
        this.predictor = predictor;
        model = predictor.model();
    }

    /** Returns the names of each block's variables, in order. */
    public Map<String, List<String>> blocks() {
        return model.variables().byBlock();
    }

    /**
     * Returns the function from one sample's values, in the order of {@link #blocks}, to its scores, block after block. NaN takes
     * its variable's mean. The function can be serialized, for other processes of the same release. If the fit had covariates, it takes
     * the residuals. */
    public UnaryOperator<double[]> scorer() {
        return model.scorer();
    }

    /**
     * Returns the model in a saved result of MAXDIFF or MAXBET.
     *
     * @throws InputException if the document is anything else
     */
    public static ScoringModel read(Json result) {
        result.requireFormatVersion(RESULT_VERSION);
        if (!result.find("problem").map(Json::text).orElse("").matches("maxdiff|maxbet")) {
            throw result.error("this is not a result of maxdiff or maxbet");
        }
        return new ScoringModel(Predictor.read(result.get("details")));
    }

    /**
     * Returns the scores of new samples, in the columns {@code block.comp1} and so on. The tables may cover some blocks
     * or all. A table belongs to the block of its name, or else to those whose variables it holds; columns are matched by
     * name, and others are passed over.
     *
     * @throws InputException if a table fits no block, or lacks a variable, or the fit had covariates */
    public Table scores(List<? extends TableSource> tables, Multiset.Missing missing, Consumer<String> warnings) {
        return scores(tables, Optional.empty(), missing, warnings);
    }

    /**
     * As the other, for a fit with covariates, which the new samples lose by the fit's coefficients.
     *
     * @since 0.2.0
     */
    public Table scores(
            List<? extends TableSource> tables,
            Metadata metadata,
            Multiset.Missing missing,
            Consumer<String> warnings) {
        return scores(tables, Optional.of(metadata), missing, warnings);
    }

    /**
     * Returns the probability of each class for each row of {@link #scores}, if the response was a class: linear discriminant analysis on the
     * scores that are there, but never on the response's own.
     *
     * @since 0.2.0
     */
    public Optional<Table> classProbabilities(Table scores) {
        return classifier(scores).map(rule -> rule.probabilities(scores));
    }

    /**
     * Returns each row's most probable class, if the response was a class.
     *
     * @since 0.2.0
     */
    public Optional<List<String>> classes(Table scores) {
        return classifier(scores).map(rule -> rule.predict(scores));
    }

    private Optional<Classifier> classifier(Table scores) {
        return predictor.classifier().filter(rule -> !Collections.disjoint(rule.columns(), scores.columns()));
    }

    private Samples adjusted(
            Samples samples,
            Variables variables,
            Optional<String> idColumn,
            Optional<Metadata> metadata,
            Consumer<String> warnings) {
        if (predictor.adjustment().isEmpty()) {
            metadata.ifPresent(
                    unused -> warnings.accept("the metadata have no effect, since the fit had no covariates"));
            return samples;
        }
        Adjustment adjustment = predictor.adjustment().get();
        Metadata facts = metadata.orElseThrow(() -> new InputException(
                "the fit took " + Report.some(adjustment.covariates().names())
                        + " out of its variables, so the new samples need them too; give them with --metadata"));
        List<String> ids = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        samples.forEach((id, row) -> {
            ids.add(id);
            rows.add(row.clone());
        });
        return adjustment.apply(
                new HeldRows(variables, ids, rows),
                model.variables().placesOf(variables.blockNames()),
                idColumn.map(column -> facts.matching(ids, column, warnings))
                        .orElseGet(() -> facts.inOrder(ids.size(), warnings)));
    }

    private Table scores(
            List<? extends TableSource> tables,
            Optional<Metadata> metadata,
            Multiset.Missing missing,
            Consumer<String> warnings) {
        List<BlockMatching.Match> matches = new BlockMatching(
                        IntStream.range(0, model.parts().size())
                                .mapToObj(i -> new BlockMatching.Block(
                                        i,
                                        model.parts().get(i).name,
                                        model.parts().get(i).variables))
                                .toList(),
                        warnings)
                .match(List.copyOf(tables));
        JoinedTables joined = new JoinedTables(
                matches.stream().map(BlockMatching.Match::table).toList(), missing.rule(), false, warnings);
        long[] incomplete = {0};
        Samples counted = (unused, sink) -> joined.read(
                (id, row) -> {
                    incomplete[0] += Arrays.stream(row).anyMatch(Double::isNaN) ? 1 : 0;
                    sink.accept(id, row);
                },
                warnings);
        Table scores = model.select(
                        matches.stream().mapToInt(match -> match.part().index()))
                .table(adjusted(counted, joined.variables(), joined.idColumn(), metadata, warnings));
        if (incomplete[0] > 0) {
            warnings.accept("samples with missing values were completed with the saved means (" + incomplete[0] + ")");
        }
        return scores;
    }

    /** Returns the number of components. */
    public int rank() {
        return model.rank();
    }
}
