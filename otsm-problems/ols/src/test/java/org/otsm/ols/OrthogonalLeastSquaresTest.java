package org.otsm.ols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;

class OrthogonalLeastSquaresTest {
    private static final Otsm OTSM = Otsm.builder().build();

    @AfterAll
    static void close() {
        OTSM.close();
    }

    private record Planted(List<Table> predictors, List<Matrix> rotations, Matrix target) {
        static Planted of(int count, int rows, int width, int rank, double noise, long seed) {
            Random random = new Random(seed);
            List<Table> predictors = IntStream.range(0, count)
                    .mapToObj(i -> Table.of("a" + i, Matrix.of(rows, width, (k, j) -> 1 + random.nextGaussian())))
                    .toList();
            List<Matrix> rotations = Stream.generate(() -> {
                        Matrix frame = Matrix.identity(width, rank);
                        for (int k = 0; k < width + random.nextInt(2); k++) {
                            Matrix v = Matrix.of(width, 1, (i, j) -> random.nextGaussian());
                            frame = frame.plus(-2 / v.dot(v), v.times(v.transposeTimes(frame)));
                        }
                        return frame;
                    })
                    .limit(count)
                    .toList();
            Matrix exact = Matrix.beside(predictors.stream().map(Table::values).toList())
                    .times(Matrix.stacked(rotations));
            return new Planted(
                    predictors, rotations, exact.plus(noise, Matrix.of(rows, rank, (i, j) -> random.nextGaussian())));
        }

        OlsResult solve() {
            return OTSM.solve(OrthogonalLeastSquares.of(Table.of("y", target), predictors));
        }

        double error(OlsResult result) {
            return Matrix.stacked(result.rotations())
                    .plus(-1, Matrix.stacked(rotations))
                    .largestEntry();
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 8, 3, 3", "2, 30, 4, 4", "5, 50, 10, 10", "3, 40, 5, 2"})
    void plantedRotationsAreRecoveredAndCertified(int count, int rows, int width, int rank) {
        for (int seed = 0; seed < 20; seed++) {
            Planted planted = Planted.of(count, rows, width, rank, 0, seed);
            OlsResult result = planted.solve();
            assertThat(planted.error(result)).isLessThan(1e-6);
            assertThat(result.residualSumOfSquares()).isBetween(0.0, 1e-10);
            assertThat(result.fitted().values().plus(-1, planted.target()).largestEntry())
                    .isLessThan(1e-5);
            assertThat(result.isGlobalOptimum()).isTrue();
            assertThat(result.solution().warnings()).isEmpty();
        }
    }

    @Test
    void underNoiseTheFitIsNoWorseThanTheTruthAndItsResidualsAreTheUsers() {
        Planted planted = Planted.of(3, 200, 4, 4, 0.5, 1);
        OlsResult result = planted.solve();
        Matrix data =
                Matrix.beside(planted.predictors().stream().map(Table::values).toList());
        assertThat(result.isGlobalOptimum()).isTrue();
        assertThat(result.residualSumOfSquares())
                .isCloseTo(
                        data.dot(data) + planted.target().dot(planted.target()) - 2 * result.objective(), within(1e-8))
                .isLessThan(Math.pow(
                        planted.target()
                                .plus(-1, data.times(Matrix.stacked(planted.rotations())))
                                .norm(),
                        2));
    }

    @Test
    void tooFewRowsAreWarnedOf() {
        assertThat(Planted.of(3, 2, 4, 4, 0, 1).solve().solution().warnings())
                .singleElement()
                .asString()
                .contains("too few to determine");
        assertThat(Planted.of(3, 10, 4, 4, 0, 1).solve().solution().warnings())
                .singleElement()
                .asString()
                .contains("may not be unique");
    }

    @Test
    void rowsAreMatchedByIdAndMismatchesNamed() {
        Table a = Table.of("a", Matrix.ofRows(new double[][] {{1, 0}, {0, 2}, {3, 3}}))
                .withIds(List.of("p", "q", "r"));
        Table y = Table.of("y", Matrix.ofRows(new double[][] {{3, 3}, {0, 1}, {2, 0}}))
                .withIds(List.of("r", "p", "q"));
        assertThat(OTSM.solve(OrthogonalLeastSquares.of(y, List.of(a))).residualSumOfSquares())
                .isLessThan(1e-20);
        assertThatThrownBy(() -> OTSM.solve(OrthogonalLeastSquares.of(y.withIds(List.of("r", "p", "s")), List.of(a))))
                .hasMessageContaining("a lacks these ids of y: s");
        assertThatThrownBy(() -> OTSM.solve(OrthogonalLeastSquares.of(y, List.of(Table.of("b", Matrix.zeros(3, 1))))))
                .hasMessageContaining("b has 1 columns");
    }

    @Test
    void aColumnInLargeUnitsDoesNotLoosenTheCertificate() {
        Planted planted = Planted.of(2, 30, 3, 2, 1, 1);
        Random random = new Random(2);
        Table swollen = Table.of(
                "a0",
                Matrix.beside(List.of(
                        planted.predictors().get(0).values(),
                        Matrix.of(30, 1, (i, j) -> 1e4 * random.nextGaussian()))));
        OlsResult result =
                new Planted(List.of(swollen, planted.predictors().get(1)), List.of(), planted.target()).solve();
        // The fit without that column is feasible too.
        assertThat(result.residualSumOfSquares()).isLessThan(planted.solve().residualSumOfSquares() + 1e-5);
        double gap = result.solution().bound().orElseThrow().value() - result.objective();
        assertThat(result.isGlobalOptimum())
                .isEqualTo(gap
                        <= 1e-8 * Math.max(result.objective(), planted.target().dot(planted.target())));
    }
}
