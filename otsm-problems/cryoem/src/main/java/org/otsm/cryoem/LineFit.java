package org.otsm.cryoem;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.otsm.api.Solution;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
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
    /** Solves by least squares. */
    static LineFit plain(CommonLines lines, Blocks blocks, Session session) {
        return of(WeightedLines.of(lines, null, blocks, session), "", session);
    }

    /** Solves the last of some reweighted problems. */
    static LineFit robust(WeightedLines reweighted, Session session) {
        return of(reweighted, "weighted ", session);
    }

    /** Each line's squared residual is 2 less twice its term of f. */
    private static LineFit of(WeightedLines lines, String kind, Session session) {
        Quantity misfit = Quantity.loss(
                kind + "sum of the lines' squared residuals",
                2 * lines.kernels().totalWeight(),
                2);
        return new LineFit(session.solve(lines.sum().withQuantity(misfit)), lines.kernels());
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
