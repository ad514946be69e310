package org.otsm.core;

import java.util.Optional;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;
import org.otsm.core.solver.RelaxationSolver;

/** A point with its gradient and objective, computed here from S whatever a solver believed them to be. */
final class Evaluation implements Candidate {
    private final TraceSum sum;
    private final Context context;
    private final Matrix point;
    private final Matrix gradient;
    private final double objective;
    private final long passes;
    private final Optional<Witness> offered;

    Evaluation(TraceSum sum, Context context, Matrix point, long passes, Optional<Witness> offered) {
        this.passes = passes;
        this.sum = sum;
        this.context = context;
        this.point = point;
        this.offered = offered;
        gradient = sum.gradient(point);
        objective = point.dot(gradient) / 2;
    }

    @Override
    public TraceSum sum() {
        return sum;
    }

    @Override
    public Context context() {
        return context;
    }

    @Override
    public Matrix point() {
        return point;
    }

    @Override
    public Matrix gradient() {
        return gradient;
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public long passes() {
        return passes;
    }

    @Override
    public double margin() {
        return sum.margin(objective, context.options().tolerance());
    }

    @Override
    public Optional<Witness> offeredWitness() {
        return offered;
    }

    @Override
    public Optional<Witness> relax(Effort effort) {
        return RelaxationSolver.witness(this, effort);
    }

    boolean isMetBy(Bound bound) {
        return bound.value() - objective <= margin();
    }

    /** Returns whether the gradient's tangent part is at most the given share of the gradient, or of S's scale. */
    boolean isStationary(double share) {
        double scale = Math.max(gradient.norm(), sum.scale());
        return Projection.tangent(sum, point, gradient).norm() <= share * scale;
    }
}
