package org.otsm.core.reduction;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Embedding;
import org.otsm.api.model.Manifold;
import org.otsm.api.model.Operator;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;
import org.otsm.core.numeric.Products;
import org.otsm.core.operator.AveragedOperator;

/**
 * The problem that solvers and certificates get in place of the one that was posed, and the way back. It has the same
 * optimal points: a large {@link ConstantPart} is taken out, and on SO(2) the operator is {@link AveragedOperator
 * averaged}. The way back also undoes the problem's own {@link Embedding}.
 */
public final class Reduction {
    private final TraceSum posed;
    private final Context context;
    private final Optional<ConstantPart> constant;
    private final boolean averaged;
    private final TraceSum sum;

    /** Reduces a problem. */
    public Reduction(TraceSum posed, Context context) {
        this.posed = posed;
        this.context = context;
        constant = ConstantPart.of(posed, context);
        averaged = posed.rank() == 2
                && posed.isEverywhere(Manifold.Kind.ROTATIONS)
                && posed.embedding().isEmpty();
        TraceSum varying = constant.map(part -> on(part.rest())).orElse(posed);
        sum = averaged ? on(AveragedOperator.of(varying.operator(), context)) : varying;
    }

    private TraceSum on(Operator operator) {
        List<Manifold> manifolds = IntStream.range(0, posed.blocks().count())
                .mapToObj(posed::manifold)
                .toList();
        TraceSum other = TraceSum.of(operator, posed.rank(), manifolds).withScaleAtMost(posed.scale());
        return posed.start().map(other::withStart).orElse(other);
    }

    /** Returns the problem as it was posed. */
    public TraceSum posed() {
        return posed;
    }

    /** Returns the problem to solve and to prove. */
    public TraceSum sum() {
        return sum;
    }

    /** Returns by how much the posed f exceeds the reduced one. */
    public double constant() {
        return constant.map(ConstantPart::value).orElse(0.0);
    }

    /** Returns Σ Λᵢ with the constant part, given a point of the reduced problem and its gradient. */
    public Matrix totalMultiplier(Matrix point, Matrix gradient) {
        Matrix total = Products.transposed(point, gradient, context).symmetricPart();
        return constant.map(part -> total.plus(1, part.multiplier(point))).orElse(total);
    }

    /** Returns the value that the posed f does not exceed, given a bound on the reduced problem. */
    public double upperBound(Bound bound) {
        return constant.map(part -> part.above(bound.value())).orElse(bound.value());
    }

    /** Returns a bound on the reduced problem as one on the user's, with its witness. */
    public Bound lift(Bound bound) {
        Bound lifted = Bound.of(bound.certificate(), upperBound(bound), bound.evidence())
                .withAllowance(bound.allowance());
        if (bound.minEigenvalue().isPresent()) {
            lifted = lifted.withMinEigenvalue(bound.minEigenvalue().getAsDouble());
        }
        lifted = bound.witness().map(this::lift).map(lifted::withWitness).orElse(lifted);
        return bound.covering()
                .map(proof -> proof.carried(lift(proof.basis()), this::lift))
                .map(lifted::withCovering)
                .orElse(lifted);
    }

    /**
     * Undoes {@link #lift(Bound)}, up to rounding. A proof is checked on the reduced problem, so nothing here must be exact.
     *
     * @throws InputException if its matrices do not have the user's rows
     */
    public Bound reduce(Bound bound) {
        Bound reduced = Bound.of(bound.certificate(), bound.value() - constant(), bound.evidence());
        reduced = bound.witness().map(this::reduce).map(reduced::withWitness).orElse(reduced);
        return bound.covering()
                .map(proof -> proof.carried(reduceRows(proof.basis()), this::reduce))
                .map(reduced::withCovering)
                .orElse(reduced);
    }

    private Witness reduce(Witness witness) {
        if (witness.blockCount() != posed.blocks().count()) {
            throw new InputException("the proof is for " + witness.blockCount() + " blocks, but the problem has "
                    + posed.blocks().count());
        }
        Witness narrow = witness.withFactor(reduceRows(witness.factor()));
        return constant.map(part -> part.add(-1, narrow, context)).orElse(narrow);
    }

    private Matrix reduceRows(Matrix stacked) {
        if (stacked.rows() != userBlocks().dimension()) {
            throw new InputException("the proof has " + stacked.rows() + " rows, but the problem has "
                    + userBlocks().dimension());
        }
        return posed.embedding().map(embedding -> embedding.reduce(stacked)).orElse(stacked);
    }

    private Witness lift(Witness witness) {
        Witness marked = averaged ? witness.forAveraged() : witness;
        Witness whole = constant.map(part -> part.add(1, marked, context)).orElse(marked);
        return whole.withFactor(lift(whole.factor()));
    }

    /** Returns stacked blocks in the user's coordinates. */
    public Matrix lift(Matrix reduced) {
        return posed.embedding().map(embedding -> embedding.lift(reduced)).orElse(reduced);
    }

    /** Returns the blocks as the user knows them. */
    public Blocks userBlocks() {
        return posed.embedding().map(Embedding::blocks).orElse(posed.blocks());
    }

    /**
     * Returns a user's point in the coordinates of the reduced problem.
     *
     * @throws InputException if it has the wrong shape
     */
    public Matrix reduce(Matrix point) {
        int dimension = userBlocks().dimension();
        if (point.rows() != dimension || point.columns() != sum.rank()) {
            throw new InputException("the given point is " + point.rows() + " x " + point.columns()
                    + ", but this problem needs " + dimension + " x " + sum.rank()
                    + ": the blocks one below the other, with as many columns as the rank");
        }
        return reduceRows(point);
    }
}
