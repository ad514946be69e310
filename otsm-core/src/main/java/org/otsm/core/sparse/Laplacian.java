package org.otsm.core.sparse;

import java.util.Optional;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Context;

/**
 * The connection Laplacian of a sparse S with square blocks: −Sᵢⱼ, with the sum of the norms of each block's links on the
 * diagonal. The last block of each connected piece is held, which makes it positive definite.
 */
public final class Laplacian {
    /** A factorization is cheap if it takes no longer than this many passes, since sweeps along a thin graph take more. */
    private static final double CHEAP_PASSES = 2000;

    /** Keeps a pivot positive where the links fit each other exactly. */
    private static final double LEAK = 1e-12;

    private final Elimination order;
    private final int size;

    private Laplacian(Elimination order, int size) {
        this.order = order;
        this.size = size;
    }

    /** Returns the Laplacian of a problem, if its S is sparse, its blocks are square, and the factor fits. */
    public static Optional<Laplacian> of(TraceSum sum, Context context) {
        return sum.blocks().dimension() == sum.blocks().count() * sum.rank()
                ? Elimination.of(sum.operator(), context).map(order -> new Laplacian(order, sum.rank()))
                : Optional.empty();
    }

    /** Returns the order of the blocks. */
    public Elimination order() {
        return order;
    }

    /** Returns whether factoring is likely to be quicker than sweeping. Where a factor fills up, sweeps converge quickly. */
    public boolean isCheap() {
        return order.operations()
                <= CHEAP_PASSES
                        * size
                        * (double) (order.matrix().entries()
                                + order.matrix().blocks().dimension());
    }

    /** Returns each block's degree, which is positive. A link's norm is taken from above, and exactly for a multiple of a rotation. */
    public double[] degrees() {
        SparseBlocks matrix = order.matrix();
        double[] degrees = new double[matrix.blocks().count()];
        for (int i = 0; i < degrees.length; i++) {
            for (int link = matrix.firstLink(i); link < matrix.firstLink(i + 1); link++) {
                if (matrix.neighbour(link) > i) {
                    double norm = norm(matrix, link);
                    degrees[i] += norm;
                    degrees[matrix.neighbour(link)] += norm;
                }
            }
            degrees[i] = degrees[i] > 0 ? degrees[i] : 1;
        }
        return degrees;
    }

    /** Returns the root of the largest row sum of |BB′|. */
    private double norm(SparseBlocks matrix, int link) {
        double largest = 0;
        for (int a = 0; a < size; a++) {
            double row = 0;
            for (int b = 0; b < size; b++) {
                double product = 0;
                for (int k = 0; k < size; k++) {
                    product += matrix.entry(link, a * size + k) * matrix.entry(link, b * size + k);
                }
                row += Math.abs(product);
            }
            largest = row > largest ? row : largest;
        }
        return Math.sqrt(largest);
    }

    /** Returns the factor of the graph's own Laplacian, which has one row for each block, and a link's size for its weight. */
    public Optional<SparseFactor> scalarFactor() {
        SparseBlocks matrix = order.matrix();
        Entries entries = new Entries() {
            @Override
            public void addDiagonal(int block, double[][] columns, int at) {
                double degree = 0;
                for (int link = matrix.firstLink(block); link < matrix.firstLink(block + 1); link++) {
                    degree += weight(link);
                }
                columns[at][at] += degree == 0 ? 1 : order.isRoot(block) ? 2 * degree : degree;
            }

            @Override
            public void addLink(int block, int link, double[][] columns, int column, int row) {
                columns[column][row] -= weight(link);
            }

            private double weight(int link) {
                double square = 0;
                for (int k = 0; k < size * size; k++) {
                    square += matrix.entry(link, k) * matrix.entry(link, k);
                }
                return Math.sqrt(square / size);
            }
        };
        return order.factor(1, () -> entries);
    }

    /** Returns the factor, unless rounding forbids it. */
    public Optional<SparseFactor> factor() {
        double[] degrees = degrees();
        return order.factor((block, target) -> {
            target.clear();
            for (int k = 0; k < size; k++) {
                target.set(k, k, degrees[block] * (order.isRoot(block) ? 2 : 1 + LEAK));
            }
        });
    }
}
