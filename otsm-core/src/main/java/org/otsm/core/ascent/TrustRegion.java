package org.otsm.core.ascent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;
import org.otsm.core.numeric.BlockLanczos;

/**
 * The Riemannian trust-region method (Absil, Baker and Gallivan 2007) with truncated conjugate gradients, for
 * maximization. At a point where the gradient vanishes it looks for a direction of ascent by Lanczos, so it does not
 * end at a strict saddle. The Hessian at O maps a tangent Ξ to the tangent part of SΞ − ΞΛ, block by block.
 */
public final class TrustRegion {
    /** A slope of this share of the gradient is rounding. */
    private static final double ROUNDING = 2e-15;

    /** A rise of this share of f shows that a point was a saddle. */
    private static final double ESCAPE = 1e-12;

    /** So many steps in turn whose gain is lost in rounding end the ascent. */
    private static final int MOST_IDLE_STEPS = 3;

    /** Conjugate gradients end after as many steps as there are unknowns, but on a stiff problem rounding delays them. */
    private static final int STEPS_PER_UNKNOWN = 4;

    private static final int CURVATURE_PASSES = 60;

    private final TraceSum sum;
    private final Context context;
    private final Passes passes;
    private final Projection projection;
    private final double widest;
    private Site site;

    private record Step(Matrix direction, double predicted, boolean reachedEdge) {}

    public TrustRegion(TraceSum sum, Context context, Matrix start, Passes passes) {
        this.sum = sum;
        this.context = context;
        this.passes = passes;
        projection = Projection.onto(sum);
        widest = Math.sqrt((double) sum.blocks().count() * sum.rank());
        site = new Site(sum, start);
    }

    public Iterate run(double tolerance) {
        double radius = widest / 8;
        int idle = 0;
        while (passes.mayContinue()) {
            if (site.slope.norm() <= Math.max(tolerance / 10, ROUNDING) * site.scale
                    || radius < 1e-14
                    || idle == MOST_IDLE_STEPS) {
                if (!leaveSaddle()) {
                    return new Iterate(site.point, site.objective, true);
                }
                radius = widest / 8;
                idle = 0;
                continue;
            }
            Step step = newtonStep(radius);
            if (!passes.mayContinue()) {
                break;
            }
            Site trial = new Site(sum, projection.apply(site.point.plus(1, step.direction())));
            double noise = ROUNDING * site.scale * (step.direction().norm() + ROUNDING);
            double ratio = (rise(trial) + noise) / (step.predicted() + noise);
            idle = step.predicted() <= noise ? idle + 1 : 0;
            if (ratio < 0.25) {
                radius = Math.min(radius, step.direction().norm()) / 4;
            } else if (ratio > 0.75 && step.reachedEdge()) {
                radius = Math.min(2 * radius, widest);
            }
            site = ratio > 0.1 ? trial : site;
            passes.count(site.objective);
        }
        return new Iterate(site.point, site.objective, false);
    }

    /**
     * Returns the rise in f as that of the Lagrangian f − ½ Σ tr(ΛᵢOᵢ′Oᵢ), which is the same on the manifold. Its rounding
     * shrinks with the step, where that of a difference of two objectives does not.
     */
    private double rise(Site trial) {
        Matrix pull = site.gradient.plus(1, trial.gradient).plus(-1, bent(site.point.plus(1, trial.point)));
        return trial.point.plus(-1, site.point).dot(pull) / 2;
    }

