package org.otsm.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.otsm.api.Bound;
import org.otsm.api.ProvedRange;
import org.otsm.api.Report;
import org.otsm.api.model.Quantity;
import org.otsm.core.reduction.Reduction;

/** Puts what a bound proves about a point into sentences, in the terms of f and of the quantity that the user reads. */
final class Explanation {
    private final Reduction reduction;
    private final Bound bound;
    private final Margin margin;
    private final Reading reading;
    private final double objective;
    private final List<String> sentences = new ArrayList<>();

    /** Takes a point and a bound of the reduced problem. */
    Explanation(Reduction reduction, Evaluation candidate, Bound bound) {
        this.reduction = reduction;
        this.bound = bound;
        margin = candidate.judgedMargin();
        reading = margin.reading();
        objective = candidate.objective() + reduction.constant();
    }

    String certified(double tolerance) {
        say(
                "Certified global optimum: no other answer is better by more than the tolerance, %s.",
                Double.toString(tolerance).replace(".0E", "e").replace('E', 'e'));
        if (reduction.upperBound(bound) - objective > tolerance * Math.abs(objective)) {
            say(
                    "That is relative to the scale of S, %.3g, which is above the objective's.",
                    reduction.posed().scale());
        }
        ProvedRange range = margin.range(bound);
        sayRange(Interval.closed(
                range.value(),
                range.limit(),
                reading.kind() == Quantity.Kind.OBJECTIVE ? reading.stake() : range.value()));
        sayLimits(Math.max(margin.wanted(), margin.gap(bound)));
        if (bound.evidence() == Bound.Evidence.RANDOMIZED) {
            say("The proof is randomized, and fails with probability at most 1e-9.");
        }
        return String.join(" ", sentences);
    }

    String open() {
        double upper = reduction.upperBound(bound);
        say(
                "The optimum lies %s, a gap of %.2g%%%s.",
                Interval.open(objective, upper),
                100 * (upper - objective) / reduction.posed().margin(objective, 1),
                bound.evidence() == Bound.Evidence.RANDOMIZED ? " (by a randomized bound)" : "");
        if (reading.kind() != Quantity.Kind.OBJECTIVE || reading.constant() != 0) {
            ProvedRange range = margin.range(bound);
            sayRange(Interval.open(range.value(), range.limit()));
        }
        sayLimits(margin.wanted());
        return String.join(" ", sentences);
    }

    private void sayRange(String between) {
        switch (reading.kind()) {
            case LOSS -> say("The least %s lies %s.", reading.name(), between);
            case SMALLEST_COMPONENT ->
                say(
                        "Component %d adds least to the objective; the most that it could add, at no loss to the others, lies %s.",
                        reading.shares().lastIndexOf(reading.value()) + 1, between);
            case OBJECTIVE -> {
                String subject =
                        reading.constant() == 0 ? "The" : format("Less its constant, %.10g, the", reading.constant());
                say("%s optimum lies %s.", subject, between);
            }
        }
    }

    /** Says what neither the data nor double precision can settle. */
    private void sayLimits(double resolution) {
        String advice = reduction.posed().quantity().cure();
        String cure = advice.isEmpty() ? "" : "; " + advice;
        List<Integer> empty = reading.empty(resolution);
        if (!empty.isEmpty()) {
            say(
                    "The data do not determine %s, whose share cannot be told from 0 in double precision; lower the rank%s.",
                    components(empty), advice.isEmpty() ? "" : ", or " + advice);
        } else if (margin.isExactFit()) {
            say("The fit counts as exact, since what remains is no more than six digits in the data would leave.");
        } else if (margin.isBlurred(bound)) {
            say(
                    "Double precision cannot settle it further, as it is so small beside the largest numbers of the problem%s.",
                    cure);
        } else if (!margin.isMetBy(bound) && margin.isSmallBesideObjective(bound)) {
            say("That gap is within the tolerance of the whole objective, but not of so small a part of it%s.", cure);
        }
        List<Integer> tied = reading.tied(resolution);
        if (!tied.isEmpty()) {
            say(
                    "The data do not determine %s one by one, since components with equal shares can turn into each other.",
                    components(tied));
        }
    }

    private static String components(List<Integer> numbers) {
        return (numbers.size() == 1 ? "component " : "components ")
                + Report.some(numbers.stream().map(String::valueOf).toList());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void say(String pattern, Object... values) {
        sentences.add(format(pattern, values));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
