package org.otsm.core.ascent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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
public final class Relaxation {
    private static final double FIRST_STAGE = 1e-2;
    private static final double LAST_STAGE = 1e-14;

    /** How many directions beyond Y's own each stage looks at. */
    private static final int NEW_DIRECTIONS = 3;

    /** A stage that converges slowly is cut short, as Y may lack a column. */
    private static final int STAGE_PASSES = 300;

    /** The relative residual of an estimate that only steers. */
    private static final double ROUGH = 3e-3;

    private static final double WIDE_GAP = 1e-3;

    /** Up to this order, a full decomposition is quicker than exact iteration; and up to the second, where S is ill-conditioned. */
    private static final int WRITTEN_OUT = 64;

    private static final int WRITTEN_OUT_IF_MISLED = 300;

    /**
     * When the work may end.
     *
     * @param objective f at the best point
     * @param margin the gap that would prove that point optimal
     * @param looseness the share of the remaining gap that may be due to stopping early
     */
    public record Goal(double objective, double margin, double looseness) {}

    private final TraceSum sum;
    private final Context context;
    private final Proximity proximity;
    private final Optional<GraphMethods> graph;
    private Matrix factor;
    private double value;

    /** The size of the gradient for each unit of Y. */
    private double force;

    /** Whether a rough estimate has misled. */
    private boolean exact;

    private double stage = FIRST_STAGE;
    private Matrix directions;
    private Optional<Witness> witness = Optional.empty();
    private double estimate = Double.POSITIVE_INFINITY;

    Relaxation(TraceSum sum, Context context, Proximity proximity, Optional<GraphMethods> graph, Matrix point) {
        this.graph = graph;
        this.sum = sum;
        this.context = context;
        this.proximity = proximity;
        factor = point;
        directions = Matrix.zeros(point.rows(), 0);
    }

    /** Returns the witness with the lowest estimated bound so far. */
    public Optional<Witness> witness() {
        return witness;
    }

    /** Returns whether that bound seems to prove the goal's point optimal. Only a certificate can tell. */
    public boolean seemsToClose(Goal goal) {
        return estimate - goal.objective() <= goal.margin() / 4;
    }

    /** Returns by how much that bound seems to exceed an objective. */
    public double gapAbove(double objective) {
        return estimate - objective;
    }

    /** Works until the estimated bound meets the goal. Returns false if the passes or the precision ran out first. */
    public boolean tighten(Goal goal, Passes allowed) {
        Passes passes = allowed.holding(goal.objective());
        while (!isTight(goal) || !isConfirmed(goal, passes)) {
            if (stage < LAST_STAGE || !passes.mayContinue()) {
                return false;
            }
            if (witness.isPresent()) {
                ascend(passes);
            }
            if (!context.shouldStop()) {
                assess(goal, passes);
            }
        }
        return true;
    }

    /** Returns whether the relaxation's value lies so far above an objective that no witness can prove it optimal. */
    public boolean exceeds(double objective, double margin) {
        return witness.isPresent() && value - objective > 2 * margin;
    }

    private boolean isTight(Goal goal) {
        return witness.isPresent() && (seemsToClose(goal) || estimate - value <= slack(goal));
    }

    /** Returns by how much the bound may exceed the relaxation's value when the work ends. */
    private double slack(Goal goal) {
        return Math.max(
                goal.margin() / 4, goal.looseness() * (Math.min(estimate, Double.MAX_VALUE) - goal.objective()));
    }

    /**
     * A rough estimate can miss an eigenvalue that is small beside S but large beside the margin. So before the work
     * ends on one, it is made again exactly; and if it had misled, so are all later ones.
     */
    private boolean isConfirmed(Goal goal, Passes passes) {
        if (exact || graph.isPresent() || (goal.looseness() > ROUGH && exceeds(goal.objective(), goal.margin()))) {
            return true;
        }
        Witness held = witness.orElseThrow();
        Eigen top = leadingExactly(held, held.hint().orElseThrow(), goal, passes);
        estimate = bound(held, top);
        witness = Optional.of(held.withHint(top.vectors()));
        exact = !isTight(goal);
        if (exact) {
            directions = newDirections(top, goal.margin());
        }
        return !exact;
    }

