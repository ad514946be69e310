package org.otsm.api.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTest {
    private static final Matrix WIDE = Matrix.ofRows(new double[][] {{1, 2, 3}, {4, 5, 6}});

    /** The kernels take several columns and rows at once, so their remainders need trying. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7, 17, 65})
    void productsFollowTheirDefinitionAtAwkwardSizes(int size) {
        Random random = new Random(size);
        Matrix left = Matrix.of(size + 1, size, (i, j) -> random.nextInt(-9, 9));
        Matrix right = Matrix.of(size, size + 2, (i, j) -> random.nextInt(-9, 9));
        Matrix product = Matrix.of(
                size + 1,
                size + 2,
                (i, j) -> IntStream.range(0, size)
                        .mapToDouble(k -> left.get(i, k) * right.get(k, j))
                        .sum());
        assertThat(left.times(right).plus(-1, product).largestEntry()).isZero();
        assertThat(left.transpose().transposeTimes(right).plus(-1, product).largestEntry())
                .isZero();
    }

    @Test
    void partsAndJoinsKeepEachEntryInItsPlace() {
        assertThat(WIDE.slice(1, 2, 1, 3).toRows()).isDeepEqualTo(new double[][] {{5, 6}});
        assertThat(Matrix.beside(List.of(WIDE.columnRange(0, 1), WIDE.columnRange(1, 3))))
                .isEqualTo(WIDE);
        assertThat(Matrix.stacked(List.of(WIDE.rowRange(0, 1), WIDE.rowRange(1, 2))))
                .isEqualTo(WIDE);
    }

    @Test
    void aMatrixSharesNothingWithItsRowsOrItsBuffer() {
        double[][] rows = {{1, 2}};
        Matrix matrix = Matrix.ofRows(rows);
        rows[0][0] = 9;
        matrix.toRows()[0][0] = 9;
        matrix.toBuffer().set(0, 0, 9);
        assertThat(matrix.get(0, 0)).isEqualTo(1);
    }

    @Test
    void theNormIsFrobeniusAndANaNShowsInTheLargestEntry() {
        assertThat(Matrix.ofRows(new double[][] {{1, 2}, {-2, 4}}).norm()).isEqualTo(5);
        assertThat(Matrix.ofRows(new double[] {1, Double.NaN, 3}).largestEntry())
                .isNaN();
    }
}
