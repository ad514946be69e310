package org.otsm.core.cover;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Covering;
import org.otsm.api.model.Witness;
import org.otsm.core.ascent.Iterate;
import org.otsm.core.numeric.Jacobi;

/**
 * Makes cuts. The one for a projector P comes from the optimum of S − tW(I − P)W′, whose penalty keeps W′O near the range of P.
 * The constants are not delicate: changing one moves the work by about a tenth.
 */
final class CutMaker {
    /** The penalty t lies between these multiples of ε. */
    private static final double LEAST_PENALTY = 1.5;

    private static final double MOST_PENALTY = 100;

    /** An ascent ends when three sweeps gain less than this share of its distance from the target. */
    private static final double SETTLED = 0.05;

    /** The first cuts serve every box, and repay a finer ascent. */
    private static final double SEED_SETTLED = 1e-3;

    private static final int ASCENT_PASSES = 300;
    private static final int SEED_PASSES = 60;
    private static final int RELAXED_TRIES = 5;

    /** A cut is kept if it has this share of the margin that the ascent found. */
    private static final double ACCEPTED = 0.2;

    /** A cut keeps this share of its best margin at P, and gives up the rest to reach further. */
    private static final double KEPT = 0.8;

    private static final double SHARPEST = 1e-3;

    /** What a try at a cut came to. */
    sealed interface Outcome permits Made, Better, Stuck {}

    record Made() implements Outcome {}

    /** A point on the Stiefel manifolds is above the target. */
    record Better(Matrix point) implements Outcome {}

    /** The relaxation stays this high at the projector, along this Y. */
    record Stuck(double value, Matrix factor) implements Outcome {}

    /** Where a cut was made, with which penalty, and from which point. */
    private record Origin(Matrix projector, double penalty, Matrix point) {}

    private final Landscape landscape;
    private final Slack slack;
    private final CutPool pool;
    private final int blocks;
    private final int rank;
    private final List<Origin> origins = new ArrayList<>();
    private Subspace subspace;

    CutMaker(Landscape landscape, Slack slack, Subspace subspace) {
        this.landscape = landscape;
        this.slack = slack;
        this.subspace = subspace;
        blocks = landscape.sum.blocks().count();
        rank = landscape.sum.rank();
        pool = new CutPool(blocks, subspace.basis().columns());
    }

    CutPool pool() {
        return pool;
    }

    Subspace subspace() {
        return subspace;
    }

    /**
     * Makes the first cuts: the paper's, the relaxation's, and those for an S that is lowered along the point's strong columns,
     * which pin these for the whole search.
     */
    void seed(double objective, double margin) {
        addFirstThatFactors(subspace.witness(), 0, margin);
        Matrix basis = subspace.basis();
        Matrix start = Matrix.beside(List.of(
                subspace.point(), basis.columnRange(rank, basis.columns()).times(0.3 * Math.sqrt(blocks))));
        Matrix none = landscape.noPenalty();
        Landscape.Rule rule = new Landscape.Rule(objective, SEED_SETTLED, false, SEED_PASSES);
        Iterate relaxed = landscape.ascend(start, none, rule);
        double gap = Math.max(margin, relaxed.objective() - objective);
        addFirstThatFactors(witness(relaxed.point(), none), gap / 10, gap);
        for (int j = 1; j < rank; j++) {
            double lead = subspace.strengths().get(j - 1) - subspace.strengths().get(rank - 1);
            for (double share = 0.5; share <= 1 && lead > 0 && landscape.meter.mayContinue(); share *= 2) {
                Matrix penalty = basis.columnRange(0, j).times(Math.sqrt(share * lead));
                addFirstThatFactors(
                        witness(landscape.ascend(relaxed.point(), penalty, rule).point(), penalty), gap / 10, gap);
            }
        }
    }

    /** Raises the witness's bound by ever more, until it gives a cut. */
    private void addFirstThatFactors(Witness witness, double first, double scale) {
        for (double rise = first;
                rise < 10 * subspace.norm() * landscape.weight() && landscape.meter.mayContinue();
                rise = Math.max(4 * rise, scale / 10)) {
            Witness raised = slack.shifted(witness, rise / (2 * landscape.weight()));
            Optional<Matrix> least = leastWeight(raised);
            if (least.isPresent()) {
                add(balanced(raised, positivePart(least.get())));
                return;
            }
        }
    }

    void widenBy(Matrix factor, double margin) {
        subspace = subspace.widenedBy(slack.onKeptRows(factor), landscape.context);
        pool.widenTo(subspace.basis().columns());
        origins.clear();
        addFirstThatFactors(subspace.witness(), 0, margin);
    }

