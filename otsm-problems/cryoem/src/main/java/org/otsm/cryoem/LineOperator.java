package org.otsm.cryoem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Sweep;
import org.otsm.api.spi.Context;

/** The S of common lines, computed from the rays as it is needed. Its blocks have a third row of zeros, or lack it. */
final class LineOperator implements Operator {
    /** Images in one parallel task, and between two updates of the distant ones. */
    private static final int BATCH = 64;

    /** With fewer images, waking a thread costs more than it saves. */
    private static final int FEWEST_SHARED = 256;

    private final CommonLines lines;
    private final PairKernels kernels;
    private final Blocks blocks;
    private final Context context;
    private final int images;
    private final int size;
    private final double largestEntry;

    /** Takes blocks of size 3, or of size 2 for the nonzero part. */
    LineOperator(CommonLines lines, PairKernels kernels, Blocks blocks, Context context) {
        this.lines = lines;
        this.kernels = kernels;
        this.blocks = blocks;
        this.context = context;
        images = lines.images();
        size = blocks.size(0);
        double largest = 0;
        for (int i = 0; i < images && largest == 0; i++) {
            for (int j = i + 1; j < images; j++) {
                largest = Math.max(largest, lines.ray(i, j) < 0 ? 0 : kernels.weight(i, j));
            }
        }
        // Each unit vector has an entry of at least √½.
        largestEntry = largest / 2;
    }

    @Override
    public Blocks blocks() {
        return blocks;
    }

    @Override
    public double largestEntry() {
        return largestEntry;
    }

    @Override
    public Optional<Operator> nonzeroPart() {
        return size == 2
                ? Optional.empty()
                : Optional.of(new LineOperator(lines, kernels, Blocks.uniform(images, 2), context));
    }

    /** Scalar arithmetic takes about as long as three times as much in a dense product. */
    @Override
    public double productCost() {
        return 12.0 * images * images;
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        MatrixBuffer columns = MatrixBuffer.zeros(x.rows(), size);
        copyColumns(size * block, columns);
        target.setTransposeProduct(0, columns, 0, size, x);
    }

    @Override
    public void copyColumns(int first, MatrixBuffer target) {
        target.clear();
        double[] unwanted = new double[first % size == 0 && target.columns() % size == 0 ? 0 : target.rows()];
        IntFunction<double[]> column =
                k -> k >= first && k < first + target.columns() ? target.column(k - first) : unwanted;
        for (int j = first / size; size * j < first + target.columns(); j++) {
            kernels.writeColumns(j, size, column.apply(size * j), column.apply(size * j + 1));
        }
    }

    @Override
    public void multiply(MatrixView x, MatrixBuffer target) {
        Sums sums = new Sums(x.columns());
        sums.load(x);
        inRanges(0, (from, to) -> {
            sums.gather(from, to);
            sums.scatter(0, to, from, to);
        });
        target.clear();
        for (int i = 0; i < images; i++) {
            sums.copy(i, target, size * i);
        }
    }

    private void inRanges(int first, Context.RangeTask task) {
        int count = images - first;
        context.parallelRanges(
                count,
                count < FEWEST_SHARED ? FEWEST_SHARED : Math.max(BATCH, count / 16),
                (from, to) -> task.run(first + from, first + to));
    }

    @Override
    public Sweep sweep(MatrixBuffer point) {
        Sums sums = new Sums(point.columns());
        return new Sweep() {
            @Override
            public void begin() {
                sums.load(point);
                inRanges(0, sums::gather);
            }

            @Override
            public double coupledSum() {
                return sums.dot();
            }

            @Override
            public void couple(int block, MatrixBuffer target) {
                target.clear();
                sums.copy(block, target, 0);
            }

            @Override
            public void move(int block, MatrixView next) {
                point.copyRows(size * block, next, 0, size);
                sums.load(block, next, 0);
                int start = block / BATCH * BATCH;
                int end = Math.min(images, start + BATCH);
                sums.scatter(block, block + 1, start, end);
                if (block + 1 == end && end < images) {
                    inRanges(end, (from, to) -> sums.scatter(start, end, from, to));
                }
            }
        };
    }

    /** X and its partial products, packed for the kernels in groups of three columns. */
    private final class Sums {
        private final double[][] x;
        private final double[][] sums;

        Sums(int columns) {
            x = new double[(columns - 1) / PairKernels.COLUMNS + 1][PairKernels.PACKED * images];
            sums = new double[x.length][PairKernels.PACKED * images];
        }

        void load(MatrixView matrix) {
            for (int i = 0; i < images; i++) {
                load(i, matrix, size * i);
            }
            Arrays.stream(sums).forEach(group -> Arrays.fill(group, 0));
        }

        private int place(int image, int axis, int column) {
            return PairKernels.PACKED * image + PairKernels.COLUMNS * axis + column % PairKernels.COLUMNS;
        }

        void load(int image, MatrixView matrix, int row) {
            for (int j = 0; j < matrix.columns(); j++) {
                for (int axis = 0; axis < 2; axis++) {
                    x[j / PairKernels.COLUMNS][place(image, axis, j)] = matrix.get(row + axis, j);
                }
            }
        }

        void copy(int image, MatrixBuffer target, int row) {
            for (int j = 0; j < target.columns(); j++) {
                for (int axis = 0; axis < 2; axis++) {
                    target.set(row + axis, j, sums[j / PairKernels.COLUMNS][place(image, axis, j)]);
                }
            }
        }

        /** Adds to some images what all later ones contribute. */
        void gather(int from, int to) {
            for (int group = 0; group < x.length; group++) {
                for (int i = from; i < to; i++) {
                    kernels.gather(i, x[group], sums[group]);
                }
            }
        }

        /** Adds what some images contribute to those in [from, to) that come after them. */
        void scatter(int first, int last, int from, int to) {
            for (int group = 0; group < x.length; group++) {
                for (int i = first; i < last; i++) {
                    kernels.scatter(i, x[group], sums[group], Math.max(from, i + 1), to);
                }
            }
        }

        double dot() {
            double total = 0;
            for (int group = 0; group < x.length; group++) {
                for (int k = 0; k < x[group].length; k++) {
                    total += x[group][k] * sums[group][k];
                }
            }
            return total;
        }
    }
}
