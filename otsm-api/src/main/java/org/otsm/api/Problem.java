package org.otsm.api;

import org.otsm.api.command.ProblemType;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/**
 * A question in a user's terms. It poses one or more {@link TraceSum}s to the session, and reads the answer back into
 * those terms. The smallest problem is:
 *
 * <pre>{@code
 * Problem<Solution> problem = session -> session.solve(TraceSum.of(operator, 3, session.manifold("so")));
 * }</pre>
 *
 * <p>A problem should be immutable, so that it can be solved again, and by several threads. To give it a subcommand,
 * add a {@link ProblemType}.
 *
 * @param <R> what solving it returns; usually a {@link Result}
 */
@FunctionalInterface
public interface Problem<R> {
    /**
     * Answers the question. The session serves this call alone.
     *
     * @throws InputException if the data or options are at fault
     */
    R solve(Session session);
}
