package org.otsm.core.solver;

import java.util.Optional;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Search;
import org.otsm.core.ascent.Iterate;
import org.otsm.core.manifold.Projection;

/**
 * Spares a problem of many small blocks its sweep, which runs on one thread, where its own start has converged already.
 * The test needs only the gradient, which runs on all threads and which the proof needs anyway.
 */
final class Rest {
    /** With this many blocks none has much effect on the next, so moving all at once is as long a step as a sweep. */
    private static final int MANY_BLOCKS = 200;

    private Rest() {}

    /** Returns the start as a converged point, if the best replies to its gradient are within the tolerance of it. */
    static Optional<Iterate> at(Matrix start, Search search) {
        TraceSum sum = search.sum();
        int count = sum.blocks().count();
        if (count < MANY_BLOCKS
                || sum.start().isEmpty()
                || sum.operator().factor().isEmpty()
                || !search.mayContinue()) {
            return Optional.empty();
        }
        Matrix gradient = search.gradient(start);
        double objective = start.dot(gradient) / 2;
        search.countPass(objective);
        MatrixBuffer step = gradient.toBuffer();
        Projection.onto(sum).project(step);
        step.addScaled(-1, start);
        return step.norm() < search.context().options().tolerance() * Math.sqrt(count)
                ? Optional.of(new Iterate(start, objective, true))
                : Optional.empty();
    }
}
