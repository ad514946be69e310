package org.otsm.sync;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Quantity;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/**
 * A graph with a weight for each edge, as a trace sum. With Oᵢ = Rᵢ′ and Sᵢⱼ = wᵢⱼRᵢⱼ, the cost Σ wᵢⱼ‖Rⱼ − RᵢRᵢⱼ‖² is 2d·Σw − 2f.
 */
final class Weighted {
    /** Edges in one parallel task. */
    private static final int GRAIN = 2048;

    final PoseGraph graph;
    private final double[] weights;
    private final Session session;

    Weighted(PoseGraph graph, IntToDoubleFunction weight, Session session) {
        this.graph = graph;
        this.session = session;
        weights = new double[graph.edges()];
        Arrays.setAll(weights, weight);
    }

    double weight(int edge) {
        return weights[edge];
    }

    TraceSum posed() {
        int d = graph.dimensions();
        SparseBlocks.Builder matrix =
                SparseBlocks.builder(Blocks.uniform(graph.ids().size(), d).named(graph.ids()));
        MatrixBuffer block = MatrixBuffer.zeros(d, d);
        for (int edge = 0; edge < weights.length; edge++) {
            for (int a = 0; a < d; a++) {
                for (int b = 0; b < d; b++) {
                    block.set(a, b, weights[edge] * graph.measured(edge, a, b));
                }
            }
            if (weights[edge] > 0) {
                matrix.add(graph.from(edge), graph.to(edge), block);
            }
        }
        double constant = 2 * d * Arrays.stream(weights).sum();
        // A stored rotation is orthogonal only up to a few roundings, and its product with the weight has one more.
        return TraceSum.of(session.sparseOperator(matrix.build(), false), d, session.manifold("so"))
                .withQuantity(Quantity.loss("cost", constant, 2)
                        .withMeasure(point -> cost(squares(point)))
                        .withRounding(0x1p-52 * constant));
    }

    /** Returns ‖Rⱼ − RᵢRᵢⱼ‖² of every edge, from the differences, so that a small one keeps its digits. */
    double[] squares(Matrix point) {
        int d = graph.dimensions();
        double[] squares = new double[weights.length];
        session.parallelRanges(squares.length, GRAIN, (first, last) -> {
            for (int edge = first; edge < last; edge++) {
                squares[edge] = square(point, edge, d);
            }
        });
        return squares;
    }

    private double square(Matrix point, int edge, int d) {
        int from = d * graph.from(edge);
        int to = d * graph.to(edge);
        double square = 0;
        for (int j = 0; j < d; j++) {
            for (int b = 0; b < d; b++) {
                double apart = point.get(to + b, j)
                        - graph.measured(edge, 0, b) * point.get(from, j)
                        - graph.measured(edge, 1, b) * point.get(from + 1, j)
                        - (d == 3 ? graph.measured(edge, 2, b) * point.get(from + 2, j) : 0);
                square += apart * apart;
            }
        }
        return square;
    }

    double cost(double[] squares) {
        double cost = 0;
        for (int edge = 0; edge < squares.length; edge++) {
            cost += weights[edge] * squares[edge];
        }
        return cost;
    }

    /** Returns the angle between two rotations whose difference has this squared norm, which is 8·sin²(θ/2). */
    static double degrees(double square) {
        return Math.toDegrees(2 * Math.asin(Math.min(1, Math.sqrt(square / 8))));
    }

    static double square(double degrees) {
        return 8 * Math.pow(Math.sin(Math.toRadians(Math.min(180, degrees)) / 2), 2);
    }
}
