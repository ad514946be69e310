package org.otsm.cryoem;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;
import org.otsm.api.spi.Session;
import org.otsm.cryoem.lines.Origins;
import org.otsm.cryoem.lines.ShiftedLines;

/**
 * The trace sum of some common lines, solved.
 *
 * @param solution whose blocks are the transposed rotations
 * @param kernels the lines' weights in the problem that was certified
 */
record LineFit(Solution solution, PairKernels kernels) {
    private static final int REWEIGHTINGS = 10;

    /** Solves by least squares. */
    static LineFit plain(CommonLines lines, Blocks blocks, Session session) {
        PairKernels kernels = new PairKernels(lines, null);
        return new LineFit(
                session.solve(posed(lines, kernels, blocks, session).withQuantity(misfit("", kernels))), kernels);
    }

    /** Reweights each line by the inverse of its residual, times its prior weight if there are any. */
    static LineFit robust(CommonLines lines, float @Nullable [][] prior, Blocks blocks, Session session) {
        InputException.requireMemory(
                "weighing the lines of " + lines.images() + " images",
                6.0 * lines.images() * lines.images(),
                () -> 16.0 * lines.images() * lines.images());
        PairKernels kernels = new PairKernels(lines, prior);
        TraceSum sum = posed(lines, kernels, blocks, session);
        int rounds = 0;
        for (; rounds < REWEIGHTINGS && !session.shouldStop(); rounds++) {
            session.options().progress().step("reweighting", rounds, REWEIGHTINGS);
            Matrix point = session.explore(sum);
            kernels = new PairKernels(lines, new Misfit(lines, point).weights(prior, session));
            sum = posed(lines, kernels, blocks, session).withStart(point);
        }
        if (rounds < REWEIGHTINGS) {
            session.warn("the run ended after " + rounds + " of " + REWEIGHTINGS + " reweightings");
        }
        return new LineFit(session.solve(sum.withQuantity(misfit("weighted ", kernels))), kernels);
    }

    static TraceSum posed(CommonLines lines, PairKernels kernels, Blocks blocks, Session session) {
        return TraceSum.of(new LineOperator(lines, kernels, blocks, session), 3, session.manifold("so"));
    }

    /** Each line's squared residual is 2 less twice its term of f. */
    private static Quantity misfit(String kind, PairKernels kernels) {
        return Quantity.loss(kind + "sum of the lines' squared residuals", 2 * kernels.totalWeight(), 2);
    }

    List<Matrix> rotations() {
        return IntStream.range(0, solution.blocks().count())
                .mapToObj(i -> solution.block(i).transpose())
                .toList();
    }

    /** Returns the origins in pixels that the shifts along the agreeing lines imply, a row for each image. */
    Matrix origins(CommonLines lines, IntBinaryOperator shifts, Context context) {
        return Origins.of(
                new ShiftedLines(lines.images(), lines.rays(), lines::ray, shifts),
                rotations(),
                new Misfit(lines, solution.point())::agrees,
                context);
    }
}
