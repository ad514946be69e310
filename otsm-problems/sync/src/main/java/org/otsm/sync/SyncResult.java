package org.otsm.sync;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.StopReason;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;

/**
 * The answer of a {@link Synchronization}. The solution's blocks are the Rᵢ′, in the frame of the first piece.
 *
 * @since 0.2.0
 */
public final class SyncResult implements Result {
    /** The false edges, and the residual in degrees above which an edge was taken for one. */
    record Sorting(List<Integer> falseEdges, double limit) {}

    final Weighted weighted;
    final Pieces pieces;
    final Optional<Sorting> sorting;
    private final PoseGraph graph;
    private final Solution solution;
    private final double[] squares;
    private final double cost;

    SyncResult(Solution solved, Weighted weighted, Pieces pieces, Optional<Sorting> sorting) {
        this.weighted = weighted;
        this.pieces = pieces;
        this.sorting = sorting;
        graph = weighted.graph;
        solution = solved.stopReason() == StopReason.CHECKED
                ? solved
                : solved.rotated(frame(solved, 0).transpose());
        squares = weighted.squares(solution.point());
        cost = weighted.cost(squares);
    }

    /** Returns what turns a piece's rotations from the left, so that its held node has its guess. */
    private Matrix frame(Solution solved, int piece) {
        int held = pieces.held(piece);
        return graph.guess(held)
                .map(pose -> pose.rotation().times(solved.block(held)))
                .orElseGet(() -> solved.block(held));
    }

    @Override
    public Solution solution() {
        return solution;
    }

    @Override
    public Report report() {
        return new SyncReport(this).build();
    }

    /** Returns the graph. */
    public PoseGraph graph() {
        return graph;
    }

    /** Returns Σ wᵢⱼ‖Rⱼ − RᵢRᵢⱼ‖² without the false edges, summed from the residuals. */
    public double cost() {
        return cost;
    }

    /** Returns the cost that no rotations fall below, if one was proved. */
    public OptionalDouble costLowerBound() {
        return solution.range().stream()
                .mapToDouble(range ->
                        solution.verdict() == Verdict.INFEASIBLE ? range.limit() : Math.min(cost, range.limit()))
                .findAny();
    }

    /** Returns a node's Rᵢ. In each piece, the held node has its guess, or else the identity. */
    public Matrix rotation(int node) {
        return frame(solution, pieces.of(node)).times(solution.block(node).transpose());
    }

    /** Returns the number of a node's connected piece, from 0. */
    public int piece(int node) {
        return pieces.of(node);
    }

    /** Returns the angle in degrees between an edge's measurement and the answer; NaN if it joins two pieces. */
    public double residual(int edge) {
        return pieces.of(graph.from(edge)) == pieces.of(graph.to(edge)) ? Weighted.degrees(squares[edge]) : Double.NaN;
    }

    double share(int edge) {
        return weighted.weight(edge) * squares[edge];
    }

    /** Returns the edges that were left out as false. */
    public List<Integer> falseEdges() {
        return sorting.map(Sorting::falseEdges).orElse(List.of());
    }
}
