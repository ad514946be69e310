package org.otsm.cryoem;

import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/**
 * Common lines with weights, posed as a trace sum.
 *
 * @param kernels the weights
 * @param sum with Sᵢⱼ = wᵢⱼcᵢⱼcⱼᵢ′ on SO(3)
 */
record WeightedLines(PairKernels kernels, TraceSum sum) {
    private static final int REWEIGHTINGS = 10;

    /** Takes weights in the layout of the pairs, or none for 1 everywhere. */
    static WeightedLines of(CommonLines lines, float @Nullable [][] weights, Blocks blocks, Session session) {
        PairKernels kernels = new PairKernels(lines, weights);
        return new WeightedLines(
                kernels, TraceSum.of(new LineOperator(lines, kernels, blocks, session), 3, session.manifold("so")));
    }

    /**
     * Solves again and again, each time with the prior weights over √(residual² + floor). Least squares then steps towards the least
     * unsquared residuals, on which false lines have less hold.
     */
    static WeightedLines reweighted(
            CommonLines lines, float @Nullable [][] prior, double floor, Blocks blocks, Session session) {
        InputException.requireMemory(
                "weighing the lines of " + lines.images() + " images",
                6.0 * lines.images() * lines.images(),
                () -> 16.0 * lines.images() * lines.images());
        WeightedLines weighted = of(lines, prior, blocks, session);
        int rounds = 0;
        for (; rounds < REWEIGHTINGS && !session.shouldStop(); rounds++) {
            session.options().progress().step("reweighting", rounds, REWEIGHTINGS);
            Matrix point = session.explore(weighted.sum);
            WeightedLines next = of(lines, new Misfit(lines, point).weights(prior, floor, session), blocks, session);
            weighted = new WeightedLines(next.kernels, next.sum.withStart(point));
        }
        if (rounds < REWEIGHTINGS) {
            session.warn("the run ended after " + rounds + " of " + REWEIGHTINGS + " reweightings");
        }
        return weighted;
    }
}
