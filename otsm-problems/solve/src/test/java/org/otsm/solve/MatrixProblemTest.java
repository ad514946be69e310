package org.otsm.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.otsm.api.InputException;
import org.otsm.api.Result;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.core.Otsm;

class MatrixProblemTest {
    /** Two blocks with Sᵢᵢ = I and S₁₂ = diag(3, −2). */
    private static final MatrixProblem PAIR = MatrixProblem.of(
            Matrix.ofRows(new double[][] {{1, 0, 3, 0}, {0, 1, 0, -2}, {3, 0, 1, 0}, {0, -2, 0, 1}}), Blocks.of(2, 2));

    private final Otsm otsm = Otsm.builder().build();

    @AfterEach
    void close() {
        otsm.close();
    }

    private void assertOptimum(MatrixProblem problem, double expected) {
        Result result = otsm.solve(problem);
        assertThat(result.objective()).isCloseTo(expected, within(1e-9));
        assertThat(result.isGlobalOptimum()).isTrue();
    }

    @Test
    void twoBlocksGainTheirLeadingSingularValuesAndHalfOfEachDiagonalsTrace() {
        assertOptimum(PAIR, 3 + 1);
        assertOptimum(PAIR.rank(2), 3 + 2 + 2);
        assertOptimum(PAIR.rank(2).zeroDiagonal(), 3 + 2);
    }

    @Test
    void rotationsLoseTheLastSingularValueWhereTheDeterminantIsNegative() {
        assertOptimum(PAIR.rank(2).zeroDiagonal().manifold("so"), 3 - 2);
    }

    @Test
    void oneBlockGivesHalfOfTheLargestEigenvalue() {
        assertOptimum(MatrixProblem.of(Matrix.ofRows(new double[][] {{2, 1}, {1, 2}}), Blocks.of(2)), 1.5);
    }

    @Test
    void whatDoesNotFitIsRefusedWithItsSizes() {
        assertThatThrownBy(() -> MatrixProblem.of(Matrix.identity(3, 3), Blocks.of(2, 2)))
                .hasMessageContainingAll("add up to 4", "3 rows");
        assertThatThrownBy(() -> MatrixProblem.of(Matrix.zeros(2, 3), Blocks.of(2)))
                .hasMessageContaining("square");
        assertThatThrownBy(() -> MatrixProblem.of(Matrix.ofRows(new double[][] {{0, 1}, {2, 0}}), Blocks.of(2)))
                .hasMessageContaining("symmetric");
        assertThatThrownBy(() -> PAIR.rank(3)).isInstanceOf(InputException.class);
    }
}
