package org.otsm.multiset;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.spi.Session;
import org.otsm.api.table.Metadata;
import org.otsm.api.table.TableSource;
import org.otsm.multiset.read.Absence;
import org.otsm.multiset.read.JoinedTables;
import org.otsm.multiset.summary.Dataset;
import org.otsm.multiset.summary.TableData;

/**
 * A multi-set analysis of blocks of variables on the same samples. Immutable: each setting returns a changed copy.
 *
 * <p>With Xᵢ the centred, scaled block and Mᵢ = τᵢI + (1 − τᵢ)Xᵢ′Xᵢ/N, the trace sum has Sᵢⱼ = cᵢⱼAᵢ′Aⱼ for Aᵢ =
 * XᵢMᵢ^−½. The weights are Mᵢ^−½Oᵢ, and the scores Xᵢ times the weights. These are RGCCA's definitions, but by default all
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

    /**
     * How τ is chosen from the data.
     *
     * @since 0.2.0
     */
    public enum TauRule {
        /** For each block, by the formula of Schäfer and Strimmer (2005). */
        OPTIMAL,
        /** One for all blocks: that of 0.001, 0.01, 0.1, 0.5 and 1 with the highest held-out correlation, in five {@link #folds} unless others are set. */
        CV
    }

    /**
     * How several components are found.
     *
     * @since 0.2.0
     */
    public enum Extraction {
        /** All at once, with orthonormal weights. */
        JOINT,
        /** One after the other, by RGCCA's deflation. A block's scores are uncorrelated, and it may be narrower than the rank. */
        SEQUENTIAL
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

    /**
     * Sets the rule that chooses τ of every block that has none of its own.
     *
     * @since 0.2.0
     */
    public Multiset tau(TauRule rule) {
        return with(s -> {
            s.tau = Double.NaN;
            s.tauRule = rule;
        });
    }

    /**
     * Sets how the components are found. By default that is jointly, unless they are sparse or outnumber the response's variables.
     *
     * @since 0.2.0
     */
    public Multiset components(Extraction extraction) {
        return with(s -> s.components = Optional.of(extraction));
    }

    /**
     * Sets SGCCA's bound on ‖a‖₁/√p of every block that has none of its own, but the response: 1 selects all variables, and 1/√p one.
     * Such an answer is the best of many starts, and its bound is that of the dense problem.
     *
     * @since 0.2.0
     */
    public Multiset sparsity(double sparsity) {
        return with(s -> s.sparsity = checkedSparsity(sparsity));
    }

    /**
     * Sets the sparsity of one block.
     *
     * @since 0.2.0
     */
    public Multiset sparsity(String block, double sparsity) {
        Map<String, Double> byBlock = new LinkedHashMap<>(settings.sparsityByBlock);
        byBlock.put(block, checkedSparsity(sparsity));
        return with(s -> s.sparsityByBlock = byBlock);
    }

    private static double checkedSparsity(double sparsity) {
        if (!(sparsity > 0 && sparsity <= 1)) {
            throw new InputException("the sparsity must be above 0 and at most 1, but is " + sparsity);
        }
        return sparsity;
    }

    /**
     * Sets the facts about the samples, whose columns the next three settings name as {@link Metadata#column} takes them.
     *
     * @since 0.2.0
     */
    public Multiset metadata(Metadata facts) {
        return with(s -> s.metadata = Optional.of(facts));
    }

    /**
     * Replaces every variable, the response too, by its residual on these columns and a constant.
     *
     * @since 0.2.0
     */
    public Multiset covariates(List<String> columns) {
        return with(s -> s.covariates = List.copyOf(columns));
    }

    /**
     * Adds a class or an outcome as the last block, under its column's name. Unless there is a design, each block is connected to it alone.
     *
     * @since 0.2.0
     */
    public Multiset response(String column) {
        return with(s -> s.response = Optional.of(column));
    }

    /**
     * Colours the figures by a column. By default they show the response's classes.
     *
     * @since 0.2.0
     */
    public Multiset group(String column) {
        return with(s -> s.group = Optional.of(column));
    }

    /**
     * Asks for the correlations on held-out samples, in so many folds; 0 for none.
     *
     * @since 0.2.0
     */
    public Multiset folds(int count) {
        return with(s -> s.folds = noneOrSeveral("folds", count));
    }

    /**
     * Asks for 95% intervals of the weights and loadings, from so many resamples; 0 for none.
     *
     * @since 0.2.0
     */
    public Multiset bootstrap(int count) {
        return with(s -> {
            s.resamples = noneOrSeveral("resamples", count);
            s.givenResamples = List.of();
        });
    }

    /**
     * As the other, with resamples of your own, such as those of other software. Each lists n samples by their places from 0.
     *
     * @since 0.2.0
     */
    public Multiset bootstrap(List<List<Integer>> resamples) {
        return bootstrap(resamples.size())
                .with(s -> s.givenResamples =
                        resamples.stream().<List<Integer>>map(List::copyOf).toList());
    }

    private static int noneOrSeveral(String what, int count) {
        if (count < 0 || count == 1) {
            throw new InputException("the number of " + what + " must be at least 2, but is " + count);
        }
        return count;
    }

    @Override
    public MultisetResult solve(Session session) {
        return new Analysis(settings, session).run();
    }
}
