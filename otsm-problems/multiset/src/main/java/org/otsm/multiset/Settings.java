package org.otsm.multiset;

import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.table.TableSource;

/** The choices of a {@link Multiset}. Changed only before one takes it into its final field. */
final class Settings implements Cloneable {
    final Multiset.Criterion criterion;
    final BiFunction<Settings, Context, Dataset> reader;
    int rank = 1;
    boolean center = true;
    boolean scale;
    Multiset.BlockScale blockScale = Multiset.BlockScale.NONE;
    boolean unbiased;
    double tau = 1;
    Map<String, Double> tauByBlock = Map.of();

    @Nullable
    TableSource design;

    Multiset.Missing missing = Multiset.Missing.FAIL;
    boolean byPosition;
    int permutations;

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

    /** Refuses what the blocks' names and sizes already show to be wrong, before their rows are read. */
    void check(Variables variables) {
        if (criterion == Multiset.Criterion.MAXDIFF && variables.blocks().count() < 2) {
            throw new InputException(
                    "MAXDIFF compares blocks, so it needs at least two; give one table for each block");
        }
        TraceSum.requireRank(variables.blocks(), rank);
        tauByBlock.keySet().forEach(name -> variables.indexOf(name, "tau"));
    }
}
