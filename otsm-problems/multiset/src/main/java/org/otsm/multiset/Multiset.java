package org.otsm.multiset;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.spi.Session;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.read.Absence;
import org.otsm.multiset.read.JoinedTables;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.TableData;

/**
 * A multi-set analysis of blocks of variables on the same samples. Immutable: each setting returns a changed copy.
 *
 * <p>With Xᵢ the centred, scaled block and Mᵢ = τᵢI + (1 − τᵢ)Xᵢ′Xᵢ/N, the trace sum has Sᵢⱼ = cᵢⱼAᵢ′Aⱼ for Aᵢ =
 * XᵢMᵢ^−½. The weights are Mᵢ^−½Oᵢ, and the scores Xᵢ times the weights. These are RGCCA's definitions, but all
 * components are found at once.
 */
public final class Multiset implements Problem<MultisetResult> {
    /** Whether a block's covariance with itself counts. */
    public enum Criterion {
        /** It does not. */
        MAXDIFF,
        /** It does. */
        MAXBET
    }

    /** What a whole block is divided by. */
    public enum BlockScale {
        /** Nothing. */
        NONE,
        /** The root of its total variance. */
        INERTIA,
        /** The root of the variance of its first principal component. */
        LAMBDA1
    }

    /** What is done with a missing value. */
    public enum Missing {
        /** It is an error. */
        FAIL,
        /** It takes its variable's mean, and so does all of a sample that a block lacks. */
        MEAN,
        /** Its sample is left out of every block, and so is a sample that a block lacks. */
        DROP;

        Absence rule() {
            return Absence.valueOf(name());
        }
    }

    private final Settings settings;

    private Multiset(Settings settings) {
        this.settings = settings;
    }

    /** Returns the analysis of tables that hold the same samples, at rank 1, centred and unscaled. */
    public static Multiset of(Criterion criterion, List<? extends TableSource> blocks) {
        List<TableSource> tables = List.copyOf(blocks);
        return new Multiset(new Settings(
                criterion,
                (settings, context) -> TableData.read(
                        new JoinedTables(tables, settings.missing.rule(), settings.byPosition, context::warn),
                        settings,
                        context)));
    }

    /** Returns the analysis of the samples that cross-products summarize. It has no scores, and no permutation test. */
    public static Multiset of(Criterion criterion, CrossProducts products) {
        return new Multiset(new Settings(criterion, (settings, context) -> {
            settings.check(products.sums.variables);
            return Dataset.of(products.sums);
        }));
    }

    /** Returns the analysis of genotypes. A missing call takes its SNP's mean, whatever {@link #missing} says. */
    public static Multiset of(Criterion criterion, Genotypes genotypes) {
        return new Multiset(new Settings(criterion, genotypes::read));
    }

    private Multiset with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Multiset(copy);
    }

    /** Sets the number of components. */
    public Multiset rank(int components) {
        return with(s -> s.rank = components);
    }

    /** Sets whether each variable's mean is subtracted. It is by default. */
    public Multiset center(boolean center) {
        return with(s -> s.center = center);
    }

    /** Sets whether each variable is divided by √(Σx²/N), its standard deviation if it is centred. */
    public Multiset scale(boolean scale) {
        return with(s -> s.scale = scale);
    }

    /** Sets what each block is then divided by. */
    public Multiset blockScale(BlockScale blockScale) {
        return with(s -> s.blockScale = blockScale);
    }

    /** Sets whether N is n − 1 in place of n, as with RGCCA's {@code bias = FALSE}. */
    public Multiset unbiased(boolean unbiased) {
        return with(s -> s.unbiased = unbiased);
    }

    /** Sets τ of every block that has none of its own: 1, the default, for covariances, down to 0 for correlations. */
    public Multiset tau(double tau) {
        return with(s -> s.tau = checkedTau(tau));
    }

    /** Sets τ of one block. */
    public Multiset tau(String block, double tau) {
        Map<String, Double> byBlock = new LinkedHashMap<>(settings.tauByBlock);
        byBlock.put(block, checkedTau(tau));
        return with(s -> s.tauByBlock = byBlock);
    }

    private static double checkedTau(double tau) {
        if (!(tau >= 0 && tau <= 1)) {
            throw new InputException("tau must lie between 0 and 1, but is " + tau);
        }
        return tau;
    }

    /**
     * Sets the weights cᵢⱼ: a symmetric, non-negative table with a row and a column for each block. If it has names,
     * they are matched with the blocks'. The default is 1 everywhere. MAXDIFF ignores the diagonal.
     */
    public Multiset design(TableSource design) {
        return with(s -> s.design = Optional.of(design));
    }

    /** Sets what is done with missing values. By default they are an error. */
    public Multiset missing(Missing missing) {
        return with(s -> s.missing = missing);
    }

    /** Sets whether rows are matched by their order, even where they have ids. */
    public Multiset matchByPosition(boolean byPosition) {
        return with(s -> s.byPosition = byPosition);
    }

    /** Asks for a permutation test of the blocks' independence, with this many permutations; 0 for none. */
    public Multiset permutations(int count) {
        if (count < 0) {
            throw new InputException("the number of permutations must not be negative, but is " + count);
        }
        return with(s -> s.permutations = count);
    }

    @Override
    public MultisetResult solve(Session session) {
        return new Analysis(settings, session).run();
    }
}
