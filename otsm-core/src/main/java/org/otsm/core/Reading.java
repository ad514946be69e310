package org.otsm.core;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
import org.otsm.api.model.TraceSum;
import org.otsm.core.reduction.Reduction;

/**
 * The {@link Quantity} that the user reads, at one point.
 *
 * @param value its value
 * @param constant what f has besides it, where it is f less its constant; and else 0
 * @param stake the part of f that it stands for, beside which the gap must be small
 * @param shares the components' shares of f in descending order, where it is the smallest of those; and else none
 */
record Reading(Quantity.Kind kind, String name, double value, double constant, double stake, List<Double> shares) {
    /** A loss that is this small beside its constant has lost digits that the user reads. */
    private static final double CANCELLED = 1e-4;

    /** Shares are eigenvalues, and are known only to about this much of the largest. */
    private static final double SHARE_ROUNDING = 1e-14;

    /**
     * A few huge entries, which every good point collects, are a constant too. So the stake is at most this many times
     * the weakest block's gradient, which leaves that block three digits by default.
     */
    private static final double OF_WEAKEST = 1e3;

    static Reading at(Evaluation point, Reduction reduction) {
        Quantity quantity = reduction.posed().quantity();
        return switch (quantity.kind()) {
            case OBJECTIVE -> objective(point, reduction, quantity.constant());
            case LOSS -> loss(point, reduction, quantity);
            case SMALLEST_COMPONENT -> {
                Reading whole = objective(point, reduction, 0);
                yield point.sum().rank() == 1 ? whole : smallestComponent(point, quantity, whole.stake());
            }
        };
    }

    /** The user reads f too, which is the smaller where S has large entries that every good point avoids. */
    private static Reading objective(Evaluation point, Reduction reduction, double stated) {
        TraceSum sum = reduction.sum();
        double constant = stated;
        for (int i = 0; i < sum.blocks().count(); i++) {
            Optional<Matrix> own = sum.operator().diagonalBlock(i);
            for (int k = 0; own.isPresent() && k < own.get().rows(); k++) {
                constant += own.get().get(k, k) * sum.rank() / (2 * own.get().rows());
            }
        }
        double varying = point.objective() - constant;
        double whole = point.objective() + reduction.constant();
        double stake = Math.min(Math.min(Math.abs(varying), Math.abs(whole)), OF_WEAKEST * weakestPull(point));
        return Math.abs(varying) < Math.abs(whole) / 2
                ? new Reading(
                        Quantity.Kind.OBJECTIVE,
                        "objective less its constant",
                        varying,
                        constant + reduction.constant(),
                        stake,
                        List.of())
                : new Reading(Quantity.Kind.OBJECTIVE, "objective", whole, 0, stake, List.of());
    }

    /** Returns the least norm of a block's gradient, of those that are more than rounding. */
    private static double weakestPull(Evaluation point) {
        Blocks blocks = point.sum().blocks();
        double rounding = SHARE_ROUNDING * point.gradient().norm();
        double weakest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < blocks.count(); i++) {
            double pull = blocks.rowsOf(point.gradient(), i).norm();
            weakest = pull > rounding ? Math.min(weakest, pull) : weakest;
        }
        return weakest;
    }

    private static Reading loss(Evaluation point, Reduction reduction, Quantity quantity) {
        double loss =
                quantity.constant() - quantity.slope() * reduction.constant() - quantity.slope() * point.objective();
        if (loss < CANCELLED * quantity.constant() && quantity.measure().isPresent()) {
            loss = quantity.measure().get().applyAsDouble(point.point());
        }
        loss = Math.max(0, loss);
        return new Reading(quantity.kind(), quantity.name(), loss, 0, loss / quantity.slope(), List.of());
    }

    private static Reading smallestComponent(Evaluation point, Quantity quantity, double whole) {
        Eigen axes = point.axes();
        List<Double> shares = IntStream.range(0, axes.count())
                .mapToObj(k -> axes.value(k) / 2)
                .toList();
        double smallest = Collections.min(shares, Comparator.comparingDouble(Math::abs));
        double known = Math.max(0, Math.abs(smallest) - rounding(shares));
        return new Reading(quantity.kind(), quantity.name(), smallest, 0, Math.min(known, whole), shares);
    }

    private static double rounding(List<Double> shares) {
        return SHARE_ROUNDING * shares.stream().mapToDouble(Math::abs).max().orElse(0);
    }

    /** Returns the components, counted from 1, whose share cannot be told from 0 at a resolution. */
    List<Integer> empty(double resolution) {
        double least = resolution + rounding(shares);
        return IntStream.rangeClosed(1, shares.size())
                .filter(k -> Math.abs(shares.get(k - 1)) <= least)
                .boxed()
                .toList();
    }

    /** Returns the other components whose share cannot be told from a neighbour's, so that the two can turn into each other. */
    List<Integer> tied(double resolution) {
        double least = resolution + rounding(shares);
        IntPredicate likeNext = k -> k >= 1 && k < shares.size() && shares.get(k - 1) - shares.get(k) <= least;
        List<Integer> empty = empty(resolution);
        return IntStream.rangeClosed(1, shares.size())
                .filter(k -> (likeNext.test(k - 1) || likeNext.test(k)) && !empty.contains(k))
                .boxed()
                .toList();
    }
}
