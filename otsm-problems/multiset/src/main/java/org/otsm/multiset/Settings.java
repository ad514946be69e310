package org.otsm.multiset;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.read.Footprint;
import org.otsm.multiset.read.Variables;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.Purpose;

/** The choices of a {@link Multiset}. Changed only before one takes it into its final field. */
final class Settings implements Cloneable, Purpose {
    final Multiset.Criterion criterion;
    final BiFunction<Settings, Context, Dataset> reader;
    int rank = 1;
    boolean center = true;
    boolean scale;
    Multiset.BlockScale blockScale = Multiset.BlockScale.NONE;
    boolean unbiased;

    /** NaN if it is chosen by the rule. */
    double tau = 1;

    Multiset.TauRule tauRule = Multiset.TauRule.OPTIMAL;
    Map<String, Double> tauByBlock = Map.of();

    Optional<TableSource> design = Optional.empty();

    Multiset.Missing missing = Multiset.Missing.FAIL;
    boolean byPosition;
    int permutations;
    int folds;
    int resamples;
    List<List<Integer>> givenResamples = List.of();
    Optional<Multiset.Extraction> components = Optional.empty();
    double sparsity = 1;
    Map<String, Double> sparsityByBlock = Map.of();
    Optional<Metadata> metadata = Optional.empty();
    List<String> covariates = List.of();
    Optional<String> response = Optional.empty();
    Optional<String> group = Optional.empty();

    Settings(Multiset.Criterion criterion, BiFunction<Settings, Context, Dataset> reader) {
        this.criterion = criterion;
        this.reader = reader;
    }

    Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    double tau(String block) {
        return tauByBlock.getOrDefault(block, tau);
    }

    @Override
    public void requireMemory(Blocks blocks, long samples, boolean held, double reading, Context context) {
        Footprint.require(blocks, samples, held, i -> tau(blocks.name(i)) != 1, permutations > 0, reading, context);
    }

    @Override
    public void check(Variables variables) {
        if (criterion == Multiset.Criterion.MAXDIFF && variables.blocks().count() < 2 && response.isEmpty()) {
            throw new InputException(
                    "MAXDIFF compares blocks, so it needs at least two; give one table for each block");
        }
        if (response.isEmpty()) {
            requireRank(variables.blocks(), rank, isSequential());
            requireNames(variables);
        }
    }

    boolean isSequential() {
        boolean sparse = sparsity < 1 || sparsityByBlock.values().stream().anyMatch(own -> own < 1);
        if (sparse && rank > 1 && components.equals(Optional.of(Multiset.Extraction.JOINT))) {
            throw new InputException("sparse components are found one at a time; leave out --components joint");
        }
        return sparse || components.equals(Optional.of(Multiset.Extraction.SEQUENTIAL));
    }

    static void requireRank(Blocks blocks, int rank, boolean sequential) {
        int widest = IntStream.range(0, blocks.count()).map(blocks::size).max().orElseThrow();
        try {
            TraceSum.requireRank(sequential && rank <= widest ? Blocks.of(widest) : blocks, rank);
        } catch (InputException refusal) {
            throw rank < 1 || rank > widest
                    ? refusal
                    : new InputException(refusal.getMessage() + ", or use --components sequential", refusal);
        }
    }

    void requireNames(Variables variables) {
        tauByBlock.keySet().forEach(name -> variables.indexOf(name, "tau"));
        sparsityByBlock.keySet().forEach(name -> variables.indexOf(name, "sparsity"));
    }

    /** Refuses a column that the metadata lack, before any block is read. */
    void requireMetadata() {
        Stream.of(covariates.stream(), response.stream(), group.stream())
                .flatMap(names -> names)
                .forEach(name -> metadata.orElseThrow(() -> new InputException("the column \"" + name
                                + "\" must come from a table of facts about the samples; give that with --metadata"))
                        .factor(name));
    }

    void requireResamples(int samples) {
        if (givenResamples.stream()
                .anyMatch(drawn -> drawn.size() != samples
                        || drawn.stream().anyMatch(sample -> sample < 0 || sample >= samples))) {
            throw new InputException(
                    "each resample must list " + samples + " samples, by their places from 0 to " + (samples - 1));
        }
    }
}
