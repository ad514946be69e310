package org.otsm.multiset;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.otsm.api.InputException;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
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
    double tau = 1;
    Map<String, Double> tauByBlock = Map.of();

    Optional<TableSource> design = Optional.empty();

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

    @Override
    public void requireMemory(Blocks blocks, long samples, boolean held, double reading, Context context) {
        Footprint.require(blocks, samples, held, i -> tau(blocks.name(i)) != 1, permutations > 0, reading, context);
    }

    @Override
    public void check(Variables variables) {
        if (criterion == Multiset.Criterion.MAXDIFF && variables.blocks().count() < 2) {
            throw new InputException(
                    "MAXDIFF compares blocks, so it needs at least two; give one table for each block");
        }
        TraceSum.requireRank(variables.blocks(), rank);
        tauByBlock.keySet().forEach(name -> variables.indexOf(name, "tau"));
    }
}
