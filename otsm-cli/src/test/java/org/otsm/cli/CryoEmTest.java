package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.linalg.Matrix;

class CryoEmTest {
    @TempDir
    Path folder;

    private static Path data(String name) {
        return Data.reference("cryoem/" + name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"clean", "snr1", "snr1_4", "snr1_8"})
    void commonLinesGiveTheReferenceOptimum(String name) {
        JsonNode expected = Ran.read(data("reference.json")).get(name);
        JsonNode result = Ran.result(
                "cryoem --require-global", data("clmatrix_" + name + ".csv"), "--truth", data("rotations_true.csv"));
        assertThat(result.get("objective").asDouble())
                .isCloseTo(expected.get("objective").asDouble(), within(1e-8));
        assertThat(result.at("/details/mse").asDouble())
                .isCloseTo(expected.get("mse").asDouble(), within(1e-8));
        assertThat(result.at("/details/detectionRate").asDouble())
                .isEqualTo(expected.get("rate").asDouble());
    }

    @ParameterizedTest
    @CsvSource({
        "clean.mrcs, 0.9996, 1e-4",
        "snr1.star, 0.921, 1e-3",
        "snr1_4.mrcs, 0.597, 0.02",
        "snr1_8.star, 0.349, 0.3"
    })
    void imagesGiveTheReferenceRatesAndAnAccurateRobustFit(String name, double rate, double error) {
        JsonNode details = Ran.result("cryoem --robust", data("ribo_" + name), "--truth", data("rotations_true.csv"))
                .get("details");
        assertThat(details.get("detectionRate").asDouble()).isGreaterThan(rate - 0.02);
        assertThat(details.get("mse").asDouble()).isLessThan(error);
    }

    /** From these angles relion_project 3.1.3 reproduced all 100 images, each with a correlation above 0.999. */
    @Test
    void theWrittenAnglesAreThoseThatRelionProjectedFrom() throws IOException {
        Ran.result("cryoem", data("ribo_clean.star"), "--truth", data("rotations_true.csv"), "--out", folder);
        List<String> rows = Files.readAllLines(folder.resolve("orientations.star")).stream()
                .filter(line -> line.contains("@"))
                .toList();
        double[][] angles = {{92.3266, 28.0020, 33.4238}, {-65.2106, 75.4105, -167.2245}, {-89.2598, 91.7437, -71.5447}
        };
        for (int i = 0; i < angles.length; i++) {
            assertThat(Pattern.compile(" ")
                            .splitAsStream(rows.get(i))
                            .skip(1)
                            .limit(3)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .containsExactly(angles[i], within(0.01));
        }
        assertThat(rows).hasSize(100).allMatch(row -> row.endsWith(" 0.0 0.0 1"));
    }

    @Test
    void filesOfRelionAndAspireAreRead() {
        Path relion = data("rln_proj_64.star");
        assertThat(Ran.result("cryoem", relion, "--truth", relion)
                        .at("/details/mse")
                        .asDouble())
                .isLessThan(1e-3);
        Ran.otsm("cryoem", data("orient_est_clmatrix.npy")).assertRefused("does not fit --rays 360");
        assertThat(Ran.result(
                                "cryoem --rays 36 --require-global",
                                data("orient_est_clmatrix.npy"),
                                "--truth",
                                data("orient_est_truth.csv"))
                        .at("/details/mse")
                        .asDouble())
                .isLessThan(0.2);
        Ran.otsm("cryoem", data("sample_particles_relion31.star")).assertRefused("sample.mrcs", "line");
    }

    @Test
    void aSimulationIsSolvedAndItsDetectedLinesAgain() {
        Ran.result("simulate --images 30 --snr 4 --out", folder);
        Path out = folder.resolve("out");
        JsonNode first = Ran.result(
                "cryoem", folder.resolve("particles.star"), "--truth", folder.resolve("truth.csv"), "--out", out);
        JsonNode second =
                Ran.result("cryoem", out.resolve("common-lines.csv"), "--truth", out.resolve("orientations.star"));
        assertThat(first.at("/details/mse").asDouble()).isLessThan(0.01);
        assertThat(second.get("objective")).isEqualTo(first.get("objective"));
        assertThat(second.at("/details/mse").asDouble()).isLessThan(1e-12);
    }

    @Test
    void theSavedWeightsAndLinesGiveTheObjectiveThatWasCertified() throws IOException {
        Ran.result("simulate --images 20 --snr 1 --out", folder);
        Path out = folder.resolve("out");
        JsonNode result = Ran.result("cryoem --robust", folder.resolve("particles.star"), "--out", out);
        List<String> weights = Files.readAllLines(out.resolve("line-weights.csv"));
        List<String> rays = Files.readAllLines(out.resolve("common-lines.csv"));
        BiFunction<Integer, Integer, Matrix> line = (i, j) -> {
            double angle = Math.toRadians(Integer.parseInt(rays.get(i).split(",", -1)[j]));
            return Matrix.ofRows(new double[] {Math.cos(angle), Math.sin(angle), 0})
                    .times(Ran.matrix(result.at("/blocks/" + i + "/matrix")));
        };
        double objective = 0;
        double squares = 0;
        for (int i = 0; i < 20; i++) {
            for (int j = 0; j < i; j++) {
                double weight = Double.parseDouble(weights.get(i).split(",", -1)[j]);
                objective += weight * line.apply(i, j).dot(line.apply(j, i));
                squares += weight
                        * Math.pow(line.apply(i, j).plus(-1, line.apply(j, i)).norm(), 2);
            }
        }
        assertThat(result.get("objective").asDouble()).isCloseTo(objective, withinPercentage(1e-10));
        assertThat(result.at("/quantity/value").asDouble()).isCloseTo(squares, withinPercentage(1e-6));
    }

    @Test
    void whereTheMatrixDoesNotFitTheProofIsRandomizedAndSaysSo() throws Exception {
        int images = 1300;
        Random random = new Random(1);
        List<Matrix> views = Stream.generate(() -> Data.gaussian(3, 1, random))
                .map(v -> Matrix.identity(3, 3)
                        .plus(-2 / v.dot(v), v.times(v.transpose()))
                        .times(-1))
                .limit(images)
                .toList();
        int[] next = {0};
        Path lines = Data.npy(
                folder.resolve("lines.npy"),
                () -> {
                    int i = next[0] / images;
                    int j = next[0]++ % images;
                    Matrix r = views.get(i).transposeTimes(views.get(j));
                    return i == j
                            ? -1
                            : Math.floorMod(
                                    Math.round(Math.toDegrees(Math.atan2(r.get(0, 2), -r.get(1, 2))))
                                            + (i < j ? 0 : 180),
                                    360);
                },
                images,
                images);
        JsonNode result = Ran.of(Ran.process("-Xmx100m", "cryoem --json --require-global", lines))
                .json();
        assertThat(result.at("/certificate/evidence").asText()).isEqualTo("randomized");
        assertThat(result.get("objective").asDouble()).isCloseTo(images * (images - 1) / 2.0, withinPercentage(0.01));
    }
}
