package org.otsm.api.model;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * The problem that solvers and certificates see: maximize f(O) = ½ Σᵢⱼ tr(Oᵢ′SᵢⱼOⱼ), with each Oᵢ (dᵢ × r) on its
 * manifold. A <i>point</i> is the D × r matrix of the blocks, stacked. Immutable.
 */
public final class TraceSum {
    /** Squares and products of entries within this factor of 1 neither overflow nor underflow. */
    private static final double WIDEST_SCALE = 1e100;

    /** Beyond so many columns, a vectorized product repays the copies that it needs. */
    private static final int FEW_COLUMNS = 16;

    private final Operator operator;
    private final int rank;
    private final List<Manifold> manifolds;
    private final @Nullable Matrix start;
    private final @Nullable Embedding embedding;
    private final double scale;
    private final Quantity quantity;

    private TraceSum(
            Operator operator,
            int rank,
            List<Manifold> manifolds,
            @Nullable Matrix start,
            @Nullable Embedding embedding,
            double scale,
            Quantity quantity) {
        this.scale = scale;
        this.quantity = quantity;
        this.operator = operator;
        this.rank = rank;
        this.manifolds = manifolds;
        this.start = start;
        this.embedding = embedding;
    }

    /** Returns the problem with every block on one manifold. See the other factory for what is refused. */
    public static TraceSum of(Operator operator, int rank, Manifold manifold) {
        return of(operator, rank, Collections.nCopies(operator.blocks().count(), manifold));
    }

    /**
     * Returns the problem with a manifold for each block.
     *
     * @throws InputException if the rank does not fit the blocks, or the scale of S is beyond 1e±100
     */
    public static TraceSum of(Operator operator, int rank, List<Manifold> manifolds) {
        Blocks blocks = operator.blocks();
        requireRank(blocks, rank);
        if (manifolds.size() != blocks.count()) {
            throw new IllegalArgumentException(manifolds.size() + " manifolds for " + blocks.count() + " blocks");
        }
        double scale = operator.largestEntry();
        if (scale != 0 && !(scale >= 1 / WIDEST_SCALE && scale <= WIDEST_SCALE)) {
            throw new InputException("the largest entry of S is " + scale
                    + ", outside the supported range of 1e-100 to 1e100; express the data in other units");
        }
        return new TraceSum(operator, rank, List.copyOf(manifolds), null, null, scale, Quantity.objectiveLess(0));
    }

    /**
     * Checks a rank before any costly work on S.
     *
     * @throws InputException unless it lies between 1 and the size of the narrowest block
     */
    public static void requireRank(Blocks blocks, int rank) {
        if (rank < 1) {
            throw new InputException("the rank is " + rank + ", but must be at least 1");
        }
        int narrowest = 0;
        for (int i = 1; i < blocks.count(); i++) {
            narrowest = blocks.size(i) < blocks.size(narrowest) ? i : narrowest;
        }
        int size = blocks.size(narrowest);
        if (rank > size) {
            throw new InputException("rank " + rank + " is above the size " + size + " of the narrowest block, \""
                    + blocks.name(narrowest) + "\"; choose a rank of at most " + size);
        }
    }

    /** Returns this problem with the point from which the start {@code auto} sets out. It is projected first. */
    public TraceSum withStart(Matrix point) {
        if (point.rows() != blocks().dimension() || point.columns() != rank) {
            throw new IllegalArgumentException("a start must be " + blocks().dimension() + " x " + rank);
        }
        return new TraceSum(operator, rank, manifolds, point, embedding, scale, quantity);
    }

    /** Returns this problem as the reduced form of a larger one, in whose coordinates the solution is reported. */
    public TraceSum withEmbedding(Embedding into) {
        return new TraceSum(operator, rank, manifolds, start, into, scale, quantity);
    }

    /** Returns this problem with a {@link #scale} of at most this, for an S with large entries that every good point avoids. */
    public TraceSum withScaleAtMost(double most) {
        return new TraceSum(
                operator, rank, manifolds, start, embedding, most > 0 ? Math.min(scale, most) : scale, quantity);
    }

    /**
     * Returns this problem with the quantity that its user reads, by which the gap is judged and reported.
     *
     * @since 0.2.0
     */
    public TraceSum withQuantity(Quantity read) {
        return new TraceSum(operator, rank, manifolds, start, embedding, scale, read);
    }

    /**
     * Returns the quantity that the user reads: f less its constant, unless the problem stated another.
     *
     * @since 0.2.0
     */
    public Quantity quantity() {
        return quantity;
    }

    /** Returns the size to which tolerances are relative where f is smaller: the largest entry of S, unless it was lowered. */
    public double scale() {
        return scale;
    }

    /** Returns S. */
    public Operator operator() {
        return operator;
    }

    /** Returns the blocks of S. */
    public Blocks blocks() {
        return operator.blocks();
    }

    /** Returns r. */
    public int rank() {
        return rank;
    }

    /** Returns a block's manifold. */
    public Manifold manifold(int block) {
        return manifolds.get(block);
    }

    /** Returns whether every block's manifold is of the given kind. */
    public boolean isEverywhere(Manifold.Kind kind) {
        return manifolds.stream().allMatch(manifold -> manifold.kind() == kind);
    }

    /** Returns the start that the problem suggests. */
    public Optional<Matrix> start() {
        return Optional.ofNullable(start);
    }

    /** Returns the way back to the user's coordinates, if these are not the user's. */
    public Optional<Embedding> embedding() {
        return Optional.ofNullable(embedding);
    }

    /** Returns G = S·O, in one pass. */
    public Matrix gradient(MatrixView point) {
        MatrixBuffer gradient = MatrixBuffer.zeros(point.rows(), point.columns());
        operator.multiply(point, gradient);
        return gradient.freeze();
    }

    /** Returns f, in one pass. */
    public double objective(MatrixView point) {
        return point.dot(gradient(point)) / 2;
    }

    /** Returns the multiplier Λᵢ = sym(Oᵢ′Gᵢ), given a point and its gradient. */
    public Matrix multiplier(MatrixView point, MatrixView gradient, int block) {
        int from = blocks().start(block);
        int to = blocks().end(block);
        if (rank > FEW_COLUMNS) {
            return point.rowRange(from, to)
                    .transpose()
                    .times(gradient.rowRange(from, to))
                    .symmetricPart();
        }
        MatrixBuffer multiplier = MatrixBuffer.zeros(rank, rank);
        for (int a = 0; a < rank; a++) {
            for (int b = 0; b <= a; b++) {
                double sum = 0;
                for (int i = from; i < to; i++) {
                    sum += point.get(i, a) * gradient.get(i, b) + point.get(i, b) * gradient.get(i, a);
                }
                multiplier.set(a, b, sum / 2);
                multiplier.set(b, a, sum / 2);
            }
        }
        return multiplier.freeze();
    }

    /** Returns tolerance · max(|f|, {@link #scale}). The margin of a verdict is at most this; the {@link #quantity} may narrow it. */
    public double margin(double objective, double tolerance) {
        return tolerance * Math.max(Math.abs(objective), scale);
    }
}
