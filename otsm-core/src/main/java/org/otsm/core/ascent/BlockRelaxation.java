package org.otsm.core.ascent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Sweep;
import org.otsm.api.model.TraceSum;
import org.otsm.core.manifold.Projection;

/**
 * The sweep of the paper's Algorithm 1, on a point that it owns. With the relaxed projection, the same sweep solves the
 * semidefinite relaxation. A pass allocates nothing of its own.
 */
public final class BlockRelaxation {
    private record Workspace(MatrixBuffer current, MatrixBuffer target, MatrixBuffer next) {}

    private final Blocks blocks;
    private final Projection projection;
    private final Proximity proximity;
    private final @Nullable Penalty penalty;
    private final MatrixBuffer point;
    private final Sweep sweep;
    private final Workspace[] workspaces;
    private final List<Optional<Matrix>> diagonal = new ArrayList<>();
    private final double constant;
    private double meanChange;
    private double contraction;
    private double weightedChange;

    public BlockRelaxation(TraceSum sum, Projection projection, Proximity proximity) {
        this(sum, projection, proximity, null);
    }

    BlockRelaxation(TraceSum sum, Projection projection, Proximity proximity, @Nullable Penalty penalty) {
        this.penalty = penalty;
        this.projection = projection;
        this.proximity = proximity;
        blocks = sum.blocks();
        int columns = projection.columns();
        point = MatrixBuffer.zeros(blocks.dimension(), columns);
        sweep = sum.operator().sweep(point);
        Map<Integer, Workspace> shared = new HashMap<>();
        Function<Integer, Workspace> create = rows -> new Workspace(
                MatrixBuffer.zeros(rows, columns),
                MatrixBuffer.zeros(rows, columns),
                MatrixBuffer.zeros(rows, columns));
        workspaces = new Workspace[blocks.count()];
        double dropped = 0;
        for (int i = 0; i < blocks.count(); i++) {
            int size = blocks.size(i);
            workspaces[i] = shared.computeIfAbsent(size, create);
            Optional<Matrix> block = sum.operator().diagonalBlock(i);
            if (block.isPresent() && size == sum.rank() && proximity.dropsConstantDiagonal()) {
                dropped += block.get().dot(Matrix.identity(size, size)) / 2;
                block = Optional.empty();
            }
            diagonal.add(block);
        }
        constant = dropped;
    }

    /** Returns the point, which may be overwritten between passes. */
    public MatrixBuffer point() {
        return point;
    }

    public Projection projection() {
        return projection;
    }

    /** Starts a pass. */
    public void begin() {
        sweep.begin();
        if (penalty != null) {
            penalty.begin(point);
        }
    }

    /** Returns f, between {@link #begin} and {@link #sweep}. */
    public double objective() {
        double objective = constant + sweep.coupledSum() + (penalty == null ? 0 : penalty.value());
        for (int i = 0; i < blocks.count(); i++) {
            if (diagonal.get(i).isPresent()) {
                Workspace work = workspaces[i];
                work.current().copyRows(0, point, blocks.start(i), blocks.size(i));
                objective += ownTerm(i, work.current(), work.target());
            }
        }
        return objective;
    }

    /** Moves each block in turn to the projection of Σⱼ SᵢⱼOⱼ + Oᵢ/α, and returns the rise in f. */
    public double sweep() {
        double rise = 0;
        double change = 0;
        double force = 0;
        double work = 0;
        for (int i = 0; i < blocks.count(); i++) {
            MatrixBuffer current = workspaces[i].current();
            MatrixBuffer target = workspaces[i].target();
            MatrixBuffer next = workspaces[i].next();
            current.copyRows(0, point, blocks.start(i), blocks.size(i));

            sweep.couple(i, target);
            Optional<Matrix> own = diagonal.get(i);
            if (own.isPresent()) {
                target.addProduct(own.get(), current);
            }
            double gradientNorm = target.norm();
            double weight = (own.isPresent() ? proximity.floor(i) : 0) + proximity.little(gradientNorm);
            if (penalty != null) {
                penalty.addGradient(i, target);
                weight += penalty.floor(i);
            }
            target.addScaled(weight, current);
            projection.project(i, target, next);
            sweep.move(i, next);

            // With the step Δ, f rises by tr(Δ′G) + ½ tr(Δ′SᵢᵢΔ).
            MatrixBuffer step = next;
            step.addScaled(-1, current);
            rise += step.dot(target) - weight * step.dot(current) + ownTerm(i, step, target);
            rise += penalty == null ? 0 : penalty.move(i, step);
            double length = step.norm();
            change += length;
            force += gradientNorm;
            work += gradientNorm * length;
        }
        contraction = change / blocks.count() / meanChange;
        meanChange = change / blocks.count();
        weightedChange = force == 0 ? 0 : work / force;
        return rise;
    }

    private double ownTerm(int block, MatrixView x, MatrixBuffer scratch) {
        Optional<Matrix> own = diagonal.get(block);
        if (own.isEmpty()) {
            return 0;
        }
        scratch.clear();
        scratch.addProduct(own.get(), x);
        return scratch.dot(x) / 2;
    }

    /** Returns the length of the last sweep's steps over that of the sweep before. */
    public double contraction() {
        return contraction;
    }

    /**
     * Returns whether the last sweep moved the blocks by less than the tolerance on average; or only by rounding, where
     * each counts by its gradient, so that a block which nothing pulls on cannot keep a solver going.
     */
    public boolean hasSettled(double tolerance) {
        return meanChange < tolerance || weightedChange < 1e-15;
    }
}
