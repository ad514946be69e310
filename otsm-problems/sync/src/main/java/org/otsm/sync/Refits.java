package org.otsm.sync;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/** Solves a graph under ever other weights, with no proof. The graph's own weights are not used, since a false edge may claim any precision. */
final class Refits {
    /** No smaller residual, in degrees, makes an edge false unless the user says so. */
    private static final double LEAST_LIMIT = 4;

    /** Normal noise exceeds this multiple of its median once in 1,300 edges in the plane, and hardly ever in space. */
    private static final double OF_MEDIAN = 5;

    /** Few loops raise the limit up to this many degrees, and no further. */
    private static final double MOST_FOR_FEW_LOOPS = 30;

    /** A factorization of at most so many multiplications for each entry of S is cheap. */
    private static final double CHEAP = 1000;

    final PoseGraph graph;
    private final OptionalDouble given;
    private final Session session;
    private long made;

    /** Takes the residual in degrees above which an edge is false, if the user has given one. */
    Refits(PoseGraph graph, OptionalDouble given, Session session) {
        this.graph = graph;
        this.given = given;
        this.session = session;
    }

    boolean mayContinue() {
        return !session.shouldStop();
    }

    Finding fit(IntToDoubleFunction weight, Optional<Finding> last) {
        session.options().progress().step("seeking false edges; fits", made++, 0);
        Weighted weighted =
                new Weighted(graph, edge -> graph.weight(edge) > 0 ? weight.applyAsDouble(edge) : 0, session);
        TraceSum sum = weighted.posed();
        SparseBlocks matrix = sum.operator().sparse().orElseThrow();
        // The last point may be twisted around a loop, which only a fresh start undoes. A graph whose factor fills up
        // has no long loops.
        boolean afresh = session.sparseCholesky(matrix)
                .filter(factor -> factor.operations() < CHEAP * (double) matrix.entries())
                .isPresent();
        Matrix point = session.explore(last.filter(unused -> !afresh)
                .map(found -> sum.withStart(found.point))
                .orElse(sum));
        double[] squares = weighted.squares(point);
        return new Finding(
                point,
                squares,
                Weighted.square(given.orElseGet(() -> usualLimit(IntStream.range(0, squares.length)
                        .filter(edge -> weighted.weight(edge) > 0)
                        .mapToDouble(edge -> squares[edge])))));
    }

    /** A fit shrinks the residuals of its own edges, and leaves that of another enlarged: together by the share of edges that close loops. */
    private double usualLimit(DoubleStream squares) {
        double[] sorted = squares.sorted().toArray();
        double limit = OF_MEDIAN * Weighted.degrees(sorted[sorted.length / 2]);
        double closing = Math.max(1, sorted.length - graph.ids().size() + 1) / (double) sorted.length;
        return Math.max(Math.max(LEAST_LIMIT, limit), Math.min(MOST_FOR_FEW_LOOPS, limit / closing));
    }
}
