package org.otsm.core.numeric;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Eigen;
import org.otsm.api.linalg.LinearMap;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.spi.Context;

/**
 * The largest eigenpairs of a symmetric map, by block Lanczos with full reorthogonalization and thick restarts. Working
 * on a block finds repeated eigenvalues, and a dense S multiplies a few columns almost as fast as one.
 */
public final class BlockLanczos {
    /** Up to this order, writing the map out and decomposing it is quicker; and beyond it, where many pairs are wanted. */
    private static final int WRITTEN_OUT = 32;

    private static final int MAX_STEPS = 400;

    /** Residuals of this relative size are rounding error. */
    private static final double FINEST = 1e-14;

    private final LinearMap map;
    private final Context context;
    private final RandomGenerator random;
    private final int dimension;
    private final int count;
    private final MatrixBuffer basis;
    private final MatrixBuffer images;
    private final MatrixBuffer projected;
    private int size;

    private BlockLanczos(LinearMap map, int dimension, int count, Context context) {
        this.map = map;
        this.context = context;
        this.dimension = dimension;
        this.count = count;
        random = context.random("lanczos");
        // A longer basis takes fewer steps, but each costs more, and two copies of it must fit in memory.
        int capacity = Math.min(dimension, Math.max(4 * count, dimension > 100_000 ? 12 : 24));
        basis = MatrixBuffer.zeros(dimension, capacity);
        images = MatrixBuffer.zeros(dimension, capacity);
        projected = MatrixBuffer.zeros(capacity, capacity);
    }

    /** See {@link Context#largestEigen}. */
    public static Eigen largest(LinearMap map, MatrixView guess, double tolerance, Context context) {
        int dimension = guess.rows();
        if (dimension > Math.max(WRITTEN_OUT, (Products.isLarge(guess.columns()) ? 16 : 4) * guess.columns())) {
            return iterate(map, guess, tolerance, context, () -> !context.shouldStop());
        }
        MatrixBuffer matrix = MatrixBuffer.zeros(dimension, dimension);
        map.multiply(Matrix.identity(dimension, dimension), matrix);
        return context.eigen(matrix.symmetricPart()).leading(guess.columns());
    }

    /** Iterates at any order: one product with the map, and more while {@code mayContinue} is true. */
    public static Eigen iterate(
            LinearMap map, MatrixView guess, double tolerance, Context context, BooleanSupplier mayContinue) {
        return new BlockLanczos(map, guess.rows(), guess.columns(), context)
                .run(guess, Math.max(tolerance, FINEST), mayContinue);
    }

    private Eigen run(MatrixView guess, double tolerance, BooleanSupplier mayContinue) {
        MatrixView directions = guess;
        double norm = 0;
        for (int step = 1; ; step++) {
            extend(directions);
            Eigen ritz = context.eigen(projected.slice(0, size, 0, size));
            norm = Math.max(norm, Math.max(ritz.value(0), -ritz.smallest()));
            Eigen leading = ritz.leading(count);
            Matrix residuals =
                    combine(images, leading.vectors()).plus(-1, combine(basis, leading.scaledVectors(v -> v)));
            double worst = IntStream.range(0, count)
                    .mapToDouble(k -> Math.sqrt(residuals.columnDot(k, residuals, k)))
                    .max()
                    .orElseThrow();
            if (worst <= tolerance * norm || size == dimension || step == MAX_STEPS || !mayContinue.getAsBoolean()) {
                double[] values = new double[count];
                Arrays.setAll(values, leading::value);
                return Eigen.of(values, combine(basis, leading.vectors()));
            }
            if (size + count > basis.columns() && basis.columns() < dimension) {
                restart(ritz.leading(basis.columns() / 2));
            }
            directions = residuals;
        }
    }

    private void extend(MatrixView directions) {
        int first = size;
        int added = Math.min(count, dimension - size);
        for (int k = 0; k < added; k++) {
            MatrixBuffer vector = directions.columnRange(k, k + 1).toBuffer();
            while (!vector.orthonormalizeAgainst(basis, size)) {
                Arrays.setAll(vector.column(0), i -> random.nextDouble(-1, 1));
            }
            vector.copyColumn(0, basis.column(size++));
        }
        MatrixBuffer product = MatrixBuffer.zeros(dimension, added);
        map.multiply(basis.columnRange(first, size), product);
        if (!Double.isFinite(product.largestEntry())) {
            throw new IllegalStateException("an operator returned a non-finite product");
        }
        for (int j = first; j < size; j++) {
            product.copyColumn(j - first, images.column(j));
            for (int i = 0; i <= j; i++) {
                double entry = basis.columnDot(i, images, j);
                projected.set(i, j, entry);
                projected.set(j, i, entry);
            }
        }
    }

    private void restart(Eigen kept) {
        Matrix keptBasis = combine(basis, kept.vectors());
        Matrix keptImages = combine(images, kept.vectors());
        size = kept.count();
        projected.clear();
        for (int k = 0; k < size; k++) {
            keptBasis.copyColumn(k, basis.column(k));
            keptImages.copyColumn(k, images.column(k));
            projected.set(k, k, kept.value(k));
        }
    }

    private Matrix combine(MatrixView columns, Matrix weights) {
        MatrixBuffer combination = MatrixBuffer.zeros(dimension, weights.columns());
        combination.addProduct(columns, weights, 0, dimension, 0, size);
        return combination.freeze();
    }
}
