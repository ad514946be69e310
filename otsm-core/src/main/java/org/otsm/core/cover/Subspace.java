package org.otsm.core.cover;

import java.util.List;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.TraceSum;
import org.otsm.api.model.Witness;
import org.otsm.api.spi.Context;

/**
 * The few directions in which the paper's certificate fails at a stationary point.
 *
 * @param point the point, turned so that Σ Λᵢ is diagonal and descending
 * @param witness the paper's witness X there
 * @param basis W: the point's r directions, then the k in which X − S is negative
 * @param strengths the eigenvalues of Σ Λᵢ/m
 * @param depth ε, the size of the lowest eigenvalue of X − S
 * @param gap λ₊, its first positive eigenvalue beyond the point
 * @param norm about ‖S‖
 */
record Subspace(
        Matrix point, Witness witness, Matrix basis, List<Double> strengths, double depth, double gap, double norm) {
    /** Up to this order a full decomposition costs less than a few cuts. */
    private static final int WRITTEN_OUT = 100;

    /** The relative residual from which the signs of the eigenvalues are first read. */
    private static final double ROUGH = 2e-3;

    private static final int MOST_PASSES = 300;

    /** Looks for at most one direction more than {@code most}, and counts no eigenvalue that the margin can bear. */
    static Subspace at(Matrix stationary, double margin, int most, Landscape landscape, Slack slack) {
        TraceSum sum = landscape.sum;
        int count = sum.blocks().count();
        Matrix none = landscape.noPenalty();
        Matrix gradient = landscape.gradient(stationary, none);
        Eigen axes = landscape.context.eigen(stationary.transposeTimes(gradient).symmetricPart());
        Matrix point = stationary.times(axes.vectors());
        Witness witness = slack.shifted(landscape.witness(point, gradient.times(axes.vectors()), none), 0);
        double norm = Math.max(sum.scale(), Math.max(axes.value(0), -axes.smallest()) / count);
        Matrix own = landscape.context.backend(0).orthonormalBasis(slack.onKeptRows(point));
        int wanted = Math.min(most + 1, slack.order() - sum.rank());
        List<Double> strengths = IntStream.range(0, sum.rank())
                .mapToObj(k -> axes.value(k) / count)
                .toList();
        if (wanted < 1) {
            return new Subspace(point, witness, own, strengths, 0, norm, norm);
        }
        Eigen top = leading(slack.excess(witness, own.times(Math.sqrt(norm)), norm), wanted, norm, landscape);
        int negative = (int) IntStream.range(0, wanted)
                .filter(k -> top.value(k) > margin / (2 * landscape.weight()))
                .count();
        Matrix basis = Matrix.beside(
                List.of(own, slack.onKeptRows(top.leading(negative).vectors())));
        return new Subspace(
                point,
                witness,
                landscape.context.backend(0).orthonormalBasis(basis),
                strengths,
                top.value(0),
                negative < wanted ? Math.max(0, -top.value(negative)) : norm,
                norm);
    }

    private static Eigen leading(LinearMap excess, int count, double norm, Landscape landscape) {
        int order = landscape.sum.blocks().dimension();
        if (order <= WRITTEN_OUT) {
            MatrixBuffer whole = MatrixBuffer.zeros(order, order);
            excess.multiply(Matrix.identity(order, order), whole);
            return landscape.context.eigen(whole.symmetricPart());
        }
        Eigen rough = landscape.leading(excess, Matrix.zeros(order, count), ROUGH, MOST_PASSES);
        double needed = 0.05 * Math.abs(rough.value(0)) / norm;
        return rough.smallest() > 0 || needed >= ROUGH
                ? rough
                : landscape.leading(excess, rough.vectors(), needed, MOST_PASSES);
    }

    /** Returns k. */
    int directions() {
        return basis.columns() - point.columns();
    }

    /** Returns this subspace with the leading direction that a Y has outside it. */
    Subspace widenedBy(Matrix factor, Context context) {
        Matrix outside = factor.plus(-1, basis.times(basis.transposeTimes(factor)));
        Matrix direction = outside.times(
                context.eigen(outside.transposeTimes(outside)).leading(1).vectors());
        return new Subspace(
                point,
                witness,
                context.backend(0).orthonormalBasis(Matrix.beside(List.of(basis, direction))),
                strengths,
                depth,
                Math.max(gap, depth),
                norm);
    }
}
