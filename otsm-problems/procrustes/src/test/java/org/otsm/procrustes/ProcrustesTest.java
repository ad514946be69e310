package org.otsm.procrustes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.InputException;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.linalg.Matrix;
import org.otsm.core.Otsm;

class ProcrustesTest {
    private static final Otsm OTSM = Otsm.builder().build();

    @AfterAll
    static void close() {
        OTSM.close();
    }

    private static Matrix gaussian(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    /** Returns a shape turned in every coordinate plane, and shifted. */
    private static Matrix moved(Matrix shape, Random random) {
        Matrix turned = shape;
        for (int axis = 0; axis < 3 * shape.columns(); axis++) {
            int p = axis % shape.columns();
            int q = (p + 1) % shape.columns();
            double angle = random.nextDouble(7);
            Matrix x = turned;
            turned = Matrix.of(
                    x.rows(),
                    x.columns(),
                    (k, j) -> j == p
                            ? Math.cos(angle) * x.get(k, p) - Math.sin(angle) * x.get(k, q)
                            : j == q ? Math.sin(angle) * x.get(k, p) + Math.cos(angle) * x.get(k, q) : x.get(k, j));
        }
        double shift = 10 * random.nextGaussian();
        return turned.plus(shift, Matrix.of(shape.rows(), shape.columns(), (k, j) -> j + 1));
    }

    private static List<Matrix> copies(Matrix shape, int count, double noise, Random random) {
        return Stream.generate(() -> moved(shape.plus(noise, gaussian(shape.rows(), shape.columns(), random)), random))
                .limit(count)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Matrix mirrored(Matrix shape) {
        return Matrix.of(shape.rows(), shape.columns(), (k, j) -> j == 0 ? -shape.get(k, j) : shape.get(k, j));
    }

    private static ProcrustesResult solve(List<Matrix> specimens) {
        return OTSM.solve(Procrustes.of(Landmarks.of(specimens)));
    }

    private static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual.plus(-1, expected).largestEntry()).isLessThan(tolerance);
    }

    @ParameterizedTest
    @EnumSource(Procrustes.Scale.class)
    void scaleRotationAndTranslationGiveTheAlignedCoordinatesAndSoDoesTheTemplate(Procrustes.Scale scale) {
        Random random = new Random(1);
        for (int count : List.of(2, 3, 300)) {
            for (int d : List.of(2, 3, 5)) {
                Landmarks landmarks = Landmarks.of(copies(gaussian(20, d, random), count, 0.3, random));
                ProcrustesResult result = OTSM.solve(Procrustes.of(landmarks).scale(scale));
                Alignment again = OTSM.solve(result.template().align(landmarks, Procrustes.Missing.FAIL));
                assertThat(result.isGlobalOptimum()).isTrue();
                assertThat(result.solution().explanation().contains("final scales"))
                        .isEqualTo(scale == Procrustes.Scale.OPTIMAL);
                Alignment fit = result.alignment();
                for (int i = 0; i < count; i++) {
                    Matrix expected = landmarks
                            .specimens()
                            .get(i)
                            .times(fit.rotation(i))
                            .times(fit.scale(i))
                            .plus(1, Matrix.of(20, 1, (k, j) -> 1).times(fit.translation(i)));
                    assertClose(fit.aligned(i), expected, 1e-11);
                    assertClose(again.aligned(i), expected, 1e-6);
                    assertThat(fit.rotation(i).determinant()).isCloseTo(1, within(1e-12));
                }
            }
        }
    }

    @Test
    void theAlignedCoordinatesDependOnNeitherTheStartNorThePoseOfTheInput() {
        Random random = new Random(2);
        List<Matrix> specimens = copies(gaussian(7, 3, random), 12, 0.2, random);
        ProcrustesResult first = solve(specimens);
        ProcrustesResult second = OTSM.solve(
                Procrustes.of(Landmarks.of(
                        specimens.stream().map(x -> moved(x, random)).toList())),
                SolveOptions.defaults().withStart("random"));
        IntStream.range(0, 12)
                .forEach(i -> assertClose(
                        second.alignment().aligned(i), first.alignment().aligned(i), 1e-6));
    }

    @Test
    void collinearPlanarAndCoincidentLandmarksFitExactlyByProperRotations() {
        Random random = new Random(3);
        Matrix full = gaussian(6, 3, random);
        List<Matrix> shapes = List.of(
                Matrix.of(6, 3, (k, j) -> j == 0 ? full.get(k, 0) : 0),
                Matrix.of(6, 3, (k, j) -> j < 2 ? full.get(k, j) : 0),
                Matrix.of(6, 3, (k, j) -> full.get(k / 2, j)),
                Matrix.of(6, 2, (k, j) -> k));
        for (Matrix shape : shapes) {
            for (int count : List.of(2, 20)) {
                for (boolean reflect : List.of(false, true)) {
                    ProcrustesResult result = OTSM.solve(Procrustes.of(Landmarks.of(copies(shape, count, 0, random)))
                            .reflect(reflect));
                    assertThat(result.isGlobalOptimum()).isTrue();
                    assertThat(result.rmsRho()).isLessThan(1e-7);
                    assertThat(result.mirrored()).isEmpty();
                    assertThat(result.alignment().outliers()).isEmpty();
                    IntStream.range(0, count)
                            .forEach(i -> assertThat(
                                            result.alignment().rotation(i).determinant())
                                    .isCloseTo(1, within(1e-12)));
                }
            }
        }
    }

