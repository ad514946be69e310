package org.otsm.multiset.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Context;
import org.otsm.multiset.fit.BlockScaling;
import org.otsm.multiset.fit.Recipe;
import org.otsm.multiset.fit.Scaling;
import org.otsm.multiset.fit.SmallCholesky;
import org.otsm.multiset.summary.HeldRows;

/**
 * The resamples of MAXDIFF of two complete, centred blocks, for which no trace sum need be posed. With M₂ = LL′ for the narrower block and
 * C = X₁′X₂L⁻ᵀ, the optimum comes from the leading eigenvectors V of C′M₁⁻¹C: the weights are L⁻ᵀV, and M₁⁻¹CV in its own length.
 */
final class TwoBlocks {
    /** The narrower block's square is decomposed, so it may have this many variables. */
    private static final int WIDEST = 200;

    /** The square of X₁′X₂ keeps too few digits of a component whose eigenvalue is below this share of the first. */
    private static final double FAINT = 1e-6;

    /** The power method gives way to a decomposition after so many steps, which take about as long. */
    private static final int MOST_STEPS = 150;

    private final Blocks blocks;
    private final List<List<double[]>> rows;
    private final Recipe recipe;
    private final Context context;

    private TwoBlocks(HeldRows held, Recipe recipe, Context context) {
        this.recipe = recipe;
        this.context = context;
        Blocks pair = held.variables().blocks();
        blocks = pair;
        rows = IntStream.range(0, 2)
                .mapToObj(block -> IntStream.range(0, held.size())
                        .mapToObj(i -> Arrays.copyOfRange(held.row(i), pair.start(block), pair.end(block)))
                        .toList())
                .toList();
    }

    static Optional<TwoBlocks> of(Cohort cohort, Recipe recipe, Context context) {
        Blocks blocks = cohort.rows().variables().blocks();
        Matrix design = recipe.design();
        boolean suits = blocks.count() == 2
                && (recipe.scaling().blocks() != BlockScaling.LAMBDA1
                        || recipe.taus().equals(List.of(1.0, 1.0)))
                && design.get(0, 1) > 0
                && design.get(0, 0) + design.get(1, 1) == 0
                && Math.min(blocks.size(0), blocks.size(1)) <= WIDEST
                && recipe.scaling().center()
                && !recipe.sequential()
                && !recipe.isSparse()
                && cohort.covariates().isEmpty()
                && cohort.rows().isComplete();
        return suits ? Optional.of(new TwoBlocks(cohort.rows(), recipe, context)) : Optional.empty();
    }

    /** Returns the fit of the given samples, unless a component or a τ is too faint. */
    Optional<Refit> fit(int[] resample) {
        int[] counts = new int[resample.length];
        int[] drawn = new int[resample.length];
        int distinct = 0;
        for (int sample : resample) {
            if (counts[sample]++ == 0) {
                drawn[distinct++] = sample;
            }
        }
        int[] once = Arrays.copyOf(drawn, distinct);
        List<WeightedBlock> pair = rows.stream()
                .map(own ->
                        new WeightedBlock(own, once, counts, recipe.scaling().scale()))
                .toList();
        int narrow = blocks.size(0) < blocks.size(1) ? 0 : 1;
        int n = resample.length;
        if (IntStream.range(0, 2)
                .anyMatch(i -> !(recipe.taus().get(i)
                        > FAINT * share(i, pair.get(i), n) * pair.get(i).squares()))) {
            return Optional.empty();
        }
        MatrixView wide = pair.get(1 - narrow).samples;
        MatrixView thin = pair.get(narrow).samples;
        Optional<SmallCholesky> root = metric(narrow, pair.get(narrow), n, () -> gram(thin.transpose()));
        Matrix whitened = root.map(factor -> factor.forward(thin).transpose()).orElseGet(thin::transpose);
        Matrix cross = wide.times(whitened);
        // M⁻¹X′ = X′(τI + cXX′)⁻¹, so the smaller of the two is factored.
        boolean dual = wide.rows() > wide.columns();
        Optional<Matrix> ridged = metric(
                        1 - narrow, pair.get(1 - narrow), n, () -> gram(dual ? wide : wide.transpose()))
                .map(factor -> dual
                        ? wide.times(factor.backward(factor.forward(whitened)))
                        : factor.backward(factor.forward(cross)));
        Eigen eigen = leading(
                ridged.map(own -> cross.transposeTimes(own).symmetricPart()).orElseGet(() -> gram(cross)));
        int rank = recipe.rank();
        if (!(eigen.value(rank - 1) > FAINT * eigen.value(0))) {
            return Optional.empty();
        }
        Matrix axes = eigen.vectors().columnRange(0, rank);
        Matrix right = root.map(factor -> factor.backward(axes)).orElse(axes);
        Matrix left = ridged.orElse(cross)
                .times(Matrix.of(axes.rows(), rank, (j, k) -> axes.get(j, k) / Math.sqrt(eigen.value(k))));
        return Optional.of(
                new Solved(blocks, pair, Matrix.stacked(narrow == 0 ? List.of(right, left) : List.of(left, right))));
    }

    private Matrix gram(MatrixView columns) {
        return context.backend(0).gram(columns);
    }

    /** Returns the c of M = τI + cX′X, for X as the block holds it. */
    private double share(int index, WeightedBlock block, int samples) {
        Scaling scaling = recipe.scaling();
        return (1 - recipe.taus().get(index))
                / (scaling.blocks() == BlockScaling.INERTIA
                        ? block.squares()
                        : scaling.scale() ? 1 : scaling.divisor(samples));
    }

    /** Factors τI + c times some cross-products, unless τ is 1. */
    private Optional<SmallCholesky> metric(int index, WeightedBlock block, int samples, Supplier<Matrix> products) {
        double tau = recipe.taus().get(index);
        double share = share(index, block, samples);
        return tau == 1
                ? Optional.empty()
                : Optional.of(products.get())
                        .map(own ->
                                new SmallCholesky(own.rows(), (i, j) -> share * own.get(i, j) + (i == j ? tau : 0)));
    }

    /** At rank 1 the power method usually ends long before a decomposition would. Its start has no pattern that data could be orthogonal to. */
    private Eigen leading(Matrix square) {
        MatrixBuffer vector =
                Matrix.of(square.rows(), 1, (j, unused) -> 1 / (j + Math.PI)).toBuffer();
        MatrixBuffer next = vector.toBuffer();
        for (int step = 0; step < MOST_STEPS && recipe.rank() == 1; step++) {
            next.clear();
            next.addProduct(square, vector);
            double value = Math.sqrt(next.dot(next));
            next.scale(1 / value);
            vector.addScaled(-1, next);
            if (vector.dot(vector) < 1e-20) {
                return Eigen.of(new double[] {value}, next.freeze());
            }
            vector.copyFrom(next);
        }
        return context.eigen(square);
    }

    private record Solved(Blocks blocks, List<WeightedBlock> pair, Matrix weights) implements Refit {
        @Override
        public Matrix loadings(Matrix aligned) {
            return Matrix.stacked(List.of(
                    pair.get(0).loadings(blocks.rowsOf(aligned, 0)), pair.get(1).loadings(blocks.rowsOf(aligned, 1))));
        }
    }
}