    /** Maximizes the quadratic model within the radius, by the conjugate gradients of Steihaug and Toint. */
    private Step newtonStep(double radius) {
        MatrixBuffer step = MatrixBuffer.zeros(site.point.rows(), sum.rank());
        Matrix residual = site.slope;
        Matrix direction = residual;
        double predicted = 0;
        // Superlinear, but never into the rounding error that lies along the common rotations, where f is flat.
        double goal = Math.max(
                residual.norm() * Math.min(0.1, Math.sqrt(residual.norm() / site.scale)), ROUNDING / 2 * site.scale);
        for (int k = 0;
                k < (long) STEPS_PER_UNKNOWN * step.rows() * step.columns()
                        && residual.norm() > goal
                        && passes.mayContinue();
                k++) {
            Matrix image = hessian(direction);
            double curvature = -direction.dot(image);
            double along = step.dot(direction);
            double square = direction.dot(direction);
            double room = Math.max(0, radius * radius - step.dot(step));
            double toEdge = (Math.sqrt(along * along + square * room) - along) / square;
            double descent = residual.dot(residual);
            boolean edge = curvature <= 0 || descent / curvature >= toEdge;
            double length = edge ? toEdge : descent / curvature;
            step.addScaled(length, direction);
            predicted += length * descent - length * length * curvature / 2;
            if (edge) {
                return new Step(step.freeze(), predicted, true);
            }
            residual = residual.plus(length, image);
            direction = residual.plus(residual.dot(residual) / descent, direction);
        }
        return new Step(step.freeze(), predicted, false);
    }

    /** Moves along a direction in which f curves upwards, if there is one that raises it by more than rounding. */
    private boolean leaveSaddle() {
        int rows = site.point.rows();
        LinearMap flattened = (x, target) -> {
            Matrix image = hessian(Projection.tangent(sum, site.point, unflatten(x, rows)));
            Arrays.setAll(target.column(0), k -> image.get(k % rows, k / rows));
        };
        int[] steps = {0};
        Eigen top = BlockLanczos.iterate(
                flattened,
                Matrix.zeros(rows * sum.rank(), 1),
                1e-4,
                context,
                () -> ++steps[0] < CURVATURE_PASSES && passes.mayContinue());
        Matrix direction = Projection.tangent(sum, site.point, unflatten(top.vectors(), rows));
        double noise = sum.margin(site.objective, ESCAPE);
        for (double length = 1; top.value(0) * length * length > 4 * noise && passes.mayContinue(); length /= 4) {
            Site trial = new Site(sum, projection.apply(site.point.plus(length, direction)));
            boolean higher = trial.objective > site.objective + noise;
            site = higher ? trial : site;
            passes.count(site.objective);
            if (higher) {
                return true;
            }
        }
        return false;
    }

    private Matrix unflatten(MatrixView vector, int rows) {
        return Matrix.of(rows, sum.rank(), (i, j) -> vector.get(j * rows + i, 0));
    }

    /** Returns the blocks XᵢΛᵢ. */
    private Matrix bent(Matrix stack) {
        Blocks blocks = sum.blocks();
        MatrixBuffer bent = MatrixBuffer.zeros(stack.rows(), stack.columns());
        for (int i = 0; i < blocks.count(); i++) {
            bent.addProduct(stack, site.multipliers.get(i), blocks.start(i), blocks.end(i), 0, sum.rank());
        }
        return bent.freeze();
    }

    private Matrix hessian(Matrix tangent) {
        Matrix image = sum.gradient(tangent).plus(-1, bent(tangent));
        passes.count(site.objective);
        return Projection.tangent(sum, site.point, image);
    }

    /** A point with what the model at it needs. */
    private static final class Site {
        final Matrix point;
        final double objective;
        final Matrix gradient;
        final Matrix slope;
        final double scale;
        final List<Matrix> multipliers = new ArrayList<>();

        Site(TraceSum sum, Matrix point) {
            this.point = point;
            gradient = sum.gradient(point);
            objective = point.dot(gradient) / 2;
            slope = Projection.tangent(sum, point, Projection.tangent(sum, point, gradient));
            scale = Math.max(gradient.norm(), sum.scale());
            for (int i = 0; i < sum.blocks().count(); i++) {
                multipliers.add(sum.multiplier(point, gradient, i));
            }
        }
    }
}
