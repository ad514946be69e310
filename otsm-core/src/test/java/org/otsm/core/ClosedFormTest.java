package org.otsm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.core.Instance.DEFAULTS;
import static org.otsm.core.Instance.frame;
import static org.otsm.core.Instance.planted;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.Solution;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Solver;

class ClosedFormTest extends WithOtsm {
    @ParameterizedTest
    @CsvSource({"auto, 6", "pba, 6", "trust-region, 6", "sdp, 6", "auto, 90", "pba, 90"})
    void oneBlockGivesKyFansSumAlsoForIndefiniteAndNegativeS(String solver, int size) {
        Matrix basis = frame(size, size, new Random(size));
        for (double top : new double[] {1.5, -2}) {
            double[] values = IntStream.range(0, size).mapToDouble(k -> top - k).toArray();
            Instance instance = Instance.of(planted(basis, values, basis).symmetricPart(), 3, size);
            Solution solution = otsm.solve(instance, DEFAULTS.withSolver(solver).withStart("random"));
            assertThat(solution.objective()).isCloseTo((3 * top - 3) / 2, within(1e-8));
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        }
    }

    private static Instance pair(Matrix cross, int rank) {
        int d = cross.rows();
        int dimension = d + cross.columns();
        Matrix upper = Matrix.of(dimension, dimension, (i, j) -> i < d && j >= d ? 2 * cross.get(i, j - d) : 0);
        return Instance.of(upper.symmetricPart(), rank, d, cross.columns());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "pba", "trust-region", "sdp"})
    void twoBlocksGiveTheSumOfSingularValues(String solver) {
        Random random = new Random(2);
        Matrix cross = planted(frame(4, 4, random), new double[] {5, 3, 0.5, 0}, frame(7, 4, random));
        double[] sums = {5, 8, 8.5, 8.5};
        for (int rank = 1; rank <= 4; rank++) {
            Solution solution =
                    otsm.solve(pair(cross, rank), DEFAULTS.withSolver(solver).withStart("random"));
            assertThat(solution.objective()).isCloseTo(sums[rank - 1], within(1e-8));
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        }
    }

    @Test
    void twoRotationsPayTheSmallestSingularValueForAReflectionAndAreStillCertified() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            Matrix p = frame(3, 3, random);
            Matrix q = frame(3, 3, random);
            Solution solution =
                    otsm.solve(pair(planted(p, new double[] {5, 3, 1}, q), 3).onRotations());
            assertThat(solution.objective()).isCloseTo(8 + p.determinant() * q.determinant(), within(1e-10));
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
            assertThat(solution.block(0).determinant()).isCloseTo(1, within(1e-12));
            assertThat(solution.block(1).determinant()).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void blocksThatShareTheirSingularVectorsAreSolvedInOnePassAndMeetTenBergesCondition() {
        Random random = new Random(3);
        double[][] values = {{9, 1}, {8, 2}, {0.1, 3}};
        Matrix common = frame(6, 2, random);
        Matrix data = Matrix.beside(IntStream.range(0, 3)
                .mapToObj(i -> planted(common, values[i], frame(4 + i, 2, random)))
                .toList());
        Instance instance = Instance.of(data.transposeTimes(data), 2, 4, 5, 6);
        Solution solution = otsm.solve(instance, DEFAULTS.withCertificate("ten-berge"));
        assertThat(solution.objective()).isCloseTo((17.1 * 17.1 + 6 * 6) / 2, within(1e-10));
        assertThat(solution.iterations()).isEqualTo(1);
        assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "wzl", "sdp", "liu", "ten-berge"})
    void everyPointOfAZeroMatrixIsOptimal(String certificate) {
        for (Solver solver : otsm.plugins(Solver.class)) {
            Solution solution = otsm.solve(
                    Instance.of(Matrix.zeros(7, 7), 2, 2, 2, 3),
                    DEFAULTS.withSolver(solver.name()).withCertificate(certificate));
            assertThat(bound(solution)).isZero();
            assertThat(solution.verdict()).isEqualTo(Verdict.GLOBAL_OPTIMUM);
        }
    }
}
