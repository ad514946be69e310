package org.otsm.core.ascent;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;
import org.otsm.core.sparse.Elimination;
import org.otsm.core.sparse.Laplacian;
import org.otsm.core.sparse.SparseFactor;

/**
 * Newton's method for a sparse S with blocks of 2 × 2 or 3 × 3. The Hessian has the links of S, so one order serves every step.
 * Its factor is kept while the steps shrink quickly, and it is damped where it is indefinite or a step fails.
 */
final class Newton {
    private static final int MOST_STEPS = 200;

    /** A factor is kept while each step's gain is at most this share of the last one's. */
    private static final double QUICK = 1e-2;

    /** The damping is a share of each block's degree: none, or at least the least. It starts at the first. */
    private static final double LEAST_DAMPING = 1e-11;

    private static final double FIRST_DAMPING = 1e-5;

    /** Along a long chain, the rounding of the gradient makes steps above the tolerance, which gain no more than this share of f. */
    private static final double IDLE = 1e-22;

    private final TraceSum sum;
    private final Elimination order;
    private final double[] degrees;
    private final MatrixBuffer slope;
    private final MatrixBuffer step;
    private Turns here;
    private Turns trial;
    private double damping;

    Newton(TraceSum sum, Laplacian laplacian, Context context) {
        this.sum = sum;
        order = laplacian.order();
        degrees = laplacian.degrees();
        here = new Turns(order.matrix(), context);
        trial = new Turns(order.matrix(), context);
        slope = MatrixBuffer.zeros(degrees.length * here.freedom(), 1);
        step = slope.toBuffer();
    }

    /** Ascends from a feasible point. It converges only at a local maximum, and counts each try at a step as a pass. */
    Iterate from(Matrix start, double tolerance, Passes passes) {
        here.moveTo(start);
        double objective = here.coupledSum() + constant();
        double idle = sum.margin(objective, IDLE);
        Optional<SparseFactor> factor = Optional.empty();
        double lastGain = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MOST_STEPS && passes.mayContinue(); steps++) {
            boolean fresh = factor.isEmpty();
            factor = factor.or(this::factor);
            double gain = factor.map(this::propose).orElse(Double.NaN);
            boolean settled = gain <= idle || step.norm() < tolerance * Math.sqrt(degrees.length);
            double rise = factor.isEmpty() ? Double.NaN : trial.turn(here, step.column(0));
            boolean taken = rise > gain / 10 || (settled && factor.isPresent());
            if (taken) {
                Turns left = here;
                here = trial;
                trial = left;
                objective += rise;
            }
            passes.count(objective);
            if (taken && settled) {
                return end(objective, damping <= 10 * LEAST_DAMPING);
            }
            if (!taken || damping > 0 || (!fresh && gain > QUICK * lastGain)) {
                factor = Optional.empty();
            }
            damping = taken
                    ? (damping > 10 * LEAST_DAMPING ? damping / (rise > 0.75 * gain ? 30 : 1.5) : 0)
                    : fresh ? (damping == 0 ? FIRST_DAMPING : 8 * damping) : damping;
            lastGain = gain;
        }
        return end(objective, false);
    }

    /** The root of each connected piece is held, since turning a whole piece changes nothing. */
    private Optional<SparseFactor> factor() {
        return order.factor(
                here.freedom(), () -> here.curvature(i -> degrees[i] * (order.isRoot(i) ? 1 + damping : damping)));
    }

    /** Solves for the step, and returns what the model gains by it. */
    private double propose(SparseFactor factor) {
        here.slope(slope.column(0));
        step.copyFrom(slope);
        factor.solve(step);
        return slope.dot(step) / 2;
    }

    private double constant() {
        double constant = 0;
        for (int i = 0; i < degrees.length; i++) {
            Optional<Matrix> own = sum.operator().diagonalBlock(i);
            constant += own.isPresent() ? own.get().dot(Matrix.identity(sum.rank(), sum.rank())) / 2 : 0;
        }
        return constant;
    }

    private Iterate end(double objective, boolean converged) {
        return new Iterate(Projection.onto(sum).apply(here.point()), objective, converged);
    }
}
