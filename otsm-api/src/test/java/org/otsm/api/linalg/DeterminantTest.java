package org.otsm.api.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DeterminantTest {
    @Test
    void pivotsWhoseFirstHalfUnderflowsStillMultiplyToTheirProduct() {
        Matrix matrix = Matrix.of(200, 200, (i, j) -> i != j ? 0 : i == 0 ? -0x1p-20 : i < 100 ? 0x1p-20 : 0x1p20);
        assertThat(matrix.determinant()).isEqualTo(-1);
        assertThat(Matrix.zeros(200, 200).determinant()).isZero();
    }
}
