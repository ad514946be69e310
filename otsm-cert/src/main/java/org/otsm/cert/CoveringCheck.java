package org.otsm.cert;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;
import org.otsm.api.spi.Candidate;

/**
 * Gives the bound of a {@link Covering}, and trusts nothing in it. With Z = W′OO′W, a cut says that f ≤ c + ½⟨M, Z⟩. Z has rank
 * at most r, so by Cramer's rule N(V)′Z = 0 for a V in one of the charts, and so in one of the leaves.
 *
 * <ol>
 * <li>Every chart must be present, and every halved box must have both halves. The boxes are derived here, exactly.
 * <li>Each cut is proved by a factorization, which gives its c. One that is not quite true is charged what it lacks.
 * <li>The largest {@link LeafBound} is the bound.
 * </ol>
 */
final class CoveringCheck {
    static final String NAME = "exact";

    /** Halving is exact down to this half-width. */
    private static final double NARROWEST = 0x1p-50;

    /** Leaves in one parallel task. */
    private static final int GRAIN = 512;

    /** After a request to stop, a check that takes no longer than this is still finished. */
    private static final long GRACE_NANOS = 1_000_000_000;

    /** Up to this order, several cuts' matrices fit in memory side by side. */
    private static final int SMALL = 1000;

    private final Candidate candidate;
    private final Covering covering;
    private final int rank;
    private final int width;
    private final AtomicLong lastOnTime = new AtomicLong(System.nanoTime());

    private CoveringCheck(Candidate candidate, Covering covering) {
        this.candidate = candidate;
        this.covering = covering;
        rank = candidate.sum().rank();
        width = covering.basis().columns();
    }

    /**
     * Returns the bound, unless the run stops first or no factorization fits in memory.
     *
     * @throws InputException if this is no covering at all, with what is wrong
     */
    static Optional<Bound> bound(Candidate candidate, Covering covering) {
        return new CoveringCheck(candidate, covering).bound();
    }

    private Optional<Bound> bound() {
        Matrix basis = covering.basis();
        require(basis.rows() == candidate.sum().blocks().dimension(), "its basis does not fit S");
        // The allowances are relative to ‖W‖², which must not underflow.
        require(basis.norm() > 1e-3 && basis.norm() < 1e3, "its basis is far from orthonormal");
        require(
                width > rank && rank * (width - rank) <= Covering.MOST_DIMENSIONS,
                "its basis has " + width + " columns");
        requireEveryChart();
        List<LeafBound> leaves = new ArrayList<>();
        covering.charts().forEach(chart -> addLeaves(chart, leaves));
        return proveCuts().flatMap(cuts -> largest(leaves, cuts));
    }

    private void requireEveryChart() {
        Set<List<Integer>> missing = IntStream.range(0, 1 << width)
                .filter(chosen -> Integer.bitCount(chosen) == rank)
                .mapToObj(chosen -> IntStream.range(0, width)
                        .filter(a -> (chosen & (1 << a)) != 0)
                        .boxed()
                        .toList())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Covering.Chart chart : covering.charts()) {
            require(missing.remove(chart.pivots()), "the pivots " + chart.pivots() + " are no chart, or stand twice");
        }
        require(missing.isEmpty(), "it lacks the charts with the pivots " + missing);
    }

    private void addLeaves(Covering.Chart chart, List<LeafBound> leaves) {
        String where = "the chart with the pivots " + chart.pivots();
        Deque<ChartBox> uncovered = new ArrayDeque<>(List.of(ChartBox.whole(chart.pivots(), width)));
        for (Covering.Box node : chart.boxes()) {
            require(!uncovered.isEmpty(), where + " has more boxes than its halvings make");
            ChartBox box = uncovered.pop();
            if (node instanceof Covering.Halved halved) {
                require(
                        halved.entry() >= 0
                                && halved.entry() < box.dimensions()
                                && box.halfWidth(halved.entry()) > NARROWEST,
                        where + " halves an entry that cannot be halved");
                uncovered.push(box.half(halved.entry(), 1));
                uncovered.push(box.half(halved.entry(), -1));
            } else {
                LeafBound leaf = new LeafBound(box, (Covering.Leaf) node);
                require(leaf.isMixtureOf(covering.cuts().size()), where + " has a leaf that is no mixture of the cuts");
                leaves.add(leaf);
            }
        }
        require(uncovered.isEmpty(), where + " lacks a leaf");
    }

    private Optional<List<ProvedCut>> proveCuts() {
        int count = covering.cuts().size();
        for (int k = 0; k < count; k++) {
            require(
                    ProvedCut.isWellFormed(covering.cuts().get(k), covering.basis()),
                    "the weight of cut " + k + " is not positive semidefinite, or a part of it does not fit S");
        }
        AtomicReferenceArray<Optional<ProvedCut>> proved = new AtomicReferenceArray<>(count);
        candidate.context().parallelRanges(count, covering.basis().rows() <= SMALL ? 1 : count, (from, to) -> {
            for (int k = from; k < to; k++) {
                proved.set(k, ProvedCut.of(covering.cuts().get(k), covering.basis(), candidate, this::mayWork));
            }
        });
        List<ProvedCut> cuts = IntStream.range(0, count)
                .mapToObj(proved::get)
                .flatMap(Optional::stream)
                .toList();
        return cuts.size() == count ? Optional.of(cuts) : Optional.empty();
    }

    private Optional<Bound> largest(List<LeafBound> leaves, List<ProvedCut> cuts) {
        // OO′ ⪯ mI, so Z ⪯ m‖W‖²·I.
        double half = candidate.sum().blocks().count() * Rounding.largestSquaredSingularValue(covering.basis()) / 2;
        DoubleAccumulator largest = new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);
        candidate.context().parallelRanges(leaves.size(), GRAIN, (from, to) -> {
            for (int k = from; k < to; k++) {
                largest.accumulate(leaves.get(k).value(cuts, half));
            }
        });
        require(Double.isFinite(largest.get()), "its bound is not finite");
        return Optional.of(
                Bound.of(NAME, largest.get(), Bound.Evidence.FACTORIZATION).withCovering(covering));
    }

    private boolean mayWork() {
        if (!candidate.context().shouldStop()) {
            lastOnTime.set(System.nanoTime());
        }
        return System.nanoTime() - lastOnTime.get() < GRACE_NANOS;
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new InputException(fault);
        }
    }
}
