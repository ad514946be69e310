package org.otsm.core.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.linalg.MatrixView;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.SparseBlocks;
import org.otsm.api.model.Sweep;
import org.otsm.api.spi.Context;

/**
 * (S + JSJ′)/2, where J gives each 2 × 2 block a quarter turn. J commutes with every plane rotation, so f is unchanged
 * on SO(2); but reflections no longer gain anything, so a bound over all orthogonal blocks can close.
 */
public final class AveragedOperator implements Operator {
    private final Operator plain;
    private final List<Optional<Matrix>> diagonal;
    private final Optional<Matrix> factor;

    /** Returns the average of an operator whose blocks all have size 2. A sparse one stays sparse. */
    public static Operator of(Operator plain, Context context) {
        return plain.sparse()
                .<Operator>map(matrix -> new SparseOperator(
                        average(matrix), i -> plain.diagonalBlock(i).map(AveragedOperator::average), context))
                .orElseGet(() -> new AveragedOperator(plain));
    }

    private static Matrix average(Matrix own) {
        return Matrix.identity(2, 2).times((own.get(0, 0) + own.get(1, 1)) / 2);
    }

    private static SparseBlocks average(SparseBlocks matrix) {
        int count = matrix.blocks().count();
        if (IntStream.range(0, matrix.firstLink(count))
                .allMatch(link -> matrix.entry(link, 0) == matrix.entry(link, 3)
                        && matrix.entry(link, 1) == -matrix.entry(link, 2))) {
            return matrix;
        }
        SparseBlocks.Builder averaged = SparseBlocks.builder(matrix.blocks());
        for (int i = 0; i < count; i++) {
            for (int link = matrix.firstLink(i); link < matrix.firstLink(i + 1); link++) {
                double cosine = (matrix.entry(link, 0) + matrix.entry(link, 3)) / 2;
                double sine = (matrix.entry(link, 2) - matrix.entry(link, 1)) / 2;
                if (matrix.neighbour(link) > i) {
                    averaged.add(i, matrix.neighbour(link), Matrix.ofRows(new double[][] {
                        {cosine, -sine}, {sine, cosine}
                    }));
                }
            }
        }
        return averaged.build();
    }

    /** Takes an operator whose blocks all have size 2. */
    public AveragedOperator(Operator plain) {
        this.plain = plain;
        diagonal = IntStream.range(0, plain.blocks().count())
                .mapToObj(i -> plain.diagonalBlock(i).map(AveragedOperator::average))
                .toList();
        factor = plain.factor()
                .filter(a -> 2 * a.rows() < a.columns())
                .map(a -> Matrix.of(
                        2 * a.rows(),
                        a.columns(),
                        (i, j) ->
                                Math.sqrt(0.5) * (i < a.rows() ? a.get(i, j) : sign(j) * a.get(i - a.rows(), j ^ 1))));
    }

    /** J has the entry sign(i) in row i and column i ^ 1. */
    private static double sign(int index) {
        return index % 2 == 0 ? -1 : 1;
    }

    /** Writes [X, J′X]. */
    private static MatrixBuffer spread(MatrixView x, MatrixBuffer both) {
        for (int j = 0; j < x.columns(); j++) {
            for (int i = 0; i < x.rows(); i++) {
                both.set(i, j, x.get(i, j));
                both.set(i, x.columns() + j, -sign(i) * x.get(i ^ 1, j));
            }
        }
        return both;
    }

    /** Given [P, Q], writes (P + JQ)/2. */
    private static void average(MatrixView both, MatrixBuffer target) {
        for (int j = 0; j < target.columns(); j++) {
            for (int i = 0; i < target.rows(); i++) {
                target.set(i, j, (both.get(i, j) + sign(i) * both.get(i ^ 1, target.columns() + j)) / 2);
            }
        }
    }

    private static MatrixBuffer twiceAsWide(int rows, MatrixView matrix) {
        return MatrixBuffer.zeros(rows, 2 * matrix.columns());
    }

    @Override
    public Blocks blocks() {
        return plain.blocks();
    }

    /** Tolerances stay those of the matrix that was asked about, although averaging can only lower an entry. */
    @Override
    public double largestEntry() {
        return plain.largestEntry();
    }

    @Override
    public Optional<Matrix> diagonalBlock(int block) {
        return diagonal.get(block);
    }

    @Override
    public Optional<Matrix> factor() {
        return factor;
    }

    @Override
    public double productCost() {
        return 2 * plain.productCost();
    }

    @Override
    public void couple(int block, MatrixView x, MatrixBuffer target) {
        MatrixBuffer both = twiceAsWide(2, x);
        plain.couple(block, spread(x, twiceAsWide(x.rows(), x)), both);
        average(both, target);
    }

    @Override
    public void multiply(MatrixView x, MatrixBuffer target) {
        MatrixBuffer both = twiceAsWide(x.rows(), x);
        plain.multiply(spread(x, twiceAsWide(x.rows(), x)), both);
        average(both, target);
    }

    @Override
    public void copyColumns(int first, MatrixBuffer target) {
        int even = first & ~1;
        MatrixBuffer whole = MatrixBuffer.zeros(target.rows(), (first - even + target.columns() + 1) & ~1);
        plain.copyColumns(even, whole);
        for (int k = 0; k < target.columns(); k++) {
            int j = first - even + k;
            Arrays.setAll(target.column(k), i -> (whole.get(i, j) + sign(i) * sign(j) * whole.get(i ^ 1, j ^ 1)) / 2);
        }
    }

    @Override
    public Sweep sweep(MatrixBuffer point) {
        MatrixBuffer both = twiceAsWide(point.rows(), point);
        MatrixBuffer part = twiceAsWide(2, point);
        Sweep inner = plain.sweep(both);
        return new Sweep() {
            @Override
            public void begin() {
                spread(point, both);
                inner.begin();
            }

            @Override
            public double coupledSum() {
                return inner.coupledSum() / 2;
            }

            @Override
            public void couple(int block, MatrixBuffer target) {
                inner.couple(block, part);
                average(part, target);
            }

            @Override
            public void move(int block, MatrixView next) {
                point.copyRows(2 * block, next, 0, 2);
                inner.move(block, spread(next, part));
            }
        };
    }
}
