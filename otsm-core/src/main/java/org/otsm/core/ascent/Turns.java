package org.otsm.core.ascent;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.spi.Context;
import org.otsm.core.sparse.Entries;

/**
 * The second-order model of f at a point whose blocks are 2 × 2 or 3 × 3, in the turns Oᵢ·exp(Ωᵢ). A turn is its angle in the
 * plane, and its axis times its angle in space. With Aᵢ = Oᵢ′Gᵢ and Qᵢⱼ = Oᵢ′SᵢⱼOⱼ,
 *
 * <pre>f + Σ tr(Ωᵢ′Aᵢ) − ½ Σ tr(Ωᵢ′AᵢΩᵢ) + ½ Σᵢⱼ tr(Ωᵢ′QᵢⱼΩⱼ)</pre>
 *
 * In those coordinates tr(Ω′MΩ) is the form of tr M in the plane, and of tr M·I − M′ in space. The diagonal blocks of S add only a constant.
 */
final class Turns {
    /** Blocks in one parallel task. */
    private static final int GRAIN = 1024;

    private final SparseBlocks matrix;
    private final Context context;
    private final int count;
    private final int size;
    private final MatrixBuffer point;
    private final MatrixBuffer gradient;

    /** The Aᵢ, one after the other, each by rows. */
    private final double[] pulls;

    Turns(SparseBlocks matrix, Context context) {
        this.matrix = matrix;
        this.context = context;
        count = matrix.blocks().count();
        size = matrix.blocks().size(0);
        point = MatrixBuffer.zeros(count * size, size);
        gradient = MatrixBuffer.zeros(count * size, size);
        pulls = new double[count * size * size];
    }

    /** Returns the number of coordinates of one turn. */
    int freedom() {
        return size == 2 ? 1 : 3;
    }

    MatrixView point() {
        return point;
    }

    void moveTo(MatrixView feasible) {
        point.copyFrom(feasible);
        evaluate();
    }

