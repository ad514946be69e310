package org.otsm.core;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.TraceSum;
import org.otsm.api.spi.Session;

/** A dense problem for tests, with its objective computed by the definition. */
record Instance(Matrix s, Blocks blocks, int rank, String manifold) implements Problem<Solution> {
    static final SolveOptions DEFAULTS = SolveOptions.defaults();

    static Instance of(Matrix s, int rank, int... sizes) {
        return new Instance(s, Blocks.of(sizes), rank, "stiefel");
    }

    static Matrix gaussian(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    /** Returns orthonormal columns, by Gram-Schmidt on Gaussian ones. */
    static Matrix frame(int rows, int columns, Random random) {
        MatrixBuffer frame = gaussian(rows, columns, random).toBuffer();
        for (int j = 0; j < columns; j++) {
            double[] column = frame.column(j);
            for (int k = 0; k < 2 * j; k++) {
                double overlap = frame.columnDot(j, frame, k % j);
                double[] earlier = frame.column(k % j);
                Arrays.setAll(column, i -> column[i] - overlap * earlier[i]);
            }
            double length = Math.sqrt(frame.columnDot(j, frame, j));
            Arrays.setAll(column, i -> column[i] / length);
        }
        return frame.freeze();
    }

    /** Returns P·diag(values)·Q′. */
    static Matrix planted(Matrix p, double[] values, Matrix q) {
        return Matrix.of(p.rows(), values.length, (i, k) -> p.get(i, k) * values[k])
                .times(q.transpose());
    }

    /** Returns two to five blocks of unequal sizes and an indefinite S, with or without its diagonal blocks. */
    static Instance random(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int rank = 1 + random.nextInt(3);
        int[] sizes = random.ints(2 + random.nextInt(4), rank, rank + 4).toArray();
        int dimension = Arrays.stream(sizes).sum();
        Instance instance = of(gaussian(dimension, dimension, random).symmetricPart(), rank, sizes);
        return random.nextBoolean() ? instance : instance.withoutDiagonal();
    }

    /** Returns MAXDIFF on noisy copies of one configuration. */
    static Instance noisy(long seed, double sigma, int rank, int... sizes) {
        Random random = new Random(seed);
        int widest = Arrays.stream(sizes).max().orElseThrow();
        Matrix centre = gaussian(100, widest, random);
        Matrix data = Matrix.beside(Arrays.stream(sizes)
                .mapToObj(d -> centre.times(frame(widest, d, random)).plus(sigma, gaussian(100, d, random)))
                .toList());
        return of(data.transposeTimes(data), rank, sizes).withoutDiagonal();
    }

    /** Returns Ten Berge's example, in which S₁₂ = −I and S₁₃ = S₂₃ = I. */
    static Instance tenBerge(int rank) {
        return of(Matrix.of(9, 9, (i, j) -> i % 3 != j % 3 || i == j ? 0 : i / 3 + j / 3 == 1 ? -1 : 1), rank, 3, 3, 3);
    }

    Instance with(Matrix other) {
        return new Instance(other, blocks, rank, manifold);
    }

    Instance onRotations() {
        return new Instance(s, blocks, rank, "so");
    }

    Instance withoutDiagonal() {
        return with(Matrix.of(
                s.rows(), s.rows(), (i, j) -> blocks.containing(i) == blocks.containing(j) ? 0 : s.get(i, j)));
    }

    Matrix randomPoint(Random random) {
        return Matrix.stacked(IntStream.range(0, blocks.count())
                .mapToObj(i -> frame(blocks.size(i), rank, random))
                .toList());
    }

    double objective(Matrix point) {
        double sum = 0;
        for (int i = 0; i < s.rows(); i++) {
            for (int j = 0; j < s.rows(); j++) {
                for (int k = 0; k < rank; k++) {
                    sum += point.get(i, k) * s.get(i, j) * point.get(j, k);
                }
            }
        }
        return sum / 2;
    }

    @Override
    public Solution solve(Session session) {
        return session.solve(TraceSum.of(session.denseOperator(blocks, s, true), rank, session.manifold(manifold)));
    }
}