    private void ascend(Passes passes) {
        Matrix widened = Matrix.beside(List.of(factor, directions));
        Projection projection = Projection.relaxed(sum, widened.columns());
        Matrix start = projection.apply(widened);
        Iterate reached = graph.flatMap(
                        methods -> methods.ascend(start, projection, stage, passes.atMost(STAGE_PASSES)))
                .orElseGet(() -> new AcceleratedAscent(sum, projection, proximity)
                        .from(start, stage, passes.atMost(STAGE_PASSES)));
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

    private void assess(Goal goal, Passes passes) {
        Matrix gradient = sum.gradient(factor);
        value = factor.dot(gradient) / 2;
        force = gradient.norm() / factor.norm();
        Witness candidate = readWitness(sum, factor, gradient, proximity, block -> 0);
        int count = Math.min(factor.rows(), factor.columns() + NEW_DIRECTIONS);
        Matrix guess = Matrix.beside(List.of(factor, Matrix.zeros(factor.rows(), NEW_DIRECTIONS)))
                .columnRange(0, count);
        // Y spans the eigenvectors near zero; those beyond it need only be told from zero.
        Eigen top = graph.flatMap(methods -> methods.leading(candidate, guess, passes))
                .orElseGet(() -> exact
                        ? leadingExactly(candidate, guess, goal, passes)
                        : leading(steering(candidate, goal), guess, ROUGH, passes));
        double bound = bound(candidate, top);
        if (bound < estimate && (passes.mayContinue() || witness.isEmpty())) {
            estimate = bound;
            witness = Optional.of(candidate.withHint(top.vectors()));
        }
        directions = newDirections(top, goal.margin());
    }

    /** Returns S − X, roughly while the gap is far above the rounding of that. */
    private LinearMap steering(Witness candidate, Goal goal) {
        return estimate - goal.objective() > sum.margin(goal.objective(), WIDE_GAP)
                ? candidate.roughExcess(sum.operator())
                : candidate.excess(sum.operator());
    }

    private double bound(Witness candidate, Eigen top) {
        return candidate.firstTerm(sum.rank())
                + sum.blocks().count()
                        * IntStream.range(0, sum.rank()).mapToDouble(top::value).sum()
                        / 2;
    }

    /** Returns the leading eigenpairs of S − X, as exactly as the goal needs them. */
    private Eigen leadingExactly(Witness candidate, Matrix guess, Goal goal, Passes passes) {
        int order = guess.rows();
        if (order > (exact ? WRITTEN_OUT_IF_MISLED : WRITTEN_OUT)) {
            double weight = sum.blocks().count()
                    * sum.rank()
                    * Math.max(force, sum.operator().largestEntry());
            return leading(candidate.excess(sum.operator()), guess, Math.min(ROUGH, slack(goal) / weight), passes);
        }
        MatrixBuffer excess = MatrixBuffer.zeros(order, order);
        candidate.excess(sum.operator()).multiply(Matrix.identity(order, order), excess);
        return context.eigen(excess.symmetricPart()).leading(guess.columns());
    }

    private Eigen leading(LinearMap excess, Matrix guess, double tolerance, Passes passes) {

        LinearMap counted = (x, target) -> {
            excess.multiply(x, target);
            if (passes.mayContinue()) {
                passes.count(value);
            }
        };
        return BlockLanczos.iterate(counted, guess, tolerance, context, passes::mayContinue);
    }

    /**
     * Returns the witness at a Y of r or more columns, whose sweep ties each block by some more than the proximity. At the
     * solution, the block step's B = Gᵢ + Yᵢ/α equals (Xᵢ + I/α)·Yᵢ.
     */
    public static Witness readWitness(
            TraceSum sum, Matrix factor, Matrix gradient, Proximity proximity, IntToDoubleFunction more) {
        Blocks blocks = sum.blocks();
        Map<Integer, RelaxedProjector> projectors = new HashMap<>();
        double[] shifts = new double[blocks.count()];
        MatrixBuffer parts = MatrixBuffer.zeros(blocks.dimension(), sum.rank());
        for (int i = 0; i < blocks.count(); i++) {
            RelaxedProjector projector = projectors.computeIfAbsent(
                    blocks.size(i), rows -> new RelaxedProjector(rows, factor.columns(), sum.rank()));
            Matrix part = blocks.rowsOf(gradient, i);
            double weight = proximity.floor(i) + more.applyAsDouble(i) + proximity.little(part.norm());
            shifts[i] = projector.decompose(part.plus(weight, blocks.rowsOf(factor, i))) - weight;
            parts.copyRows(blocks.start(i), projector.excess(), 0, blocks.size(i));
        }
        return new Witness(shifts, parts.freeze());
    }

    /** Returns the eigenvectors that would raise the value and that Y lacks, each at about its best length. */
    private Matrix newDirections(Eigen top, double margin) {
        int blocks = sum.blocks().count();
        Eigen axes = context.eigen(factor.transposeTimes(factor));
        Matrix span =
                factor.times(axes.scaledVectors(square -> square > 1e-14 * axes.value(0) ? 1 / Math.sqrt(square) : 0));
        List<Matrix> chosen = new ArrayList<>(List.of(Matrix.zeros(factor.rows(), 0)));
        for (int k = 0; k < top.count() && blocks * top.value(k) > margin / (10 * sum.rank()); k++) {
            Matrix vector = top.vectors().columnRange(k, k + 1);
            Matrix outside = vector.plus(-1, span.times(span.transposeTimes(vector)));
            if (outside.norm() > 0.5) {
                chosen.add(outside.times(Math.sqrt(blocks * Math.min(0.25, 4 * top.value(k) / force))));
            }
        }
        return Matrix.beside(chosen);
    }

    /** Returns the feasible point nearest to the best rank-r approximation of Y. */
    public Matrix round() {
        Eigen axes = context.eigen(factor.transposeTimes(factor));
        return Projection.onto(sum)
                .applyToEitherHand(factor.times(axes.leading(sum.rank()).vectors()));
    }

    /** Returns the feasible point nearest to a random rank-r image of Y. */
    public Matrix round(RandomGenerator random) {
        return Projection.onto(sum)
                .applyToEitherHand(factor.times(RandomStart.gaussian(factor.columns(), sum.rank(), random)));
    }
}