    private void evaluate() {
        context.parallelRanges(count, GRAIN, (from, to) -> {
            matrix.couple(from, to, point, gradient, from * size);
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    setPulls(point.column(a), gradient.column(b), a * size + b, from, to);
                }
            }
        });
    }

    private void setPulls(double[] o, double[] g, int entry, int from, int to) {
        for (int i = from, row = from * size; i < to; i++, row += size) {
            pulls[i * size * size + entry] =
                    o[row] * g[row] + o[row + 1] * g[row + 1] + (size == 3 ? o[row + 2] * g[row + 2] : 0);
        }
    }

    /** Writes the gradient in the turns. */
    void slope(double[] target) {
        for (int i = 0, at = 0; i < count; i++, at += size * size) {
            if (size == 2) {
                target[i] = pulls[at + 2] - pulls[at + 1];
            } else {
                target[3 * i] = pulls[at + 7] - pulls[at + 5];
                target[3 * i + 1] = pulls[at + 2] - pulls[at + 6];
                target[3 * i + 2] = pulls[at + 3] - pulls[at + 1];
            }
        }
    }

    /** Returns the entries of the negated Hessian, with a multiple of I added to each block on the diagonal. */
    Entries curvature(IntToDoubleFunction damping) {
        double[] pulled = new double[size * size];
        double[] q = new double[size * size];
        return new Entries() {
            @Override
            public void addDiagonal(int block, double[][] columns, int at) {
                int first = block * size * size;
                double trace = pulls[first]
                        + pulls[first + size + 1]
                        + (size == 3 ? pulls[first + 8] : 0)
                        + damping.applyAsDouble(block);
                for (int a = 0; a < freedom(); a++) {
                    columns[at + a][at + a] += trace;
                    for (int b = a; b < 3 && size == 3; b++) {
                        columns[at + a][at + b] -= (pulls[first + 3 * a + b] + pulls[first + 3 * b + a]) / 2;
                    }
                }
            }

            @Override
            public void addLink(int block, int link, double[][] columns, int column, int row) {
                between(block, link, pulled, q);
                double trace = q[0] + q[size + 1] + (size == 3 ? q[8] : 0);
                for (int a = 0; a < freedom(); a++) {
                    columns[column + a][row + a] -= trace;
                    for (int b = 0; b < 3 && size == 3; b++) {
                        columns[column + a][row + b] += q[3 * b + a];
                    }
                }
            }
        };
    }

    /** Writes Qᵢⱼ by rows. */
    private void between(int block, int link, double[] pulled, double[] q) {
        int own = block * size;
        int other = matrix.neighbour(link) * size;
        for (int b = 0; b < size; b++) {
            double[] o = point.column(b);
            for (int k = 0; k < size; k++) {
                pulled[k] = matrix.entry(link, k * size) * o[other]
                        + matrix.entry(link, k * size + 1) * o[other + 1]
                        + (size == 3 ? matrix.entry(link, k * size + 2) * o[other + 2] : 0);
            }
            for (int a = 0; a < size; a++) {
                o = point.column(a);
                q[a * size + b] =
                        o[own] * pulled[0] + o[own + 1] * pulled[1] + (size == 3 ? o[own + 2] * pulled[2] : 0);
            }
        }
    }

    /**
     * Moves to another point after some turns, and returns the rise in f. That is taken as the rise of the Lagrangian, whose
     * rounding shrinks with the step.
     */
    double turn(Turns from, double[] turns) {
        return move(from, i -> {
            if (size == 2) {
                turnInPlane(from.point, i, turns[i]);
                return;
            }
            double x = turns[3 * i], y = turns[3 * i + 1], z = turns[3 * i + 2];
            double half = Math.sqrt(x * x + y * y + z * z) / 2;
            double ratio = half < 1e-8 ? 0.5 : Math.sin(half) / half / 2;
            turnInSpace(from.point, i, ratio * x, ratio * y, ratio * z, half < 1e-8 ? 1 : Math.cos(half));
        });
    }

    /** As {@link #turn}, for turns in space that are given as the quaternions x, y, z, w. */
    double turnByQuaternions(Turns from, double[] q) {
        return move(from, i -> turnInSpace(from.point, i, q[4 * i], q[4 * i + 1], q[4 * i + 2], q[4 * i + 3]));
    }

    private double move(Turns from, IntConsumer turn) {
        context.parallelRanges(count, GRAIN, (first, last) -> {
            for (int i = first; i < last; i++) {
                turn.accept(i);
            }
        });
        evaluate();
        double[] rises = new double[(count - 1) / GRAIN + 1];
        context.parallelRanges(count, GRAIN, (first, last) -> rises[first / GRAIN] = rise(from, first, last));
        return Arrays.stream(rises).sum();
    }

    private void turnInPlane(MatrixView from, int block, double angle) {
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        for (int row = 2 * block; row < 2 * block + 2; row++) {
            point.set(row, 0, cosine * from.get(row, 0) + sine * from.get(row, 1));
            point.set(row, 1, cosine * from.get(row, 1) - sine * from.get(row, 0));
        }
    }

    /** With the quaternion (ω, c), each row v becomes v + 2c·(v × ω) + 2(v × ω) × ω. */
    private void turnInSpace(MatrixView from, int block, double x, double y, double z, double real) {
        double a = 2 * real;

        for (int row = 3 * block; row < 3 * block + 3; row++) {
            double u = from.get(row, 0), v = from.get(row, 1), w = from.get(row, 2);
            double p = v * z - w * y, q = w * x - u * z, r = u * y - v * x;
            point.set(row, 0, u + (a * p + 2 * (q * z - r * y)));
            point.set(row, 1, v + (a * q + 2 * (r * x - p * z)));
            point.set(row, 2, w + (a * r + 2 * (p * y - q * x)));
        }
    }

    /** Returns ½⟨O − O₀, G + G₀ − (O + O₀)·sym A₀⟩ over some blocks. */
    private double rise(Turns from, int first, int last) {
        double rise = 0;
        for (int i = first; i < last; i++) {
            int at = i * size * size;
            for (int b = 0; b < size; b++) {
                double l0 = (from.pulls[at + b] + from.pulls[at + b * size]) / 2;
                double l1 = (from.pulls[at + size + b] + from.pulls[at + b * size + 1]) / 2;
                double l2 = size == 3 ? (from.pulls[at + 6 + b] + from.pulls[at + 3 * b + 2]) / 2 : 0;
                for (int row = i * size; row < (i + 1) * size; row++) {
                    double bent = both(from, row, 0) * l0
                            + both(from, row, 1) * l1
                            + (size == 3 ? both(from, row, 2) * l2 : 0);
                    rise += (point.get(row, b) - from.point.get(row, b))
                            * (gradient.get(row, b) + from.gradient.get(row, b) - bent);
                }
            }
        }
        return rise / 2;
    }

    private double both(Turns from, int row, int column) {
        return point.get(row, column) + from.point.get(row, column);
    }

    /** Returns f without the diagonal blocks. */
    double coupledSum() {
        return point.dot(gradient) / 2;
    }
}
