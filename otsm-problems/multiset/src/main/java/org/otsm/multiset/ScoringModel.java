package org.otsm.multiset;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.command.Json;
import org.otsm.api.table.Table;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.fit.Model;
import org.otsm.multiset.read.BlockMatching;
import org.otsm.multiset.read.JoinedTables;
import org.otsm.multiset.read.Samples;

/** The centring, scaling and weights of a finished analysis, which give scores to new samples. Immutable. */
public final class ScoringModel {
    private static final int RESULT_VERSION = 1;

    private final Model model;

    ScoringModel(Model model) {
        this.model = model;
    }

    /** Returns the names of each block's variables, in order. */
    public Map<String, List<String>> blocks() {
        return model.variables().byBlock();
    }

    /**
     * Returns the function from one sample's values, in the order of {@link #blocks}, to its scores, block after block. NaN takes
     * its variable's mean. The function can be serialized, for other processes of the same release.
     */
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
        return new ScoringModel(Model.read(result.get("details").get("blocks")));
    }

    /**
     * Returns the scores of new samples, in the columns {@code block.comp1} and so on. The tables may cover some blocks
     * or all. A table belongs to the block of its name, or else to those whose variables it holds; columns are matched by
     * name, and others are passed over.
     *
     * @throws InputException if a table fits no block, or lacks a variable
     */
    public Table scores(List<? extends TableSource> tables, Multiset.Missing missing, Consumer<String> warnings) {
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
                .table(counted);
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
