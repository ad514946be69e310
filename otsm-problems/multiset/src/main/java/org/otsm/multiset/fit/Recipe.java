package org.otsm.multiset.fit;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;

/**
 * All that decides a fit, besides its samples.
 *
 * @param sequential whether the components are found one by one
 * @param design the cᵢⱼ
 * @param taus each block's τ; NaN where it has yet to be chosen
 * @param sparsities each block's bound on ‖a‖₁/√p; 1 for none
 * @param response the block that is the response, if one is
 */
public record Recipe(
        Scaling scaling,
        int rank,
        boolean sequential,
        Matrix design,
        List<Double> taus,
        List<Double> sparsities,
        OptionalInt response) {
    public boolean isSparse() {
        return sparsities.stream().anyMatch(sparsity -> sparsity < 1);
    }

    public boolean isResponse(int block) {
        return response.orElse(-1) == block;
    }

    /** Returns this recipe with a τ for each block that has none yet. */
    public Recipe choosing(IntToDoubleFunction tau) {
        return new Recipe(
                scaling,
                rank,
                sequential,
                design,
                IntStream.range(0, taus.size())
                        .mapToObj(i -> taus.get(i).isNaN() ? tau.applyAsDouble(i) : taus.get(i))
                        .toList(),
                sparsities,
                response);
    }

    /** Returns the rank of each trace sum. */
    public int stepRank() {
        return sequential ? 1 : rank;
    }

    /** Returns the recipe of the later steps, whose moments are standardized already. */
    Recipe unscaled() {
        return new Recipe(
                new Scaling(true, false, BlockScaling.NONE, scaling.unbiased()),
                rank,
                sequential,
                design,
                taus,
                sparsities,
                response);
    }

    /** Returns the mean of a value over the pairs of different blocks that the design connects, leaving out NaN. */
    public double meanOverPairs(Matrix values) {
        int count = design.rows();
        return IntStream.range(0, count * count)
                .filter(k -> k / count < k % count && design.get(k / count, k % count) > 0)
                .mapToDouble(k -> values.get(k / count, k % count))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    public boolean connectsBlocks() {
        return meanOverPairs(design) > 0;
    }
}
