package org.otsm.sync;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/**
 * Finds the edges that the others contradict, by graduated non-convexity (Yang, Antonante, Tzoumas and Carlone 2020): least
 * squares is solved again and again under Geman and McClure's weights (c²/(c² + r²))², with an ever smaller c. It proves nothing.
 */
final class FalseEdges {
    /** No smaller residual, in degrees, makes an edge false unless the user says so. */
    private static final double LEAST_LIMIT = 4;

    /** Normal noise exceeds these multiples of its median about once in 20,000 edges, in the plane; and far more seldom in space. */
    private static final double OF_MEDIAN_IN_PLANE = 6;

    private static final double OF_MEDIAN_IN_SPACE = 5;

    /** Each round divides c² by this. */
    private static final double SHRINKING = 2;

    private static final int MOST_ROUNDS = 60;

    /** Rounds of keeping just the edges within the limit, which end sooner once those stay the same. */
    private static final int MOST_SORTINGS = 8;

    /** An edge that is set aside keeps this share of its weight meanwhile, so that the graph stays connected. */
    private static final double FAINT = 1e-7;

    /** By so much odometry outweighs loop closures in the second try's first fit. */
    private static final double TRUST = 1e4;

    private final PoseGraph graph;
    private final OptionalDouble given;
    private final Session session;

    /** A point, each edge's squared residual there, and the squared residual above which an edge is false. */
    static final class Finding {
        final Matrix point;
        final double limit;
        private final double[] squares;

        private Finding(Matrix point, double[] squares, double limit) {
            this.point = point;
            this.squares = squares;
            this.limit = limit;
        }

        boolean isFalse(int edge) {
            return squares[edge] > limit;
        }

        private double truncatedCost(double at) {
            return Arrays.stream(squares).map(square -> Math.min(square, at)).sum();
        }
    }

    /** Takes the residual in degrees above which an edge is false, if the user has given one. */
    FalseEdges(PoseGraph graph, OptionalDouble given, Session session) {
        this.graph = graph;
        this.given = given;
        this.session = session;
    }

    /**
     * Tries twice where the graph has odometry: edges between consecutive ids. Least squares spreads a false loop's error thinly
     * over the whole loop, so the second try starts from the odometry. It is preferred unless the first fits plainly better.
     */
    Finding find() {
        Finding plain = graduate(false);
        long chained =
                IntStream.range(0, graph.edges()).filter(this::isOdometry).count();
        if (2 * chained < graph.ids().size() || chained == graph.edges()) {
            return plain;
        }
        Finding trusting = graduate(true);
        double limit = Math.min(plain.limit, trusting.limit);
        return plain.truncatedCost(limit) < trusting.truncatedCost(limit) - limit / 2 ? plain : trusting;
    }

    private boolean isOdometry(int edge) {
        String from = graph.ids().get(graph.from(edge));
        String to = graph.ids().get(graph.to(edge));
        return Ids.isWhole(from)
                && Ids.isWhole(to)
                && new BigInteger(from).subtract(new BigInteger(to)).abs().equals(BigInteger.ONE);
    }

    private Finding graduate(boolean trusting) {
        boolean[] trusted = new boolean[graph.edges()];
        IntStream.range(0, trusted.length).forEach(edge -> trusted[edge] = trusting && isOdometry(edge));
        Finding found = fit(edge -> trusted[edge] ? TRUST : 1, Optional.empty());
        double scale = Arrays.stream(found.squares).max().orElseThrow() / (trusting ? 16 : 1);
        for (int round = 0;
                round < MOST_ROUNDS && scale > found.limit / 8 && !session.shouldStop();
                round++, scale /= SHRINKING) {
            session.options().progress().step("reweighting", round, 0);
            double[] squares = found.squares;
            double c = scale;
            found = fit(
                    edge -> trusted[edge] ? 1 : Math.max(FAINT, Math.pow(c / (c + squares[edge]), 2)),
                    Optional.of(found.point));
        }
        for (int round = 0; round < MOST_SORTINGS && !session.shouldStop(); round++) {
            Finding before = found;
            Finding after = fit(edge -> before.isFalse(edge) ? FAINT : 1, Optional.of(found.point));
            found = after;
            if (IntStream.range(0, graph.edges()).allMatch(edge -> before.isFalse(edge) == after.isFalse(edge))) {
                break;
            }
        }
        return found;
    }

    /** All edges count alike here, since a false one may claim any precision. */
    private Finding fit(IntToDoubleFunction weight, Optional<Matrix> start) {
        Weighted weighted =
                new Weighted(graph, edge -> graph.weight(edge) > 0 ? weight.applyAsDouble(edge) : 0, session);
        TraceSum sum = weighted.posed();
        Matrix point = session.explore(start.filter(
                        unused -> session.sparseCholesky(sum.operator().sparse().orElseThrow())
                                .isEmpty())
                .map(sum::withStart)
                .orElse(sum));
        double[] squares = weighted.squares(point);
        return new Finding(point, squares, Weighted.square(given.orElseGet(() -> usualLimit(squares))));
    }

    private double usualLimit(double[] squares) {
        double[] sorted = IntStream.range(0, squares.length)
                .filter(edge -> graph.weight(edge) > 0)
                .mapToDouble(edge -> squares[edge])
                .sorted()
                .toArray();
        return Math.max(
                LEAST_LIMIT,
                (graph.dimensions() == 2 ? OF_MEDIAN_IN_PLANE : OF_MEDIAN_IN_SPACE)
                        * Weighted.degrees(sorted[sorted.length / 2]));
    }
}
