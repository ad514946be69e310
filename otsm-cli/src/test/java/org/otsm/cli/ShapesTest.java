package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Procrustes analysis against R's shapes, FactoMineR and vegan, and on files as they are found. */
class ShapesTest {
    @TempDir
    Path folder;

    private static JsonNode reference(String part) {
        return Ran.read(Data.reference("shapes/reference.json")).get(part);
    }

    private static void assertAgrees(JsonNode actual, JsonNode expected) {
        assertThat(actual.asDouble()).isCloseTo(expected.asDouble(), withinPercentage(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gorf", "gorm", "digit3", "macm", "dna", "mice", "gorf_mirrored", "trpcage_1l2y_ca"})
    void sumsOfSquaresDistancesAndComponentsAreThoseOfProcGpa(String name) {
        JsonNode runs = reference("shapes_procGPA").get(name).get("runs");
        assertThat(runs).hasSize(4);
        for (Map.Entry<String, JsonNode> run : runs.properties()) {
            JsonNode result = Ran.result(
                    "procrustes",
                    Data.reference("shapes/" + name + ".csv"),
                    run.getKey().contains("scale=true") ? "--scale optimal" : "",
                    run.getKey().contains("reflect=true") ? "--reflect" : "");
            JsonNode details = result.get("details");
            JsonNode expected = run.getValue();
            assertThat(result.get("verdict").asText()).as(run.getKey()).isEqualTo("global-optimum");
            assertAgrees(details.get("sumOfSquares"), expected.get("ss"));
            assertAgrees(details.get("rmsRho"), expected.at("/numpy/rmsrho_of_aligned"));
            assertThat(100 * details.at("/explainedVariance/1").asDouble())
                    .isCloseTo(expected.at("/percent_pc123/1").asDouble(), within(1e-3));
            assertThat(details.get("reflected").toString().replace("\"", ""))
                    .isEqualTo(expected.at("/numpy/reflected_specimens").toString());
        }
    }

    @Test
    void paddedPanelsLeaveTheResidualOfFactoMineR() {
        JsonNode wine = reference("factominer_GPA_wine");
        List<Path> files = wine.get("files")
                .valueStream()
                .map(name -> Data.reference("shapes/" + name.asText()))
                .toList();
        assertAgrees(
                Ran.result("procrustes --reflect", files).at("/details/residualPercent"),
                wine.at("/runs/scale=false/residual_percent"));
        assertAgrees(
                Ran.result("procrustes --reflect --scale optimal", files).at("/details/residualPercent"),
                wine.at("/runs/scale=true/residual_percent"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "none scale=false,symmetric=false",
                "optimal scale=true,symmetric=false",
                "unit scale=false,symmetric=true"
            })
    void twoConfigurationsAreVegansOrdinaryAnalysis(String scale, String run) throws IOException {
        JsonNode expected = reference("vegan_procrustes").get("runs").get(run);
        List<String> lines = Files.readAllLines(Data.example("gorillas/gorf.csv"));
        List<Path> files = Stream.of(1, 2)
                .map(k -> Data.write(
                        folder.resolve("skull" + k + ".csv"),
                        "landmark,x,y\n"
                                + lines.stream()
                                        .filter(line -> line.startsWith(k + ","))
                                        .map(line -> line.substring(2) + "\n")
                                        .collect(Collectors.joining())))
                .toList();
        JsonNode details = Ran.result("procrustes --scale", scale, files).get("details");
        assertAgrees(details.get("sumOfSquares"), expected.get("ss"));
        assertAgrees(details.at("/rotations/1/0/1"), expected.at("/rotation/0/1"));
        if (!scale.equals("unit")) {
            assertAgrees(details.at("/translations/1/0"), expected.at("/translation/0"));
        }
        assertThat(Ran.otsm("procrustes", files).out())
                .contains("skull2 was moved onto skull1", "8 landmarks in 2 dimensions");
    }

    @ParameterizedTest
    @CsvSource({
        "Shapes.tps,15,17,2",
        "curves_only.TPS,3,64,2",
        "Phacops_flat_20230619.tps,144,21,3",
        "RohlfSlice1990Mosq.nts,127,18,2",
        "papionins_morphologika.txt,95,31,3",
        "forewing_2d_20260112.csv,120,20,2",
        "1LCD.pdb,3,51,3",
        "1l2y.pdb,38,20,3",
        "1LCD.pdb --atoms all,3,989,3",
        "bee_wings.TPS --missing drop-specimen --ignore-scale,443,9,2"
    })
    void realFilesLoad(String command, int specimens, int landmarks, int dimensions) {
        String file = command.replaceFirst(" .*", "");
        Ran ran = Ran.otsm(
                "procrustes --require-global",
                Data.reference("shapes/files/" + file),
                command.substring(file.length()));
        assertThat(ran.out())
                .contains(specimens + " specimens, " + landmarks + " landmarks in " + dimensions + " dimensions");
        assertThat(ran.status()).isZero();
    }

    @Test
    void faultyRealFilesAreRefusedWithSpecimenAndLine() {
        Path bees = Data.reference("shapes/files/bee_wings.TPS");
        Ran.otsm("procrustes", bees).assertRefused("line 3178", "specimen 246");
        Ran.otsm("procrustes --missing drop-specimen", bees).assertRefused("SCALE", "--ignore-scale");
        Ran.otsm("procrustes", Data.reference("shapes/files/allo2.tps")).assertRefused("line 14", "specimen 1");
    }

    @Test
    void whatWasWrittenIsReadBackAndTheSameDataAlignAsBefore() {
        Path skulls = Data.example("gorillas/gorf.csv");
        JsonNode first = Ran.result("procrustes --scale optimal", skulls, "--out", folder)
                .get("details");
        List<JsonNode> others = List.of(
                Ran.result("align", folder.resolve("result.json"), skulls),
                Ran.result("procrustes", folder.resolve("aligned.tps")),
                Ran.result("procrustes", folder.resolve("aligned.csv")));
        for (JsonNode other : others) {
            assertThat(other.at("/details/ids")).isEqualTo(first.get("ids"));
            assertThat(Ran.matrix(other.at("/details/aligned/29"))
                            .plus(-1, Ran.matrix(first.at("/aligned/29")))
                            .largestEntry())
                    .isLessThan(1e-6);
        }
        assertThat(Ran.result("procrustes --scale optimal", skulls, "--check", folder.resolve("result.json"))
                        .get("verdict")
                        .asText())
                .isEqualTo("global-optimum");
        assertThat(Ran.result("procrustes", skulls, Data.example("gorillas/gorm.csv"))
                        .at("/details/ids/30")
                        .asText())
                .isEqualTo("gorm:1");
    }

    @Test
    void aHundredThousandSpecimensAreCertifiedInOneGigabyte() throws Exception {
        Random random = new Random(1);
        double[] shape = random.doubles(150).toArray();
        int[] next = {0};
        Path file = Data.npy(
                folder.resolve("shapes.npy"), () -> shape[next[0]++ % 150] + 0.1 * random.nextDouble(), 100_000, 50, 3);
        Ran ran = Ran.of(Ran.process("-Xmx1g", "procrustes --require-global", file));
        assertThat(ran.status()).as(ran.err()).isZero();
    }
}
