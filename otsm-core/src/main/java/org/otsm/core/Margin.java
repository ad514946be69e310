package org.otsm.core;

import org.otsm.api.Bound;
import org.otsm.api.ProvedRange;
import org.otsm.api.model.Quantity;
import org.otsm.core.reduction.Reduction;

/**
 * By how much a bound may exceed f at one point, and still certify it. The gap must be within the tolerance of f, and
 * within a hundred times the tolerance of the quantity that the user reads. Where rounding forbids the second, the gap
 * may be what rounding leaves, but only if that is small in the user's terms too.
 */
final class Margin {
    /** A difference of large sums has fewer digits than they have, so it is allowed two fewer. */
    private static final double OF_QUANTITY = 100;

    /** No gap below this share of f's own margin is asked for, 1e-12 of f by default, unless the quantity's usual size does. */
    private static final double FINEST = 1e-4;

    /** A loss below this share of f's own margin, 1e-11 of f by default, is what six digits in the data leave of an exact fit. */
    private static final double EXACT = 1e-3;

    /** Rounding excuses a gap up to this share of the quantity. A wider one could hide a different answer. */
    static final double EXCUSABLE = 0.05;

    private final Quantity quantity;
    private final Reading reading;
    private final double objective;
    private final double ofObjective;
    private final double ofQuantity;
    private final double wanted;
    private final double excusable;
    private final double ofDigits;
    private final boolean exactFit;

    /**
     * Takes f of the reduced problem, in whose terms all bounds are given.
     *
     * @param lostToDigits what the digits of a checked point can cost f
     * @param beaten whether a plainly better point is at hand, in which case no floor excuses this one
     */
    Margin(
            Reduction reduction,
            double objective,
            Reading reading,
            double tolerance,
            double lostToDigits,
            boolean beaten) {
        this.objective = objective;
        this.reading = reading;
        quantity = reduction.posed().quantity();
        ofObjective = reduction.posed().margin(objective + reduction.constant(), tolerance);
        ofQuantity = OF_QUANTITY * tolerance * reading.stake();
        double negligible = beaten ? 0 : OF_QUANTITY * tolerance * quantity.usualSize() / quantity.slope();
        double own = reduction.sum().margin(objective, tolerance);
        exactFit =
                reading.kind() == Quantity.Kind.LOSS && !beaten && reading.stake() <= Math.min(EXACT * own, negligible);
        ofDigits = Math.min(lostToDigits, EXCUSABLE * reading.stake());
        double finest = exactFit ? EXACT * own : FINEST * own;
        wanted = Math.min(ofObjective, Math.max(Math.max(ofQuantity, ofDigits), Math.min(finest, negligible)));
        // A component may be empty, and is known to be so once the gap is small beside its usual size.
        boolean component = reading.kind() == Quantity.Kind.SMALLEST_COMPONENT;
        excusable = Math.max(EXCUSABLE * reading.stake(), component ? EXCUSABLE * quantity.usualSize() : negligible);
    }

    Reading reading() {
        return reading;
    }

    /** Returns the gap in f that search and proof aim for. */
    double wanted() {
        return wanted;
    }

    /** Returns how much f can gain, in the user's data. No loss falls below 0, whatever the bound leaves open. */
    double gap(Bound bound) {
        double gap = Math.max(0, bound.value() - objective) + 2 * quantity.rounding();
        return reading.kind() == Quantity.Kind.LOSS ? Math.min(gap, reading.stake()) : gap;
    }

    /** Returns the gap that this kind of proof can leave even at the optimum. */
    private double noise(Bound bound) {
        return 2 * (bound.allowance() + quantity.rounding());
    }

    private double allowed(Bound bound) {
        return Math.max(wanted + Math.min(2 * quantity.rounding(), excusable), Math.min(noise(bound), excusable));
    }

    boolean isMetBy(Bound bound) {
        return isSmallBesideObjective(bound) && gap(bound) <= allowed(bound);
    }

    /** Returns whether no search could lead to a smaller gap: the bound is met, or only its rounding is left. */
    boolean isExhaustedBy(Bound bound) {
        return isMetBy(bound) || (isSmallBesideObjective(bound) && bound.value() - objective <= 2 * bound.allowance());
    }

    boolean isSmallBesideObjective(Bound bound) {
        return bound.value() - objective <= ofObjective;
    }

    /** Returns whether it is rounding that keeps the gap from being as small as the quantity asks. */
    boolean isBlurred(Bound bound) {
        return gap(bound) > Math.max(ofQuantity, ofDigits) && (isMetBy(bound) || noise(bound) > wanted);
    }

    /** Returns whether the quantity is a loss that counts as none. */
    boolean isExactFit() {
        return exactFit;
    }

    ProvedRange range(Bound bound) {
        double change = quantity.slope() * gap(bound);
        double limit = reading.kind() == Quantity.Kind.LOSS
                ? Math.max(0, Math.nextDown(reading.value() - change))
                : Math.nextUp(reading.value() + change);
        double margin = Math.min(allowed(bound), ofObjective + 2 * quantity.rounding());
        return new ProvedRange(reading.name(), reading.value(), limit, quantity.slope() * margin, quantity.slope());
    }
}
