package org.otsm.multiset.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.Session;
import org.otsm.multiset.summary.CentredData;
import org.otsm.multiset.summary.Moments;

/**
 * RGCCA's deflation: after each step a block is replaced by its residuals on its own score, Xᵢ − yᵢpᵢ′, so that its scores are
 * uncorrelated. The response is never deflated, and neither is a block of which nothing would remain.
 */
final class Deflation {
    /**
     * What is left of a variable has the rounding error of all of it. Cross-products give nine digits of a rest with the first share of its
     * squares, and the rows of one with the second. In the rows, a rest below the third is only rounding.
     */
    private static final double PRECISE_IN_PRODUCTS = 1e-6;

    private static final double PRECISE_IN_ROWS = 1e-14;
    private static final double SPENT = 1e-28;

    private final Step first;
    private final Blocks blocks;
    private final double[] original;
    private final List<Matrix> direct = new ArrayList<>();
    private final List<Matrix> slopes = new ArrayList<>();
    private final Set<String> exhausted = new LinkedHashSet<>();
    private final List<UnaryOperator<Moments>> history = new ArrayList<>();

    /** How many dimensions each block can have left. */
    private final int[] room;

    private final Supplier<Optional<Moments>> rows;
    private Moments moments;
    private Optional<String> blurred = Optional.empty();

    /** Takes the way to the same moments as rows, for when cross-products would lose their digits. */
    Deflation(Step first, Supplier<Optional<Moments>> rows) {
        this.first = first;
        this.rows = rows;
        Blocks own = first.variables.blocks();
        blocks = own;
        history.add(
                all -> all.standardized(joined(first, PreparedBlock::centers), joined(first, PreparedBlock::scales)));
        moments = history.get(0).apply(first.moments);
        double[] squares = IntStream.range(0, own.dimension())
                .mapToDouble(moments::squares)
                .toArray();
        original = squares;
        room = IntStream.range(0, own.count())
                .map(i -> (int) IntStream.range(own.start(i), own.end(i))
                        .filter(j -> squares[j] > 0)
                        .count())
                .toArray();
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
        Matrix p = slopes(weights);
        Moments rest = moments.deflated(blocks, weights, p, chosenAlone(weights, p));
        if (!(moments instanceof CentredData)
                && faintest(rest, chosenAlone(weights, p), PRECISE_IN_PRODUCTS).isPresent()) {
            rows.get()
                    .ifPresent(held ->
                            moments = history.stream().reduce(held, (all, step) -> step.apply(all), (a, b) -> b));
            p = slopes(weights);
            rest = moments.deflated(blocks, weights, p, chosenAlone(weights, p));
        }
        settle(weights, p, rest);
        return Step.of(first.variables, moments, first.recipe.unscaled(), session);
    }

    private Matrix slopes(Matrix weights) {
        return Matrix.stacked(IntStream.range(0, blocks.count())
                .mapToObj(i -> {
                    Matrix own = blocks.rowsOf(weights, i);
                    Matrix cross = blocks.rowsOf(moments.crossTimes(blocks.start(i), own), i);
                    return cross.times(
                            first.recipe.isResponse(i) || room[i] <= 1 || !(cross.dot(own) > 0)
                                    ? 0
                                    : 1 / cross.dot(own));
                })
                .toList());
    }

    /** Returns the variables of which nothing can be left: those that are 0 already, and any that is its block's score by itself. */
    private BitSet chosenAlone(Matrix weights, Matrix p) {
        BitSet spent = new BitSet();
        for (int i = 0; i < blocks.count(); i++) {
            int[] used = IntStream.range(blocks.start(i), blocks.end(i))
                    .filter(j -> weights.get(j, 0) != 0)
                    .toArray();
            if (used.length == 1 && p.get(used[0], 0) != 0) {
                spent.set(used[0]);
            }
        }
        IntStream.range(0, original.length).filter(j -> moments.squares(j) == 0).forEach(spent::set);
        return spent;
    }

    private OptionalInt faintest(Moments rest, BitSet spent, double share) {
        return IntStream.range(0, original.length)
                .filter(j -> !spent.get(j) && !(rest.squares(j) >= share * original[j]))
                .findFirst();
    }

    /** Takes a trial's rest, but without what is only rounding, and without deflating a block of which nothing else would remain. */
    private void settle(Matrix weights, Matrix trial, Moments rest) {
        boolean inRows = moments instanceof CentredData;
        BitSet spent = chosenAlone(weights, trial);
        IntStream.range(0, original.length)
                .filter(j -> inRows && rest.squares(j) <= SPENT * original[j])
                .forEach(spent::set);
        OptionalInt faint = faintest(rest, spent, inRows ? PRECISE_IN_ROWS : PRECISE_IN_PRODUCTS);
        blurred = blurred.or(() -> faint.stream()
                .mapToObj(j -> "the earlier steps leave too little of " + first.variables.describe(j)
                        + " for double precision; "
                        + (inRows
                                ? "centre and scale the variables, or remove one that nearly repeats others"
                                : "give the tables, with a heap that holds them, or scale the variables"))
                .findAny());
        IntStream.range(0, original.length)
                .filter(j -> !inRows && rest.squares(j) <= PRECISE_IN_ROWS * original[j])
                .forEach(spent::set);
        MatrixBuffer p = trial.toBuffer();
        for (int i = 0; i < blocks.count(); i++) {
            if (!first.recipe.isResponse(i)
                    && (room[i]-- <= 1 || spent.nextClearBit(blocks.start(i)) >= blocks.end(i))) {
                exhausted.add(blocks.name(i));
                spent.clear(blocks.start(i), blocks.end(i));
                Arrays.fill(p.column(0), blocks.start(i), blocks.end(i), 0);
            }
        }
        Matrix kept = p.freeze();
        slopes.add(kept);
        history.add(all -> all.deflated(blocks, weights, kept, spent));
        moments = history.get(history.size() - 1).apply(moments);
    }

    /** Returns why the next step's S is not the true one to the digits that a proof needs, if it is not. */
    Optional<String> blurred() {
        return blurred;
    }

    Matrix weights() {
        return Matrix.beside(direct);
    }

    /** Returns the blocks that had fewer dimensions than there were steps. */
    List<String> exhausted() {
        return List.copyOf(exhausted);
    }
}
