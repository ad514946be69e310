package org.otsm.core.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;
import org.otsm.core.manifold.RelaxedProjector;
import org.otsm.core.numeric.BlockLanczos;
import org.otsm.core.start.RandomStart;

/**
 * The semidefinite relaxation (P-SDP) with m·U = YY′, solved by block relaxation on a Y of few columns. Each stage
 * reads a witness off Y, estimates its bound, widens Y along the directions in which S − X is still positive, and sweeps
 * to a finer tolerance. The estimates only steer: a certificate checks the witness.
 */
final class Relaxation {
    private static final double FIRST_STAGE = 1e-2;
    private static final double LAST_STAGE = 1e-14;

    /** How many directions beyond Y's own each stage looks at. */
    private static final int NEW_DIRECTIONS = 3;

    /** A stage that converges slowly is cut short, as Y may lack a column. */
    private static final int STAGE_PASSES = 300;

    private final TraceSum sum;
    private final Context context;
    private final Proximity proximity;
    private Matrix factor;
    private double value;
    private double stage = FIRST_STAGE;
    private Matrix directions;
    private Optional<Witness> witness = Optional.empty();
    private double estimate = Double.POSITIVE_INFINITY;

    Relaxation(TraceSum sum, Context context, Proximity proximity, Matrix point) {
        this.sum = sum;
        this.context = context;
        this.proximity = proximity;
        factor = point;
        directions = Matrix.zeros(point.rows(), 0);
    }

    /** Returns the witness with the lowest estimated bound so far. */
    Optional<Witness> witness() {
        return witness;
    }

    /** Returns whether that bound seems to prove a point with this objective optimal. */
    boolean closes(double objective) {
        return estimate - objective <= margin(objective) / 4;
    }

    /**
     * Works until the bound closes on the objective, or exceeds the relaxation's value by at most {@code share} of its
     * distance from the objective. Returns false if the passes or the precision ran out first.
     */
    boolean tighten(double objective, double share, Passes allowed) {
        Passes passes = allowed.holding(objective);
        while (!isTight(objective, share)) {
            if (stage < LAST_STAGE || !passes.mayContinue()) {
                return false;
            }
            if (witness.isPresent()) {
                ascend(passes);
            }
            if (!context.shouldStop()) {
                assess(passes);
            }
        }
        return true;
    }

    /** Returns whether the relaxation's value lies so far above an objective that no witness can prove it optimal. */
    boolean exceeds(double objective) {
        return witness.isPresent() && value - objective > 2 * margin(objective);
    }

    private boolean isTight(double objective, double share) {
        return witness.isPresent()
                && (closes(objective)
                        || estimate - value <= Math.max(margin(value) / 4, share * (estimate - objective)));
    }

    private double margin(double objective) {
        return sum.margin(objective, context.options().tolerance());
    }

    private void ascend(Passes passes) {
        Matrix widened = Matrix.beside(List.of(factor, directions));
        Projection projection = Projection.relaxed(sum, widened.columns());
        Iterate reached = new AcceleratedAscent(sum, projection, proximity)
                .from(projection.apply(widened), stage, passes.atMost(STAGE_PASSES));
        // Columns that have died away only cost time.
        Eigen axes = context.eigen(reached.point().transposeTimes(reached.point()));
        int alive = axes.count();
        while (alive > sum.rank()
                && axes.value(alive - 1) < Math.max(1e-14, Math.min(1e-6, stage * stage)) * axes.value(0)) {
            alive--;
        }
        factor = Projection.relaxed(sum, alive)
                .apply(reached.point().times(axes.leading(alive).vectors()));
        stage /= reached.converged() ? 30 : 1;
    }

    private void assess(Passes passes) {
        Matrix gradient = sum.gradient(factor);
        value = factor.dot(gradient) / 2;
        Witness candidate = readWitness(gradient);
        LinearMap excess = candidate.excess(sum.operator());
        int count = Math.min(factor.rows(), factor.columns() + NEW_DIRECTIONS);
        Matrix guess = Matrix.beside(List.of(factor, Matrix.zeros(factor.rows(), NEW_DIRECTIONS)))
                .columnRange(0, count);
        // Y spans the eigenvectors near zero; those beyond it need only be told from zero.
        Eigen top = BlockLanczos.iterate(
                (x, target) -> {
                    excess.multiply(x, target);
                    if (passes.mayContinue()) {
                        passes.count(value);
                    }
                },
                guess,
                3e-3,
                context,
                passes::mayContinue);
        double bound = candidate.firstTerm(sum.rank())
                + sum.blocks().count()
                        * IntStream.range(0, sum.rank()).mapToDouble(top::value).sum()
                        / 2;
        if (bound < estimate && (passes.mayContinue() || witness.isEmpty())) {
            estimate = bound;
            witness = Optional.of(candidate.withHint(top.vectors()));
        }
        directions = newDirections(top, gradient.norm() / factor.norm());
    }

    /** At the solution, the block step's B = Gᵢ + Yᵢ/α equals (Xᵢ + I/α)·Yᵢ. */
    private Witness readWitness(Matrix gradient) {
        Blocks blocks = sum.blocks();
        Map<Integer, RelaxedProjector> projectors = new HashMap<>();
        double[] shifts = new double[blocks.count()];
        MatrixBuffer parts = MatrixBuffer.zeros(blocks.dimension(), sum.rank());
        for (int i = 0; i < blocks.count(); i++) {
            RelaxedProjector projector = projectors.computeIfAbsent(
                    blocks.size(i), rows -> new RelaxedProjector(rows, factor.columns(), sum.rank()));
            Matrix part = blocks.rowsOf(gradient, i);
            double weight = proximity.floor(i) + proximity.little(part.norm());
            shifts[i] = projector.decompose(part.plus(weight, blocks.rowsOf(factor, i))) - weight;
            parts.copyRows(blocks.start(i), projector.excess(), 0, blocks.size(i));
        }
        return new Witness(shifts, parts.freeze());
    }

    /** Returns the eigenvectors that would raise the value and that Y lacks, each at about its best length. */
    private Matrix newDirections(Eigen top, double scale) {
        int blocks = sum.blocks().count();
        Eigen axes = context.eigen(factor.transposeTimes(factor));
        Matrix span =
                factor.times(axes.scaledVectors(square -> square > 1e-14 * axes.value(0) ? 1 / Math.sqrt(square) : 0));
        List<Matrix> chosen = new ArrayList<>(List.of(Matrix.zeros(factor.rows(), 0)));
        for (int k = 0; k < top.count() && blocks * top.value(k) > margin(value) / (10 * sum.rank()); k++) {
            Matrix vector = top.vectors().columnRange(k, k + 1);
            Matrix outside = vector.plus(-1, span.times(span.transposeTimes(vector)));
            if (outside.norm() > 0.5) {
                chosen.add(outside.times(Math.sqrt(blocks * Math.min(0.25, 4 * top.value(k) / scale))));
            }
        }
        return Matrix.beside(chosen);
    }

    /** Returns the feasible point nearest to the best rank-r approximation of Y. */
    Matrix round() {
        Eigen axes = context.eigen(factor.transposeTimes(factor));
        return Projection.onto(sum)
                .applyToEitherHand(factor.times(axes.leading(sum.rank()).vectors()));
    }

    /** Returns the feasible point nearest to a random rank-r image of Y. */
    Matrix round(RandomGenerator random) {
        return Projection.onto(sum)
                .applyToEitherHand(factor.times(RandomStart.gaussian(factor.columns(), sum.rank(), random)));
    }
}
