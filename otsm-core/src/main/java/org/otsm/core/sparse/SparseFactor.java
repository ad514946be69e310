package org.otsm.core.sparse;

import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;

/** The lower triangular C of a sparse A = CC′. Immutable. */
public final class SparseFactor {
    /** The relative error of one operation, with 1% to spare for higher orders and for the sums that bound them. */
    private static final double UNIT = 1.01 * 0x1p-53;

    private final Panels panels;
    private final Fronts fronts;
    private final double[] entries;

    SparseFactor(Panels panels, double[] entries) {
        this.panels = panels;
        this.entries = entries;
        fronts = panels.fronts;
    }

    /** Replaces B by A⁻¹B. */
    public void solve(MatrixBuffer right) {
        int[] rows = new int[panels.tallest];
        double[] local = new double[panels.tallest];
        double[][] ordered = new double[right.columns()][right.rows()];
        permute(right, ordered, true);
        for (int front = 0; front < fronts.count; front++) {
            panels.rows(front, rows);
            for (double[] column : ordered) {
                forward(front, column, rows, local);
            }
        }
        for (int front = fronts.count - 1; front >= 0; front--) {
            panels.rows(front, rows);
            for (double[] column : ordered) {
                int height = gather(front, column, rows, local);
                backward(front, 0, panels.width(front), local, height);
                for (int i = 0; i < panels.width(front); i++) {
                    column[rows[i]] = local[i];
                }
            }
        }
        permute(right, ordered, false);
    }

    /**
     * Solves AX = 0 from the last block back to the first, but replaces each block of X by a function of it before the earlier ones
     * are solved for. The last block of each connected piece is the function of 0.
     */
    public Matrix extend(int columns, BlockFunction function) {
        int[] rows = new int[panels.tallest];
        double[][] local = new double[columns][panels.tallest];
        double[][] ordered = new double[columns][panels.blocks.dimension()];
        for (int front = fronts.count - 1; front >= 0; front--) {
            panels.rows(front, rows);
            for (int j = 0; j < columns; j++) {
                gather(front, ordered[j], rows, local[j]);
            }
            for (int place = fronts.firstPivots[front + 1] - 1; place >= fronts.firstPivots[front]; place--) {
                int top = panels.starts[place] - rows[0];
                for (double[] column : local) {
                    backward(front, top, top + panels.size(place), column, panels.heights[front]);
                }
                function.replace(fronts.tree.blocks[place], local, top);
            }
            for (int j = 0; j < columns; j++) {
                System.arraycopy(local[j], 0, ordered[j], rows[0], panels.width(front));
            }
        }
        MatrixBuffer solution = MatrixBuffer.zeros(panels.blocks.dimension(), columns);
        permute(solution, ordered, false);
        return solution.freeze();
    }

    /** A change to one block of a solution. */
    @FunctionalInterface
    public interface BlockFunction {
        /** Changes the block, which stands in the given columns from a row on. */
        void replace(int block, double[][] columns, int row);
    }

    private void permute(MatrixBuffer given, double[][] ordered, boolean intoOrder) {
        for (int place = 0, row = 0; place < panels.blocks.count(); place++) {
            int block = fronts.tree.blocks[place];
            for (int i = panels.blocks.start(block); i < panels.blocks.end(block); i++, row++) {
                for (int j = 0; j < ordered.length; j++) {
                    if (intoOrder) {
                        ordered[j][row] = given.get(i, j);
                    } else {
                        given.set(i, j, ordered[j][row]);
                    }
                }
            }
        }
    }

    private int gather(int front, double[] x, int[] rows, double[] local) {
        int height = panels.heights[front];
        for (int i = 0; i < height; i++) {
            local[i] = x[rows[i]];
        }
        return height;
    }

    /** Returns where row 0 of a front's column would stand, if the column began there. */
    private int columnAt(int front, int column) {
        return (int) (panels.offsets[front] + (long) column * panels.heights[front] - column * (column + 1L) / 2);
    }

    private void forward(int front, double[] x, int[] rows, double[] local) {
        int height = gather(front, x, rows, local);
        for (int j = 0; j < panels.width(front); j++) {
            int at = columnAt(front, j);
            double known = local[j] / entries[at + j];
            local[j] = known;
            for (int i = j + 1; i < height; i++) {
                local[i] -= known * entries[at + i];
            }
        }
        for (int i = 0; i < height; i++) {
            x[rows[i]] = local[i];
        }
    }

    private void backward(int front, int from, int to, double[] local, int height) {
        for (int j = to - 1; j >= from; j--) {
            int at = columnAt(front, j);
            // Two sums hide the latency of the additions.
            double even = local[j];
            double odd = 0;
            int i = height - 1;
            for (; i > j + 1; i -= 2) {
                even -= entries[at + i] * local[i];
                odd -= entries[at + i - 1] * local[i - 1];
            }
            local[j] = (even + odd - (i > j ? entries[at + i] * local[i] : 0)) / entries[at + j];
        }
    }

    /**
     * Returns for each block the largest row sum of |CC′ − A| from above. An entry of row i is summed from no more products than
     * that row of C has entries, n; so in any order of summation |CC′ − A| ≤ (n + 4)·2⁻⁵³·|C||C′| there (Higham 2002, Theorem 10.3).
     */
    double[] errors() {
        int order = panels.blocks.dimension();
        double[] sums = new double[order];
        int[] lengths = new int[order];
        int[] rows = new int[panels.tallest];
        double[] local = new double[panels.tallest];
        for (int front = 0; front < fronts.count; front++) {
            panels.rows(front, rows);
            int height = gather(front, sums, rows, local);
            int width = panels.width(front);
            for (int j = 0; j < width; j++) {
                addRowSums(columnAt(front, j), j, height, local);
            }
            for (int i = 0; i < height; i++) {
                sums[rows[i]] = local[i];
                lengths[rows[i]] += Math.min(i + 1, width);
            }
        }
        double[] errors = new double[panels.blocks.count()];
        for (int place = 0; place < errors.length; place++) {
            int block = fronts.tree.blocks[place];
            for (int row = panels.starts[place]; row < panels.starts[place + 1]; row++) {
                errors[block] = Math.max(errors[block], (lengths[row] + 4.0) * UNIT * sums[row]);
            }
        }
        return errors;
    }

    private void addRowSums(int at, int from, int height, double[] sums) {
        double total = 0;
        for (int i = from; i < height; i++) {
            total += Math.abs(entries[at + i]);
        }
        for (int i = from; i < height; i++) {
            sums[i] += Math.abs(entries[at + i]) * total;
        }
    }
}
