package org.otsm.api.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.otsm.api.linalg.Matrix;

/**
 * A proof of a bound where no single {@link Witness} gives one. Each cut bounds f in terms of the subspace that W′O spans,
 * and boxes cover all such subspaces; docs/exact.md has the formulas. Nothing here is trusted: a certificate checks it all.
 *
 * @param basis W, of D rows and p &gt; r columns
 * @param cuts the cuts, which the leaves name by their place
 * @param charts one for each choice of r of the p coordinates
 * @since 0.2.0
 */
public record Covering(Matrix basis, List<Cut> cuts, List<Chart> charts) {
    /** The most dimensions r·(p − r) that a box may have. Beyond these no search was seen to end. */
    public static final int MOST_DIMENSIONS = 6;

    /** Copies the lists. */
    public Covering {
        cuts = List.copyOf(cuts);
        charts = List.copyOf(charts);
    }

    /**
     * The claim that X − S + WMW′ ⪰ 0.
     *
     * @param witness X
     * @param weight M, of order p and positive semidefinite
     */
    public record Cut(Witness witness, Matrix weight) {}

    /**
     * The subspaces that are given by a matrix V with p − r rows, r columns and entries in [−1, 1].
     *
     * @param pivots r coordinates, counted from 0 and ascending
     * @param boxes the whole box first; after a halved box come all of its lower half, and then all of its upper
     */
    public record Chart(List<Integer> pivots, List<Box> boxes) {
        /** Copies the lists. */
        public Chart {
            pivots = List.copyOf(pivots);
            boxes = List.copyOf(boxes);
        }
    }

    /** A box of a chart: halved, or a leaf. */
    public sealed interface Box permits Halved, Leaf {}

    /**
     * A box that is divided in the middle of one entry of V.
     *
     * @param entry that entry, counted by rows from 0
     */
    public record Halved(int entry) implements Box {}

    /** A box that a mixture of cuts bounds. Immutable. */
    public static final class Leaf implements Box {
        private final int[] cuts;
        private final double[] weights;

        /** Takes some cuts' places and, for each, its weight. */
        public Leaf(int[] cuts, double[] weights) {
            if (cuts.length != weights.length) {
                throw new IllegalArgumentException(weights.length + " weights for " + cuts.length + " cuts");
            }
            this.cuts = cuts.clone();
            this.weights = weights.clone();
        }

        /** Returns the number of cuts in the mixture. */
        public int size() {
            return cuts.length;
        }

        /** Returns the place of one of them among the covering's cuts. */
        public int cut(int index) {
            return cuts[index];
        }

        /** Returns the weight of one of them. */
        public double weight(int index) {
            return weights[index];
        }
    }

    /** Returns this covering in other coordinates: with another W, and a function of each witness. */
    public Covering carried(Matrix otherBasis, UnaryOperator<Witness> change) {
        return new Covering(
                otherBasis,
                cuts.stream()
                        .map(cut -> new Cut(change.apply(cut.witness()), cut.weight()))
                        .toList(),
                charts);
    }
}
