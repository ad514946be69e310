package org.otsm.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.testkit.Plain.assertClose;
import static org.otsm.testkit.Plain.gaussian;
import static org.otsm.testkit.Plain.product;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Operator;
import org.otsm.api.model.Sweep;

/** What every {@link Operator} must do: all its methods speak of one symmetric matrix. */
public abstract class OperatorContract {
    /** For subclasses. */
    protected OperatorContract() {}

    /** Returns the operator under test, the same matrix at each call. */
    protected abstract Operator operator();

    /** Returns the S that it stands for, written out by other means. */
    protected abstract Matrix matrix();

    private double tolerance() {
        return 1e-12 * matrix().rows() * matrix().largestEntry();
    }

    @Test
    void theMatrixIsSymmetricAndItsLargestEntryIsNotOverstated() {
        assertClose(matrix(), matrix().transpose(), 1e-14 * matrix().largestEntry());
        assertThat(operator().largestEntry()).isPositive().isLessThanOrEqualTo(matrix().largestEntry() * (1 + 1e-12));
    }

    @Test
    void productsOverwriteTheirTargetAtAnyWidth() {
        Matrix matrix = matrix();
        for (int width : List.of(1, 2, 3, 7)) {
            Matrix x = gaussian(matrix.rows(), width, width);
            MatrixBuffer target = gaussian(matrix.rows(), width, 0).toBuffer();
            operator().multiply(x, target);
            assertClose(target, product(matrix, x), tolerance());
        }
    }

    @Test
    void columnsDiagonalBlocksAndFactorAreThoseOfTheMatrix() {
        Operator operator = operator();
        Matrix matrix = matrix();
        Blocks blocks = operator.blocks();
        for (int i = 0; i < blocks.count(); i++) {
            MatrixBuffer columns = gaussian(matrix.rows(), blocks.size(i), i).toBuffer();
            operator.copyColumns(blocks.start(i), columns);
            Matrix expected = matrix.columnRange(blocks.start(i), blocks.end(i));
            assertClose(columns, expected, 1e-13 * matrix.largestEntry());
            Matrix diagonal = blocks.rowsOf(expected, i);
            assertClose(operator.diagonalBlock(i).orElse(diagonal.times(0)), diagonal, 1e-13 * matrix.largestEntry());
        }
        operator.factor()
                .ifPresent(a -> assertClose(offDiagonal(product(a.transpose(), a)), offDiagonal(matrix), tolerance()));
    }

    @Test
    void theSparseFormHasEveryBlockOffTheDiagonal() {
        Matrix matrix = matrix();
        operator().sparse().ifPresent(sparse -> {
            MatrixBuffer links = MatrixBuffer.zeros(matrix.rows(), matrix.rows());
            sparse.couple(0, sparse.blocks().count(), Matrix.identity(matrix.rows(), matrix.rows()), links, 0);
            assertClose(links, offDiagonal(matrix), 1e-13 * matrix.largestEntry());
        });
    }

    @Test
    void theNonzeroPartHoldsAllOfTheMatrix() {
        Blocks blocks = operator().blocks();
        Operator part = operator().nonzeroPart().orElse(operator());
        Blocks kept = part.blocks();
        Matrix placing = Matrix.of(
                blocks.dimension(),
                kept.dimension(),
                (i, j) -> i == blocks.start(kept.containing(j)) + j - kept.start(kept.containing(j)) ? 1 : 0);
        MatrixBuffer columns = MatrixBuffer.zeros(kept.dimension(), kept.dimension());
        part.copyColumns(0, columns);
        assertClose(placing.times(columns).times(placing.transpose()), matrix(), tolerance());
        Matrix x = gaussian(kept.dimension(), 2, 1);
        MatrixBuffer image = gaussian(kept.dimension(), 2, 2).toBuffer();
        part.multiply(x, image);
        assertClose(image, product(columns, x), tolerance());
    }

    @Test
    void aSweepSeesEarlierBlocksAsMovedAndCanBeginAgain() {
        Operator operator = operator();
        Blocks blocks = operator.blocks();
        Matrix coupling = offDiagonal(matrix());
        double tolerance = tolerance();
        for (int width : List.of(1, 3, 4)) {
            MatrixBuffer point = MatrixBuffer.zeros(blocks.dimension(), width);
            Sweep sweep = operator.sweep(point);
            for (int visited : List.of(blocks.count(), blocks.count() / 2, blocks.count())) {
                point.copyFrom(gaussian(point.rows(), width, visited));
                sweep.begin();
                assertThat(sweep.coupledSum())
                        .isCloseTo(point.dot(product(coupling, point)) / 2, within(tolerance * point.rows()));
                for (int i = 0; i < visited; i++) {
                    Matrix expected = product(blocks.rowsOf(coupling, i), point);
                    MatrixBuffer target = gaussian(blocks.size(i), width, i).toBuffer();
                    operator.couple(i, point, target);
                    assertClose(target, expected, tolerance);
                    sweep.couple(i, target);
                    assertClose(target, expected, tolerance);
                    Matrix next = gaussian(blocks.size(i), width, -i);
                    sweep.move(i, next);
                    assertThat(blocks.rowsOf(point, i)).isEqualTo(next);
                }
            }
        }
    }

    private Matrix offDiagonal(Matrix matrix) {
        Blocks blocks = operator().blocks();
        return Matrix.of(
                matrix.rows(),
                matrix.rows(),
                (i, j) -> blocks.containing(i) == blocks.containing(j) ? 0 : matrix.get(i, j));
    }
}
