package org.otsm.cert;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;

class SemidefiniteProofTest {
    private static final double UNIT = 0x1p-53;

    private static OptionalDouble slack(Matrix matrix, double enough) {
        return SemidefiniteProof.slack(new PlainContext(), matrix.rows(), matrix::copyColumn, enough);
    }

    @Test
    void aMatrixThatIsNotPositiveDefiniteOrNotFiniteIsNotProved() {
        for (double corner : new double[] {1, 1 - 1e-15, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThat(slack(Matrix.ofRows(new double[][] {{1, 1}, {1, corner}}), 1))
                    .isEmpty();
        }
        assertThat(slack(Matrix.ofRows(new double[][] {{1, 1}, {1, 1 + 1e-15}}), 1))
                .isPresent();
    }

    @Test
    void theTraceServesWhereItIsEnoughAndTheRowSumsElsewhere() {
        Matrix diagonal = Matrix.identity(50, 50).times(4);
        assertThat(slack(diagonal, 1).orElseThrow()).isBetween(54 * UNIT * 200, 1.02 * 54 * UNIT * 200);
        assertThat(slack(diagonal, 0).orElseThrow()).isBetween(54 * UNIT * 4, 1.02 * 54 * UNIT * 4);
    }

    /** The factor has the rows (1, 0, 0), (−3, 1, 0) and (−3, 0, 1), so |C||C′| has the row sums 7, 22 and 22, and the trace 21. */
    @Test
    void theTraceIsKeptWhereTheRowSumsAreLarger() {
        Matrix matrix = Matrix.ofRows(new double[][] {{1, -3, -3}, {-3, 10, 9}, {-3, 9, 10}});
        assertThat(slack(matrix, 0).orElseThrow()).isBetween(7 * UNIT * 21, 1.02 * 7 * UNIT * 21);
    }

    /** The factor has the rows (2, 0, 0), (−1, 2, 0) and (0, −1, 2), so |C||C′| has the row sums 6, 9 and 7, and the trace 14. */
    @Test
    void theRowSumsAreThoseOfTheAbsoluteFactor() {
        Matrix matrix = Matrix.ofRows(new double[][] {{4, -2, 0}, {-2, 5, -2}, {0, -2, 5}});
        assertThat(slack(matrix, 0).orElseThrow()).isBetween(7 * UNIT * 9, 1.02 * 7 * UNIT * 9);
    }

    /** Rounding lets some indefinite matrices factor. Exact arithmetic shows that the slack makes up for it. */
    @Test
    void theSlackCoversMatricesThatFactorOnlyByRounding() {
        int fooled = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            Matrix root = Matrix.of(3, 4, (i, j) -> random.nextGaussian());
            Matrix singular = root.transposeTimes(root);
            OptionalDouble slack = slack(singular, 0);
            if (slack.isPresent()) {
                assertThat(isDefiniteExactly(singular, slack.getAsDouble())).isTrue();
                fooled += isDefiniteExactly(singular, 0) ? 0 : 1;
            }
        }
        assertThat(fooled).isGreaterThan(5);
    }

    /** Eliminates without division, which keeps every pivot's sign and rounds nothing. */
    private static boolean isDefiniteExactly(Matrix matrix, double shift) {
        int order = matrix.rows();
        BigDecimal[][] a = new BigDecimal[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                a[i][j] = new BigDecimal(matrix.get(i, j)).add(new BigDecimal(i == j ? shift : 0));
            }
        }
        for (int k = 0; k < order; k++) {
            if (a[k][k].signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < order; i++) {
                for (int j = k + 1; j < order; j++) {
                    a[i][j] = a[i][j].multiply(a[k][k]).subtract(a[i][k].multiply(a[k][j]));
                }
            }
        }
        return true;
    }
}
