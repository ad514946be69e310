package org.otsm.core.ascent;

import java.util.Arrays;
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
 *
 * <p>In space, Gauss and Newton's steps come first. Their matrix is twice the graph's own Laplacian at every point, and is 27
 * times cheaper to factor. It is also never indefinite, which the Hessian of a long chain is at all but the optimum.
 */
final class Newton {
    private static final int MOST_STEPS = 200;

    /** A matrix is kept while each step's gain is at most this share of the last one's: the Hessian, and the cheaper Laplacian. */
    private static final double QUICK = 1e-2;

    private static final double QUICK_BY_LAPLACIAN = 0.1;

    /** Turns above this size, in radians, are first tried along a {@link TurnTree}. */
    private static final double LARGE_TURN = 5e-3;

    /** The damping is a share of each block's degree: none, or about the least or more. It starts at the first. */
    private static final double LEAST_DAMPING = 1e-10;

    private static final double FIRST_DAMPING = 1e-5;

    /** Along a long chain, the rounding of the gradient makes steps above the tolerance, which gain no more than this share of f. */
    private static final double IDLE = 1e-22;

    private final TraceSum sum;
    private final Laplacian laplacian;
    private final double tolerance;
    private final Passes passes;
    private final int count;
    private final MatrixBuffer slope;
    private final MatrixBuffer step;
    private Turns here;
    private Turns trial;
    private double objective;
    private boolean settled;

    /** Sets out from a feasible point. Each try at a step counts as a pass. */
    Newton(TraceSum sum, Laplacian laplacian, Context context, Matrix start, double tolerance, Passes passes) {
        this.sum = sum;
        this.laplacian = laplacian;
        this.tolerance = tolerance;
        this.passes = passes.atMost(MOST_STEPS);
        count = sum.blocks().count();
        here = new Turns(laplacian.order().matrix(), context);
        trial = new Turns(laplacian.order().matrix(), context);
        slope = MatrixBuffer.zeros(count * here.freedom(), 1);
        step = slope.toBuffer();
        here.moveTo(start);
        objective = here.coupledSum();
        for (int i = 0; i < count; i++) {
            Optional<Matrix> own = sum.operator().diagonalBlock(i);
            objective += own.isPresent() ? own.get().dot(Matrix.identity(sum.rank(), sum.rank())) / 2 : 0;
        }
    }

    Iterate run() {
        boolean converged = (sum.rank() == 3
                        && passes.mayContinue()
                        && laplacian
                                .scalarFactor()
                                .filter(this::convergesByLaplacian)
                                .isPresent())
                || convergesByHessian();
        return new Iterate(Projection.onto(sum).apply(here.point()), objective, converged);
    }

    private boolean convergesByLaplacian(SparseFactor factor) {
        MatrixBuffer byAxis = MatrixBuffer.zeros(count, 3);
        Optional<TurnTree> tree = Optional.empty();
        for (double lastGain = Double.POSITIVE_INFINITY; passes.mayContinue(); ) {
            here.slope(slope.column(0));
            for (int k = 0; k < 3 * count; k++) {
                byAxis.set(k / 3, k % 3, slope.get(k, 0) / 2);
            }
            factor.solve(byAxis);
            Arrays.setAll(step.column(0), k -> byAxis.get(k / 3, k % 3));
            double gain = judgeStep();
            double rise = Double.NaN;
            if (step.norm() > LARGE_TURN * Math.sqrt(count)) {
                tree = tree.or(() -> Optional.of(new TurnTree(laplacian.order())));
                rise = trial.turnByQuaternions(here, tree.orElseThrow().compose(step.column(0)));
            }
            if (!takes(rise > 0.8 * gain ? rise : trial.turn(here, step.column(0)), gain)
                    || gain > QUICK_BY_LAPLACIAN * lastGain) {
                return false;
            }
            if (settled) {
                return true;
            }
            lastGain = gain;
        }
        return false;
    }

    private boolean convergesByHessian() {
        double[] degrees = laplacian.degrees();
        Optional<SparseFactor> factor = Optional.empty();
        double damping = 0;
        for (double lastGain = Double.POSITIVE_INFINITY; passes.mayContinue(); ) {
            boolean fresh = factor.isEmpty();
            factor = fresh ? hessian(degrees, damping) : factor;
            if (factor.isEmpty()) {
                passes.count(objective);
                damping = raised(damping);
                continue;
            }
            here.slope(slope.column(0));
            step.copyFrom(slope);
            factor.get().solve(step);
            double gain = judgeStep();
            double rise = trial.turn(here, step.column(0));
            boolean taken = takes(rise, gain);
            if (settled) {
                return damping <= LEAST_DAMPING;
            }
            if (!taken || damping > 0 || (!fresh && gain > QUICK * lastGain)) {
                factor = Optional.empty();
            }
            if (taken) {
                damping = damping <= LEAST_DAMPING ? 0 : damping / (rise > 0.75 * gain ? 30 : 1.5);
            } else if (fresh) {
                damping = raised(damping);
            }
            lastGain = gain;
        }
        return false;
    }

    private static double raised(double damping) {
        return damping == 0 ? FIRST_DAMPING : 8 * damping;
    }

    /** The root of each connected piece is held, since turning a whole piece changes nothing. */
    private Optional<SparseFactor> hessian(double[] degrees, double damping) {
        Elimination order = laplacian.order();
        return order.factor(
                here.freedom(), () -> here.curvature(i -> degrees[i] * (order.isRoot(i) ? 1 + damping : damping)));
    }

    /** Returns what the model gains by the step, and notes whether that is the last. */
    private double judgeStep() {
        double gain = slope.dot(step) / 2;
        settled = gain <= sum.margin(objective, IDLE) || step.norm() < tolerance * Math.sqrt(count);
        return gain;
    }

    /** Moves to the trial point if it rose about as the model said, or if the step is lost in rounding. */
    private boolean takes(double rise, double gain) {
        boolean taken = rise > gain / 10 || settled;
        if (taken) {
            Turns left = here;
            here = trial;
            trial = left;
            objective += rise;
        }
        passes.count(objective);
        return taken;
    }
}