    @Test
    void twoCollinearShapesAreAsFarApartAsTheAngleBetweenThem() {
        ProcrustesResult result = solve(List.of(
                Matrix.ofRows(new double[][] {{-1, 0}, {0, 0}, {1, 0}}),
                Matrix.ofRows(new double[][] {{0, -1}, {0, -1}, {0, 2}})));
        assertThat((Double) result.report().details().get("distance")).isCloseTo(Math.PI / 6, within(1e-12));
        assertThat(result.sumOfSquares()).isCloseTo(2, within(1e-12));
    }

    @Test
    void aSpecimenThatIsOnePointHasNoDistanceAndCannotBeScaled() {
        Random random = new Random(4);
        List<Matrix> specimens = copies(gaussian(5, 2, random), 4, 0.1, random);
        specimens.set(2, Matrix.of(5, 2, (k, j) -> 0.1));
        ProcrustesResult result = solve(specimens);
        assertThat(result.alignment().distance(2)).isNaN();
        assertThat(result.solution().warnings()).singleElement().asString().contains("coincide", ": 3");
        assertThatThrownBy(
                        () -> OTSM.solve(Procrustes.of(Landmarks.of(specimens)).scale(Procrustes.Scale.UNIT)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("coincide");
    }

    @Test
    void mirroredSpecimensInSpaceAreNamedAndLeaveTheBoundOpenUnlessTheyMayReflect() {
        Random random = new Random(5);
        List<Matrix> specimens = copies(gaussian(10, 3, random), 15, 0.05, random);
        List.of(0, 6).forEach(i -> specimens.set(i, mirrored(specimens.get(i))));
        ProcrustesResult proper = solve(specimens);
        assertThat(proper.verdict()).isEqualTo(Verdict.STATIONARY);
        assertThat(proper.mirrored()).containsExactly(0, 6);
        assertThat(proper.solution().explanation()).contains("a reflection would fit better");

        assertThat(solve(specimens.subList(0, 3)).mirrored()).containsExactly(0);
        assertThat(solve(specimens.subList(0, 2)).solution().iterations()).isLessThan(4);
        assertThat(solve(specimens.subList(0, 2)).isGlobalOptimum()).isTrue();

        ProcrustesResult free =
                OTSM.solve(Procrustes.of(Landmarks.of(specimens)).reflect(true));
        assertThat(free.isGlobalOptimum()).isTrue();
        assertThat(free.report().details().get("reflected")).isEqualTo(List.of("1", "7"));
        assertThat(free.objective())
                .isLessThanOrEqualTo(proper.solution().bound().orElseThrow().value());
    }

    @Test
    void missingLandmarksAreNamedDroppedOrEstimated() {
        Random random = new Random(6);
        List<Matrix> whole = copies(gaussian(8, 3, random), 6, 0, random);
        Landmarks gapped = Landmarks.of(IntStream.range(0, 6)
                .mapToObj(i -> Matrix.of(
                        8,
                        3,
                        (k, j) -> k == i && j == 1 ? Double.NaN : whole.get(i).get(k, j)))
                .toList());
        assertThatThrownBy(() -> OTSM.solve(Procrustes.of(gapped)))
                .hasMessageContaining("specimen 2 lacks landmark 2")
                .hasMessageContaining("--missing");
        assertThatThrownBy(() -> OTSM.solve(Procrustes.of(gapped).missing(Procrustes.Missing.DROP_SPECIMEN)))
                .hasMessageContaining("no specimen is complete");
        assertThat(OTSM.solve(Procrustes.of(gapped).missing(Procrustes.Missing.DROP_LANDMARK))
                        .alignment()
                        .input()
                        .names())
                .containsExactly("7", "8");
        Landmarks estimated = OTSM.solve(Procrustes.of(gapped).missing(Procrustes.Missing.ESTIMATE))
                .alignment()
                .input();
        IntStream.range(0, 6).forEach(i -> assertClose(estimated.specimens().get(i), whole.get(i), 1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 40})
    void allComponentsTogetherGiveBackTheSpecimens(int count) {
        Random random = new Random(7);
        ProcrustesResult result = solve(copies(gaussian(5, 2, random), count, 0.1, random));
        ShapeComponents components = result.components();
        assertThat(components.count()).isEqualTo(Math.min(count - 1, 2 * 5 - 3));
        Matrix scores = components.scores(components.count());
        Matrix rebuilt = result.alignment().mean();
        for (int k = 0; k < components.count(); k++) {
            rebuilt = rebuilt.plus(scores.get(3, k), components.direction(k));
            assertThat(scores.columnDot(k, scores, k) / (count - 1)).isCloseTo(components.variance(k), within(1e-12));
        }
        assertClose(rebuilt, result.alignment().aligned(3), 1e-7);
    }

    @Test
    void specimensOfVeryUnequalSizesKeepTheDigitsOfTheirObjective() {
        Random random = new Random(8);
        for (int trial = 0; trial < 20; trial++) {
            List<Matrix> pair = List.of(gaussian(5, 3, random), gaussian(5, 3, random));
            Function<List<Matrix>, ProcrustesResult> fit = specimens ->
                    OTSM.solve(Procrustes.of(Landmarks.of(specimens)).reflect(true));
            ProcrustesResult unequal = fit.apply(List.of(pair.get(0).times(1e12), pair.get(1)));
            assertThat(unequal.objective() / 1e12).isCloseTo(fit.apply(pair).objective(), withinPercentage(1e-10));
            assertThat(unequal.isGlobalOptimum()).isTrue();
        }
    }
}
