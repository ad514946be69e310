package org.otsm.cryoem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.otsm.api.Bound;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.linalg.MatrixBuffer;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Witness;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;

class OrientationsTest {
    private static final Otsm OTSM = Otsm.builder().build();
    private static final Simulation CLEAN = OTSM.solve(Simulation.of(Volume.phantom(), 22, Double.POSITIVE_INFINITY));
    private static final CommonLines LINES = OTSM.solve(Detection.of(CLEAN));

    @AfterAll
    static void close() {
        OTSM.close();
    }

    private static CommonLines read(IntBinaryOperator entry, int rays, List<String> warnings) {
        return CommonLines.read(
                Table.of("lines", Matrix.of(22, 22, entry::applyAsInt)), rays, CommonLines.Layout.AUTO, warnings::add);
    }

    @Test
    void cleanProjectionsGiveBackTheirRotations() {
        OrientationResult result = OTSM.solve(Orientations.of(LINES).truth(CLEAN.rotations()));
        assertThat(result.isGlobalOptimum()).isTrue();
        assertThat(result.detectionRate().orElseThrow()).isGreaterThan(0.99);
        assertThat(Matrix.beside(result.rotations())
                        .plus(-1, Matrix.beside(CLEAN.rotations()))
                        .largestEntry())
                .isLessThan(0.01);
    }

    @Test
    void shiftedImagesNeedTheShiftSearch() {
        Images shifted = new Images() {
            @Override
            public int count() {
                return CLEAN.count();
            }

            @Override
            public int size() {
                return CLEAN.size();
            }

            @Override
            public Matrix pixels(int image) {
                return Matrix.of(
                        65,
                        65,
                        (y, x) -> CLEAN.pixels(image)
                                .get(Math.floorMod(y + image % 5 - 2, 65), Math.floorMod(x + image % 3 - 1, 65)));
            }
        };
        ToDoubleFunction<Detection> rate =
                detection -> OTSM.solve(Orientations.of(OTSM.solve(detection)).truth(CLEAN.rotations()))
                        .detectionRate()
                        .orElseThrow();
        assertThat(rate.applyAsDouble(Detection.of(shifted))).isLessThan(0.8);
        assertThat(rate.applyAsDouble(Detection.of(shifted).maxShift(5))).isGreaterThan(0.95);
    }

    @Test
    void bothLayoutsGiveTheSameLinesAndAMisfitIsNamed() {
        List<String> warnings = new ArrayList<>();
        assertThat(read(LINES::ray, 360, warnings).pairs).isDeepEqualTo(LINES.pairs);
        assertThat(read((i, j) -> LINES.ray(i, j) + 1, 360, warnings).pairs).isDeepEqualTo(LINES.pairs);
        assertThat(read((i, j) -> LINES.ray(i, j) == 0 ? 360 : LINES.ray(i, j), 360, warnings).pairs)
                .isDeepEqualTo(LINES.pairs);
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> read(LINES::ray, 72, warnings))
                .hasMessageContaining("row ")
                .hasMessageContaining("does not fit --rays 72");
        assertThatThrownBy(() -> read(LINES::ray, 3600, warnings)).hasMessageContaining("does not fit --rays 3600");
    }

    @Test
    void imagesThatNoLineConnectsToTheRestAreNamed() {
        CommonLines split = CommonLines.of(22, 360, (i, j) -> (i < 2) == (j < 2) && i != 9 ? LINES.ray(i, j) : -1);
        OrientationResult result = OTSM.solve(Orientations.of(split));
        assertThat(result.solution().warnings()).singleElement().asString().endsWith("(3): 1, 2, 10");
        assertThat(result.report().details().get("disconnected")).isEqualTo(List.of("1", "2", "10"));
    }

    @Test
    void viewsFromOneDirectionAreWarnedOf() {
        Random random = new Random(1);
        CommonLines flat = CommonLines.of(40, 360, (i, j) -> (17 * (i + j) + 29 * i + random.nextInt(3)) % 360);
        Solution solution = OTSM.solve(Orientations.of(flat).robust(true)).solution();
        assertThat(solution.warnings()).anyMatch(warning -> warning.contains("collapsed"));
        assertThat(solution.explanation()).contains("only the last weighted problem");
    }

    @Test
    void theBoundOnTheNonzeroPartHoldsForTheWholeMatrix() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            CommonLines lines = CommonLines.of(14, 360, (i, j) -> random.nextInt(360));
            SolveOptions options = SolveOptions.defaults()
                    .withStart("random")
                    .withMaxIterations(seed % 2 == 0 ? 2 : 1000)
                    .withCertificate(seed % 3 == 0 ? "sdp" : "wzl");
            Bound bound = OTSM.solve(Orientations.of(lines), options)
                    .solution()
                    .bound()
                    .orElseThrow();
            Witness witness = bound.witness().orElseThrow();
            double recomputed = OTSM.solve(session -> {
                MatrixBuffer excess = MatrixBuffer.zeros(42, 42);
                witness.excess(new LineOperator(lines, new PairKernels(lines, null), Blocks.uniform(14, 3), session))
                        .multiply(Matrix.identity(42, 42), excess);
                return witness.firstTerm(3)
                        + 7
                                * IntStream.range(0, 3)
                                        .mapToDouble(session.eigen(excess.symmetricPart())::value)
                                        .sum();
            });
            assertThat(bound.value()).isBetween(recomputed, 1.05 * recomputed);
        }
    }

    @Test
    void eulerAnglesGiveBackTheirRotationAlsoAtThePoles() {
        for (double tilt : new double[] {0, 1e-9, 33, 90, 180}) {
            Matrix rotation = new EulerAngles(-140, tilt, 75).rotation();
            assertThat(EulerAngles.of(rotation).rotation().plus(-1, rotation).largestEntry())
                    .isLessThan(1e-14);
        }
    }
}
