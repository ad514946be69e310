package org.otsm.linalg.ojalgo;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Backend;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;

/**
 * Products and Cholesky's factorization on the vectorized kernel of {@link MatrixBuffer#addProduct}, which is several
 * times faster than ojAlgo's loops. The work is cut into panels of columns whose results do not depend on the number
 * of threads.
 */
final class BlockedKernels {
    /** A tile of 16 × 256 targets takes 32 KB, and stays in the first-level cache while the sources stream by. */
    private static final int PANEL = 16;

    private static final int TILE = 256;

    /** Columns that are factored between two updates of all later ones. */
    private static final int STEP = 4 * PANEL;

    /** Below this many multiplications, waking a thread costs more than it saves. */
    private static final double PARALLEL_WORK = 1e6;

    private final Backend.Threads threads;

    BlockedKernels(Backend.Threads threads) {
        this.threads = threads;
    }

    Matrix multiply(MatrixView left, MatrixView right) {
        if (left.columns() != right.rows()) {
            throw new IllegalArgumentException(left.columns() + " columns cannot multiply " + right.rows() + " rows");
        }
        MatrixBuffer[] product = panels(left.rows(), right.columns());
        forEach(0, product.length, (double) left.rows() * right.rows() * right.columns(), p -> {
            Matrix weights = right.columnRange(p * PANEL, p * PANEL + product[p].columns());
            addTiled(product[p], left, weights, 0);
        });
        return joined(left.rows(), product);
    }

    Matrix gram(MatrixView matrix) {
        int order = matrix.columns();
        Matrix transposed = matrix.transpose();
        MatrixBuffer[] gram = panels(order, order);
        forEach(0, gram.length, 0.5 * order * order * matrix.rows(), p -> {
            Matrix weights = matrix.columnRange(p * PANEL, p * PANEL + gram[p].columns());
            addTiled(gram[p], transposed, weights, p * PANEL);
        });
        for (int p = 0; p < gram.length; p++) {
            for (int j = p * PANEL + 1; j < order; j++) {
                double[] upper = column(gram, j);
                for (int i = p * PANEL; i < Math.min(j, (p + 1) * PANEL); i++) {
                    upper[i] = gram[p].get(j, i - p * PANEL);
                }
            }
        }
        return joined(order, gram);
    }

    Optional<Backend.Factor> cholesky(int order, Backend.Columns matrix) {
        InputException.requireMemory("factoring a matrix of order " + order + " in Java", 8.0 * order * order);
        MatrixBuffer[] lower = panels(order, order);
        for (int j = 0; j < order; j++) {
            matrix.write(j, column(lower, j));
        }
        MatrixBuffer finished = MatrixBuffer.zeros(order, Math.min(STEP, order));
        for (int first = 0; first < order; first += STEP) {
            int last = Math.min(order, first + STEP);
            if (!factorStep(lower, first, last, finished)) {
                return Optional.empty();
            }
            double work = 0.5 * (order - last) * (order - last) * STEP;
            forEach(first / PANEL + STEP / PANEL, lower.length, work, p -> {
                int top = p * PANEL;
                Matrix weights = Matrix.of(STEP, lower[p].columns(), (k, j) -> -finished.get(top + j, k));
                addTiled(lower[p], finished, weights, top);
            });
        }
        return Optional.of((j, target) -> System.arraycopy(column(lower, j), j, target, j, order - j));
    }

    /** Factors some columns, from which all earlier ones have been eliminated, and copies them to {@code finished}. */
    private static boolean factorStep(MatrixBuffer[] lower, int first, int last, MatrixBuffer finished) {
        int order = finished.rows();
        MatrixBuffer current = MatrixBuffer.zeros(order, 1);
        MatrixBuffer weights = MatrixBuffer.zeros(STEP, 1);
        double[] entries = current.column(0);
        for (int j = first; j < last; j++) {
            System.arraycopy(column(lower, j), j, entries, j, order - j);
            for (int k = 0; k < j - first; k++) {
                weights.set(k, 0, -finished.get(j, k));
            }
            current.addProduct(finished, weights, j, order, 0, j - first);
            if (!(entries[j] > 0 && Double.isFinite(entries[j]))) {
                return false;
            }
            double pivot = Math.sqrt(entries[j]);
            for (int i = j; i < order; i++) {
                entries[i] /= pivot;
            }
            System.arraycopy(entries, j, column(lower, j), j, order - j);
            System.arraycopy(entries, j, finished.column(j - first), j, order - j);
        }
        return true;
    }

    private static void addTiled(MatrixBuffer target, MatrixView left, Matrix weights, int fromRow) {
        for (int top = fromRow; top < target.rows(); top += TILE) {
            target.addProduct(left, weights, top, Math.min(target.rows(), top + TILE), 0, weights.rows());
        }
    }

    private void forEach(int from, int to, double work, IntConsumer task) {
        if (work < PARALLEL_WORK || to <= from) {
            IntStream.range(from, to).forEach(task);
        } else {
            threads.parallel(to - from, k -> task.accept(from + k));
        }
    }

    private static MatrixBuffer[] panels(int rows, int columns) {
        MatrixBuffer[] panels = new MatrixBuffer[(columns + PANEL - 1) / PANEL];
        Arrays.setAll(panels, p -> MatrixBuffer.zeros(rows, Math.min(PANEL, columns - p * PANEL)));
        return panels;
    }

    private static double[] column(MatrixBuffer[] panels, int column) {
        return panels[column / PANEL].column(column % PANEL);
    }

    private static Matrix joined(int rows, MatrixBuffer[] panels) {
        return panels.length == 0
                ? Matrix.zeros(rows, 0)
                : Matrix.beside(Arrays.stream(panels).map(MatrixBuffer::freeze).toList());
    }
}
