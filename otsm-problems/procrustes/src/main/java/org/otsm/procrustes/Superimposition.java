package org.otsm.procrustes;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/** One run of a {@link Procrustes} on complete specimens: find the scales, solve for the rotations, and fix the frame. */
final class Superimposition {
    /** How often the scales are fitted again after the solver has found better rotations than they were fitted to. */
    private static final int MOST_REFITS = 10;

    /** Specimens of one study seldom differ in size by this factor. */
    private static final double OTHER_UNITS = 10;

    private final Centred data;
    private final Fitting fitting;
    private final Session session;
    private final Consensus consensus;
    private final boolean pair;
    private final boolean fitsScales;

    /** A solution, the scales at which it was found, the size that gave those, and f of the rotations they were fitted to. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Fit(Solution solution, double[] scales, double size, double start) {}

    Superimposition(Landmarks landmarks, Fitting fitting) {
        if (landmarks.count() < 2) {
            throw new InputException(
                    "Procrustes analysis needs at least two specimens, but has one; give a file of several, or one table for each");
        }
        this.fitting = fitting;
        session = fitting.session();
        data = new Centred(landmarks, fitting);
        consensus = new Consensus(data, fitting);
        pair = data.count == 2;
        fitsScales = fitting.scale() == Procrustes.Scale.OPTIMAL;
    }

    ProcrustesResult run(boolean estimated, Optional<Sliding> sliding, Comparison comparison) {
        noticeUnits();
        Fit fit = pair ? fitPair() : fitAll();
        Solution solution = estimated
                ? fit.solution().qualified("The certificate takes the estimated landmarks as given.")
                : fit.solution();
        if (sliding.isPresent()) {
            solution = solution.qualified(
                    "The certificate covers the last superimposition, and not the sliding, which has no optimum to prove.");
        }
        Matrix rotations = solution.verdict() == Verdict.INFEASIBLE
                ? Matrix.stacked(IntStream.range(0, data.count)
                        .mapToObj(i -> fitting.nearest(fit.solution().block(i)))
                        .toList())
                : solution.point();
        Matrix mean = data.total(rotations, fit.scales(), fitting).times(1.0 / data.count);
        Frame frame = new Frame(data, rotations, fitting);
        Matrix turn = pair ? rotations.rowRange(0, data.dimensions).transpose() : frame.principalAxes(mean);
        solution = session.options().isCheckOnly() ? solution : solution.rotated(turn);

        Matrix origin =
                pair && fitting.scale() != Procrustes.Scale.UNIT ? data.centroid(0) : Matrix.zeros(1, data.dimensions);
        Matrix target = pair ? data.specimen(0).times(fit.scales()[0]) : mean.times(turn);
        Alignment alignment = new Alignment(data, frame.turned(turn), fit.scales(), mean.times(turn), origin, fitting);
        // A bound over all orthogonal blocks that closes has already shown that no reflection helps.
        boolean excluded = solution.verdict() == Verdict.GLOBAL_OPTIMUM && data.dimensions != 2 && !pair;
        int[] mirrored =
                fitting.reflect() || excluded || !alignment.gainsByReflection(fitting) ? new int[0] : mirrored();
        Template template = new Template(
                target,
                origin,
                data.landmarks.names(),
                data.landmarks.residues(),
                fitting.scale(),
                fit.size(),
                fitting.reflect(),
                sliding);
        return new ProcrustesResult(qualified(solution, mirrored), alignment, template, mirrored, comparison, session);
    }

    private void noticeUnits() {
        int least = 0;
        int most = 0;
        for (int i = 1; i < data.count; i++) {
            least = data.size(i) > 0 && (data.size(i) < data.size(least) || data.size(least) == 0) ? i : least;
            most = data.size(i) > data.size(most) ? i : most;
        }
        if (fitting.scale() == Procrustes.Scale.NONE && data.size(most) > OTHER_UNITS * data.size(least)) {
            session.warn(String.format(
                    Locale.ROOT,
                    "specimen %s is %.3g times as large as specimen %s, and sizes are kept; check their units, or use --scale unit",
                    data.landmarks.describe(most),
                    data.size(most) / data.size(least),
                    data.landmarks.describe(least)));
        }
    }

    /** Among few specimens, a mirrored one spoils the fit of all. The fit with reflections shows which are the odd ones. */
    private int[] mirrored() {
        Consensus free = new Consensus(data, fitting.reflecting());
        free.settle(largest());
        return new Frame(data, free.rotations(), fitting.reflecting()).minority();
    }

    private Matrix largest() {
        return data.specimen(IntStream.range(0, data.count)
                .reduce((a, b) -> data.size(b) > data.size(a) ? b : a)
                .orElseThrow());
    }

    private Solution qualified(Solution solution, int[] mirrored) {
        Solution told = solution;
        if (mirrored.length > 0) {
            session.warn("these specimens look mirrored, as they would fit better reflected: "
                    + data.landmarks.describe(Arrays.stream(mirrored))
                    + "; check how they were digitized, or use --reflect");
            if (solution.verdict() != Verdict.GLOBAL_OPTIMUM && solution.bound().isPresent() && data.dimensions > 2) {
                told = told.qualified(
                        "The bound also covers reflections, and stays open because a reflection would fit better.");
            }
        }
        return fitsScales
                ? told.qualified("The certificate covers the rotations at the final scales, not the scales.")
                : told;
    }

    private Fit fitPair() {
        consensus.fitTo(data.specimen(0));
        return solveAt(data.size(0));
    }

    private Fit fitAll() {
        boolean settled = consensus.settle(largest());
        Fit fit = solveAt(fitsScales ? consensus.keepingSize() : 1);
        for (int refit = 0; refit < MOST_REFITS && isOutdated(fit) && !session.shouldStop(); refit++) {
            settled = consensus.settle(data.total(fit.solution().point(), fit.scales(), fitting));
            fit = solveAt(consensus.keepingSize());
        }
        if (fitsScales && (!settled || isOutdated(fit))) {
            session.warn("the scales had not settled when the run ended; other scales may give a lower sum of squares");
        }
        return fit;
    }

    private boolean isOutdated(Fit fit) {
        return fitsScales
                && !session.options().isCheckOnly()
                && fit.solution().objective() - fit.start() > session.options().tolerance() * Math.abs(fit.start());
    }

    private Fit solveAt(double size) {
        double[] scales = consensus.scales(size);
        Blocks blocks = Blocks.uniform(data.count, data.dimensions).named(data.landmarks.ids());
        Matrix start = consensus.rotations();
        TraceSum sum = TraceSum.of(
                        session.factoredOperator(blocks, data.scaled(scales), false),
                        data.dimensions,
                        fitting.manifold())
                .withStart(start)
                .withQuantity(sumOfSquares(scales));
        return new Fit(session.solve(sum), scales, size, fitsScales ? sum.objective(start) : Double.NaN);
    }

    /** With T = Σ‖Yᵢ‖², the sum of squares about the mean is T − (T + 2f)/m; and that between two specimens T − 2f. */
    private Quantity sumOfSquares(double[] scales) {
        double total = IntStream.range(0, data.count)
                .mapToDouble(i -> Math.pow(scales[i] * data.size(i), 2))
                .sum();
        double share = pair ? 1 : 1.0 / data.count;
        return Quantity.loss(
                        (pair ? "sum of squares between the two" : "sum of squares about the mean")
                                + (fitsScales ? " at these scales" : ""),
                        (data.count - 1) * share * total,
                        2 * share)
                .withMeasure(rotations -> (pair ? 2 : 1) * data.squaresAboutMean(rotations, scales, fitting));
    }
}
