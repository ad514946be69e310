package org.otsm.multiset.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Session;
import org.otsm.multiset.summary.Moments;

/**
 * RGCCA's deflation: after each step a block is replaced by its residuals on its own score, Xᵢ − yᵢpᵢ′, so that its scores are
 * uncorrelated. The response is never deflated, and neither is a block of which nothing would remain.
 */
final class Deflation {
    /** A variable with less than this share of its variance left has nothing more to give; below the second, it is only rounding. */
    private static final double EXHAUSTED = 1e-10;

    private static final double SPENT = 1e-13;

    private final Step first;
    private final Blocks blocks;
    private final double[] original;
    private final List<Matrix> direct = new ArrayList<>();
    private final List<Matrix> slopes = new ArrayList<>();
    private final Set<String> exhausted = new LinkedHashSet<>();
    private Moments moments;

    Deflation(Step first) {
        this.first = first;
        blocks = first.variables.blocks();
        Moments standardized =
                first.moments.standardized(joined(first, PreparedBlock::centers), joined(first, PreparedBlock::scales));
        original = IntStream.range(0, blocks.dimension())
                .mapToDouble(standardized::squares)
                .toArray();
        moments = standardized;
    }

    private static double[] joined(Step step, Function<PreparedBlock, double[]> part) {
        return step.prepared.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Records a step's weights, as those that give its scores from the blocks before any deflation: RGCCA's a*. */
    void add(Matrix weights) {
        MatrixBuffer undone = weights.toBuffer();
        for (int k = 0; k < slopes.size(); k++) {
            for (int i = 0; i < blocks.count(); i++) {
                double overlap = blocks.rowsOf(slopes.get(k), i).dot(blocks.rowsOf(weights, i));
                for (int j = blocks.start(i); j < blocks.end(i); j++) {
                    undone.add(j, 0, -overlap * direct.get(k).get(j, 0));
                }
            }
        }
        direct.add(undone.freeze());
    }

    /** Deflates by the last step's weights, and returns the next step. */
    Step next(Matrix weights, Session session) {
        BitSet spent = new BitSet();
        Matrix p = Matrix.stacked(IntStream.range(0, blocks.count())
                .mapToObj(i -> slope(i, blocks.rowsOf(weights, i), spent))
                .toList());
        slopes.add(p);
        moments = moments.deflated(blocks, weights, p, spent);
        return Step.of(first.variables, moments, first.recipe.unscaled(), session);
    }

    private Matrix slope(int block, Matrix weights, BitSet spent) {
        int start = blocks.start(block);
        Matrix cross = blocks.rowsOf(moments.crossTimes(start, weights), block);
        double squares = cross.dot(weights);
        IntToDoubleFunction left = j -> moments.squares(j) - Math.pow(cross.get(j - start, 0), 2) / squares;
        if (first.recipe.isResponse(block)) {
            return cross.times(0);
        }
        if (!(squares > 0)
                || IntStream.range(start, blocks.end(block))
                        .noneMatch(j -> left.applyAsDouble(j) > EXHAUSTED * original[j])) {
            exhausted.add(blocks.name(block));
            return cross.times(0);
        }
        IntStream.range(start, blocks.end(block))
                .filter(j -> left.applyAsDouble(j) <= SPENT * original[j])
                .forEach(spent::set);
        return cross.times(1 / squares);
    }

    Matrix weights() {
        return Matrix.beside(direct);
    }

    /** Returns the blocks that had fewer dimensions than there were steps. */
    List<String> exhausted() {
        return List.copyOf(exhausted);
    }
}