    /** Tries to add a cut that is below the target at the projector onto the complement of some orthonormal columns. */
    Outcome cutAt(Matrix normals, double target) {
        Matrix projector = projector(normals);
        double depth = subspace.depth();
        Origin nearest = origins.stream()
                .max(Comparator.comparingDouble(origin -> origin.projector().dot(projector)))
                .orElse(new Origin(projector, 0, subspace.point()));
        double strength = Math.max(LEAST_PENALTY * depth, nearest.penalty() / 2);
        Matrix point = nearest.point();
        double share = SETTLED;
        for (int tries = 0; tries < RELAXED_TRIES && landscape.meter.mayContinue(); ) {
            boolean relaxed = point.columns() > rank;
            boolean strongest = 4 * strength > MOST_PENALTY * depth;
            Matrix penalty = subspace.basis().times(normals).times(Math.sqrt(strength));
            Iterate reached = landscape.ascend(
                    point, penalty, new Landscape.Rule(target, share, !(relaxed && strongest), ASCENT_PASSES));
            point = reached.point();
            double margin = target - reached.objective();
            if (!(margin > 0)) {
                if (!relaxed || strongest) {
                    return relaxed ? unlessBetter(reached, target) : new Better(point);
                }
                strength *= 4;
                continue;
            }
            Witness witness = witness(point, penalty);
            double lowering = relaxed ? -(tries > 1 ? 1 : 0.3) * margin / (blocks * rank) : lowering(point, margin);
            Optional<Covering.Cut> cut = shaped(slack.shifted(witness, -lowering), projector, target);
            if (cut.isPresent() && target - value(cut.get(), projector) > ACCEPTED * margin) {
                add(cut.get());
                origins.add(new Origin(projector, strength, relaxed ? landscape.rounded(point) : point));
                return new Made();
            }
            if (relaxed) {
                tries++;
                share /= 10;
            } else if (cut.isPresent() && share == SETTLED) {
                share /= 100;
            } else {
                point = widened(point, witness, penalty, margin);
                strength *= strongest ? 1 : 2;
            }
        }
        return new Stuck(target, point);
    }

    static Matrix projector(Matrix normals) {
        return Matrix.identity(normals.rows(), normals.rows()).plus(-1, normals.times(normals.transpose()));
    }

    private Outcome unlessBetter(Iterate relaxed, double target) {
        Iterate polished = landscape.ascend(
                landscape.rounded(relaxed.point()),
                landscape.noPenalty(),
                new Landscape.Rule(target, SEED_SETTLED, true, ASCENT_PASSES));
        return polished.objective() > target
                ? new Better(polished.point())
                : new Stuck(relaxed.objective(), relaxed.point());
    }

    private Witness witness(Matrix point, Matrix penalty) {
        return landscape.witness(point, landscape.gradient(point, penalty), penalty);
    }

    /** Returns γ. A lower witness widens the cut's reach, but must leave X − S positive outside W, and the cut some margin. */
    private double lowering(Matrix point, double margin) {
        Matrix inside = subspace.basis().transposeTimes(point);
        double outside = Math.max(0, blocks * rank - inside.dot(inside));
        return Math.min(
                Math.min(Math.sqrt(margin * subspace.depth() / blocks), 0.3 * subspace.gap()), margin / (2 * outside));
    }

    /** Adds two columns along the directions in which the penalized S − X is highest. */
    private Matrix widened(Matrix point, Witness witness, Matrix penalty, double margin) {
        Matrix deflated = Matrix.beside(List.of(penalty, point.times(Math.sqrt(subspace.norm() / blocks))));
        Eigen top = landscape.leading(
                slack.excess(witness, deflated, subspace.norm()), Matrix.zeros(point.rows(), 2), 1e-3, 20);
        return Matrix.beside(List.of(point, top.vectors().times(Math.min(0.5, Math.sqrt(margin / subspace.depth())))));
    }

    private Optional<Matrix> leastWeight(Witness witness) {
        return slack.leastWeight(witness, subspace.basis(), 10 * subspace.norm());
    }

    /** Returns the cut with M = R⁻¹(RBR)₊R⁻¹ and R = P + s(I − P), for the largest s that keeps most of the margin at P. */
    private Optional<Covering.Cut> shaped(Witness witness, Matrix projector, double target) {
        return leastWeight(witness).map(least -> {
            double room = target - witness.firstTerm(rank);
            double best = room - blocks * above(least, projector, SHARPEST).dot(projector) / 2;
            Matrix weight = positivePart(least);
            for (double s = 0.7; s > SHARPEST && room - blocks * weight.dot(projector) / 2 < KEPT * best; s *= 0.7) {
                weight = above(least, projector, s);
            }
            return balanced(witness, weight);
        });
    }

    private static Matrix above(Matrix least, Matrix projector, double s) {
        Matrix identity = Matrix.identity(least.rows(), least.rows());
        Matrix squeeze = identity.times(s).plus(1 - s, projector);
        Matrix stretch = identity.times(1 / s).plus(1 - 1 / s, projector);
        return stretch.times(positivePart(squeeze.times(least).times(squeeze))).times(stretch);
    }

    private static Matrix positivePart(Matrix matrix) {
        return above(Jacobi.eigen(matrix.symmetricPart()), 0);
    }

    private static Matrix above(Eigen eigen, double level) {
        Matrix root = eigen.scaledVectors(value -> Math.sqrt(Math.max(0, value - level)));
        return root.times(root.transpose()).symmetricPart();
    }

    /** Moves λmin(M)·I from M to X, which costs nothing at a projector, and gains in a box. */
    private Covering.Cut balanced(Witness witness, Matrix weight) {
        Eigen eigen = Jacobi.eigen(weight.symmetricPart());
        double least = Math.max(0, eigen.smallest());
        return new Covering.Cut(slack.shifted(witness, least), above(eigen, least));
    }

    private double value(Covering.Cut cut, Matrix projector) {
        return cut.witness().firstTerm(rank) + blocks * cut.weight().dot(projector) / 2;
    }

    private void add(Covering.Cut cut) {
        pool.add(cut, cut.witness().firstTerm(rank));
    }
}
