package org.otsm.api.model;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otsm.api.linalg.Matrix;

/**
 * The number that a problem's user reads, by which the gap between objective and bound is judged. A gap that is small
 * beside f can be large beside a residual sum of squares, so a point is certified only once its gap is at most 100 ·
 * tolerance of this quantity too, or what rounding allows. Immutable.
 *
 * <pre>{@code
 * sum.withQuantity(Quantity.loss("residual sum of squares", totalSquares, 2).withCure("centre the columns"))
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Quantity {
    /** How a quantity follows from a point. */
    public enum Kind {
        /** It is f less a constant. */
        OBJECTIVE,
        /** It is constant − slope · f, and never negative. */
        LOSS,
        /** It is the smallest term of f, once the common rotation has made Σ Λᵢ diagonal. */
        SMALLEST_COMPONENT
    }

    private record Formula(Kind kind, String name, double constant, double slope) {}

    private final Formula formula;
    private final Optional<ToDoubleFunction<Matrix>> measure;
    private final double usualSize;
    private final double rounding;
    private final String cure;

    private Quantity(
            Formula formula,
            Optional<ToDoubleFunction<Matrix>> measure,
            double usualSize,
            double rounding,
            String cure) {
        this.formula = formula;
        this.measure = measure;
        this.usualSize = usualSize;
        this.rounding = rounding;
        this.cure = cure;
    }

    private static Quantity of(Kind kind, String name, double constant, double slope) {
        if (!Double.isFinite(constant) || !(slope > 0 && slope < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the quantity \"" + name
                    + "\" needs a finite constant and a positive slope, but has " + constant + " and " + slope);
        }
        return new Quantity(
                new Formula(kind, name, constant, slope), Optional.empty(), Double.POSITIVE_INFINITY, 0, "");
    }

    /**
     * Returns f less what a random point gets from the diagonal blocks, Σ r · tr(Sᵢᵢ) / 2dᵢ, and less any further
     * constant that the problem knows of. With 0 it is the quantity of a problem that states none.
     */
    public static Quantity objectiveLess(double constant) {
        return of(Kind.OBJECTIVE, "objective", constant, 1);
    }

    /**
     * Returns a misfit, which equals {@code constant} − {@code slope} · f and is negative at no feasible point.
     *
     * @param name what follows "the least" in a sentence, such as {@code residual sum of squares}
     */
    public static Quantity loss(String name, double constant, double slope) {
        return of(Kind.LOSS, name, constant, slope);
    }

    /** Returns the smallest component's share of f, for a problem whose user reads every column of the point. */
    public static Quantity smallestComponent() {
        return of(Kind.SMALLEST_COMPONENT, "smallest component's share", 0, 1);
    }

    /** Returns this loss with a way to sum it from the residuals at a point, which is used where its formula cancels. */
    public Quantity withMeasure(ToDoubleFunction<Matrix> atPoint) {
        return new Quantity(formula, Optional.of(atPoint), usualSize, rounding, cure);
    }

    /**
     * Returns this quantity with the size beside which the user would call it zero, such as the sum of squares about the
     * mean. That tells an exact fit, which is certified as far as rounding allows, from a poor fit that is lost in the
     * rounding of large offsets or units, which is not. Without it, or if it is not positive, f is that size.
     */
    public Quantity withUsualSize(double size) {
        return size > 0 ? new Quantity(formula, measure, size, rounding, cure) : this;
    }

    /** Returns this quantity with a bound on how far rounding in forming S can have moved f. It widens the proved range. */
    public Quantity withRounding(double inObjective) {
        if (!(inObjective >= 0)) {
            throw new IllegalArgumentException("rounding is at least 0, but is " + inObjective);
        }
        return new Quantity(formula, measure, usualSize, inObjective, cure);
    }

    /** Returns this quantity with what to do where double precision cannot settle it, such as {@code use --scale}. */
    public Quantity withCure(String advice) {
        return new Quantity(formula, measure, usualSize, rounding, advice);
    }

    /** Returns how it follows from a point. */
    public Kind kind() {
        return formula.kind();
    }

    /** Returns what the user calls it. */
    public String name() {
        return formula.name();
    }

    /** Returns the constant of its formula. */
    public double constant() {
        return formula.constant();
    }

    /** Returns by how much it changes when f does by 1. */
    public double slope() {
        return formula.slope();
    }

    /** Returns the way to sum it from the residuals, if there is one. */
    public Optional<ToDoubleFunction<Matrix>> measure() {
        return measure;
    }

    /** Returns the size beside which it counts as zero; infinity if none was given. */
    public double usualSize() {
        return usualSize;
    }

    /** Returns how far rounding in forming S can have moved f. */
    public double rounding() {
        return rounding;
    }

    /** Returns the advice, which may be empty. */
    public String cure() {
        return cure;
    }
}
