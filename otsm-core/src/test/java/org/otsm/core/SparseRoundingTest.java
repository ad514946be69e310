package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.spi.SparseCholesky;

/** What the sparse factorization claims of a matrix that is singular up to rounding holds in 60 digits. */
class SparseRoundingTest extends WithOtsm {
    private static final MathContext DIGITS = new MathContext(60);
    private static final Blocks BLOCKS = Blocks.uniform(20, 2);

    @Test
    void theAllowancesCoverWhatRoundingHides() {
        int hidden = 0;
        for (int seed = 0; seed < 60; seed++) {
            Graphs graph = List.of(Graphs.values()).get(seed % Graphs.values().length);
            Random random = new Random(seed);
            double scale = Math.pow(1e30, seed % 3 - 1);
            Matrix s = new Instance(graph.gaussian(BLOCKS, random).times(scale), BLOCKS, 1, "stiefel")
                    .withoutDiagonal()
                    .s();
            SparseCholesky cholesky = otsm.solve(
                    session -> session.sparseCholesky(Graphs.sparse(s, BLOCKS)).orElseThrow());
            double level = lowestThatFactors(cholesky, 100 * scale);
            assertThat(isPositiveDefinite(s, level, factor(cholesky, level).orElseThrow()))
                    .isTrue();
            hidden += isPositiveDefinite(s, level, new double[BLOCKS.count()]) ? 0 : 1;
        }
        assertThat(hidden).as("matrices that factor though they are indefinite").isPositive();
    }

    private static Optional<double[]> factor(SparseCholesky cholesky, double level) {
        return cholesky.allowances(
                (i, target) -> target.copyFrom(Matrix.identity(2, 2).times(level)));
    }

    private static double lowestThatFactors(SparseCholesky cholesky, double enough) {
        double low = 0;
        double high = enough;
        while (Math.nextUp(low) < high) {
            double middle = (low + high) / 2;
            if (factor(cholesky, middle).isPresent()) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private static boolean isPositiveDefinite(Matrix s, double level, double[] allowances) {
        BigDecimal[][] a = new BigDecimal[s.rows()][s.rows()];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = i == j
                        ? new BigDecimal(level).add(new BigDecimal(allowances[BLOCKS.containing(i)]))
                        : new BigDecimal(-s.get(i, j));
            }
        }
        for (int k = 0; k < a.length; k++) {
            if (a[k][k].signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < a.length; i++) {
                BigDecimal multiple = a[i][k].divide(a[k][k], DIGITS);
                for (int j = k + 1; j <= i; j++) {
                    a[i][j] = a[i][j].subtract(multiple.multiply(a[j][k]), DIGITS);
                }
            }
        }
        return true;
    }
}
