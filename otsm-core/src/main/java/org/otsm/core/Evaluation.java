package org.otsm.core;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otsm.api.Bound;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;
import org.otsm.api.model.Quantity;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Candidate;
import org.otsm.api.spi.Context;
import org.otsm.core.manifold.Projection;
import org.otsm.core.reduction.Reduction;
import org.otsm.core.solver.RelaxationSolver;

/** A point of the reduced problem with its gradient and objective, computed here whatever a solver believed them to be. */
final class Evaluation implements Candidate {
    /** An error of δ in the entries of an optimum opens the gap by about so many δ² of f. */
    private static final double DIGITS_COST = 100;

    /** The rounding of a longer sum could be seen in a loss that is tiny beside f. */
    private static final int LONG_SUM = 1000;

    private final Reduction reduction;
    private final Context context;
    private final Matrix point;
    private final Matrix gradient;
    private final double objective;
    private final double rounded;
    private long passes;
    private Optional<Witness> offered = Optional.empty();
    private @Nullable Eigen axes;
    private @Nullable Margin margin;
    private Optional<ProofSearch> searches = Optional.empty();
    private Optional<Refutation> rival = Optional.empty();

    Evaluation(Reduction reduction, Context context, Matrix point) {
        this(reduction, context, point, 0);
    }

    /** Takes the projection of a point that was written with few digits, and by how much that rounded its entries. */
    Evaluation(Reduction reduction, Context context, Matrix point, double rounded) {
        this.rounded = rounded;
        this.reduction = reduction;
        this.context = context;
        this.point = point;
        gradient = reduction.sum().gradient(point);
        objective = (point.rows() > LONG_SUM ? compensatedDot(point, gradient) : point.dot(gradient)) / 2;
    }

    /** Sums short runs plainly, and those by Kahan's rule. */
    private static double compensatedDot(Matrix a, Matrix b) {
        int run = 16;
        double sum = 0;
        double lost = 0;
        for (int j = 0; j < a.columns(); j++) {
            for (int first = 0; first < a.rows(); first += run) {
                double term = lost;
                for (int i = first; i < Math.min(a.rows(), first + run); i++) {
                    term += a.get(i, j) * b.get(i, j);
                }
                lost = term - ((sum + term) - sum);
                sum += term;
            }
        }
        return sum;
    }

    /** Records what the solver has done and offered so far. */
    Evaluation after(long solverPasses, Optional<Witness> witness) {
        passes = solverPasses;
        offered = witness;
        return this;
    }

    /** Lets a certificate search for a covering. */
    Evaluation searching(ProofSearch shared) {
        searches = Optional.of(shared);
        return this;
    }

    /** Returns the best point that such a search has met. */
    Optional<Matrix> met() {
        return searches.flatMap(ProofSearch::best);
    }

    @Override
    public Optional<Covering> offeredCovering() {
        return searches.flatMap(ProofSearch::offered);
    }

    @Override
    public Optional<Covering> cover(Effort effort) {
        return searches.flatMap(search -> search.cover(this, effort));
    }

    @Override
    public TraceSum sum() {
        return reduction.sum();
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
        return judgedMargin().wanted();
    }

    @Override
    public boolean isMetBy(Bound bound) {
        return judgedMargin().isExhaustedBy(bound);
    }

    @Override
    public Optional<Witness> offeredWitness() {
        return offered;
    }

    @Override
    public Optional<Witness> relax(Effort effort) {
        return RelaxationSolver.witness(this, effort);
    }

    synchronized Margin judgedMargin() {
        if (margin == null) {
            double lostToDigits = sum().margin(objective, DIGITS_COST * rounded * rounded);
            Reading reading = Reading.at(this, reduction);
            rival = findRival(reading, lostToDigits);
            margin = new Margin(
                    reduction, objective, reading, context.options().tolerance(), lostToDigits, rival.isPresent());
        }
        return margin;
    }

    /** Returns the problem's own start, if this point's loss is tiny beside f and the start's is plainly less. */
    synchronized Optional<Refutation> rival() {
        judgedMargin();
        return rival;
    }

    /** No bound tells a tiny loss from one many times the least, but the problem's own start can. */
    private Optional<Refutation> findRival(Reading reading, double lostToDigits) {
        double needed = Math.max(
                Margin.EXCUSABLE * reading.stake(),
                Math.max(lostToDigits, sum().margin(objective, Refutation.ROUNDING)));
        if (reading.kind() != Quantity.Kind.LOSS
                || reading.stake() <= needed
                || reading.stake() > sum().margin(objective, context.options().tolerance())) {
            return Optional.empty();
        }
        return sum().start().map(Projection.onto(sum())::apply).flatMap(start -> {
            double gain = reading.stake()
                    - Reading.at(new Evaluation(reduction, context, start), reduction)
                            .stake();
            return gain > needed
                    ? Optional.of(new Refutation(start, objective + gain, "the problem's own start"))
                    : Optional.empty();
        });
    }

    /** Returns the eigenpairs of Σ Λᵢ: the components, and twice their shares of f. If all are equal, the point's own columns serve. */
    synchronized Eigen axes() {
        if (axes == null) {
            Matrix total = reduction.totalMultiplier(point, gradient);
            Matrix identity = Matrix.identity(total.rows(), total.rows());
            boolean isotropic = total.plus(-total.get(0, 0), identity).largestEntry() <= 1e-13 * total.largestEntry();
            double[] equal = new double[total.rows()];
            Arrays.fill(equal, total.get(0, 0));
            axes = isotropic ? Eigen.of(equal, identity) : context.eigen(total);
        }
        return axes;
    }
}
