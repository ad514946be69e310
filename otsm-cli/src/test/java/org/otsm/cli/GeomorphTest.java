package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Metadata;
import org.otsm.core.Otsm;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;
import org.otsm.procrustes.Landmarks;
import org.otsm.procrustes.Procrustes;
import org.otsm.procrustes.ProcrustesResult;
import org.otsm.procrustes.format.LandmarkReader;

/** Sliding, splines and ANOVA against geomorph 4.1.0 and RRPP 2.1.2. */
class GeomorphTest {
    private static Path file(String name) {
        return Data.reference("shapes/geomorph/" + name);
    }

    private static JsonNode reference(String pointer) {
        return Ran.read(file("reference.json")).at(pointer);
    }

    @ParameterizedTest
    @CsvSource({"hummingbirds, hummingbirds", "scallopsCurvesOnly, scallops", "scallops, scallops"})
    void theSumsOfSquaresAfterSlidingAreTheRefittedOnes(String name, String data) {
        for (String rule : List.of("bending", "distance")) {
            JsonNode expected = reference("/sliding/" + name
                    + (rule.equals("bending") ? "/bendingEnergy" : "/procrustesDistance") + "/numpy");
            for (int passes : List.of(1, 3, 9)) {
                JsonNode result = Ran.result(
                        "procrustes --scale unit --slide",
                        rule,
                        file(data + ".csv"),
                        "--sliders",
                        file(data + "_curves.csv"),
                        name.equals("scallops") ? List.of("--surface", file("scallops_surface.csv")) : "",
                        passes == 3 ? "" : "--slide-passes " + passes);
                double squares = result.at("/details/sumOfSquares").asDouble();
                assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
                assertThat(squares)
                        .as("%s, %d", rule, passes)
                        .isCloseTo(
                                expected.at("/renormalizedEveryPass/" + passes).asDouble(), withinPercentage(0.2));
                // Sliding by distance drifts too far in nine of geomorph's passes to be compared.
                if (passes == 1 || (passes == 9 && rule.equals("bending"))) {
                    assertThat(squares)
                            .isCloseTo(
                                    expected.at(
                                                    passes == 1
                                                            ? "/refittedSumOfSquares/onePass"
                                                            : "/refittedSumOfSquares/default")
                                            .asDouble(),
                                    withinPercentage(0.2));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plethodon", "scallops"})
    void missingLandmarksAreThoseOfItsSpline(String name) {
        try (Otsm otsm = Otsm.builder().build();
                FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {})) {
            ProcrustesResult result = otsm.solve(
                    Procrustes.of(new LandmarkReader(inputs, warning -> {}).read(List.of(file(name + "_missing.csv"))))
                            .scale(Procrustes.Scale.UNIT)
                            .missing(Procrustes.Missing.SPLINE));
            assertThat(result.sumOfSquares())
                    .isCloseTo(
                            reference("/missing/" + name + "/unitSumOfSquaresAfter")
                                    .asDouble(),
                            withinPercentage(1e-4));
            for (JsonNode expected : reference("/missing/" + name + "/estimates")) {
                int specimen = expected.get("specimen").asInt() - 1;
                double[] estimate = result.alignment()
                        .input()
                        .specimens()
                        .get(specimen)
                        .toRows()[expected.get("landmark").asInt() - 1];
                assertThat(estimate)
                        .containsExactly(
                                IntStream.range(0, estimate.length)
                                        .mapToDouble(j ->
                                                expected.get("estimate").get(j).asDouble())
                                        .toArray(),
                                within(1e-6 * result.alignment().centroidSize(specimen)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"log(Csize)", "species*site", "log(Csize)+species*site", "log(Csize)*species*site"})
    void theAnovaIsThatOfProcDlmWithItsPermutations(String formula) throws IOException {
        List<List<Integer>> orders = Files.readAllLines(file("plethodon_permutations.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .map(place -> Integer.parseInt(place) - 1)
                        .toList())
                .toList();
        JsonNode expected = reference("/anova/unprojected").get(formula + ", type I");
        try (Otsm otsm = Otsm.builder().build();
                FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {})) {
            List<ProcrustesResult.Term> terms = otsm.solve(Procrustes.of(
                                    new LandmarkReader(inputs, warning -> {}).read(List.of(file("plethodon.csv"))))
                            .scale(Procrustes.Scale.UNIT)
                            .metadata(Metadata.read(inputs.sideTable(file("plethodon_groups.csv"))))
                            .anova(formula)
                            .permutations(orders))
                    .anova();
            assertThat(terms).hasSize(expected.size() - 2);
            for (int k = 0; k < terms.size(); k++) {
                assertThat(terms.get(k).term())
                        .isEqualTo(expected.get(k).get("term").asText());
                assertThat(terms.get(k).df())
                        .isEqualTo(expected.get(k).get("df").asInt());
                assertThat(terms.get(k).sumOfSquares())
                        .isCloseTo(expected.get(k).get("SS").asDouble(), withinPercentage(1e-7));
                assertThat(terms.get(k).f()).isCloseTo(expected.get(k).get("F").asDouble(), withinPercentage(1e-7));
                assertThat(terms.get(k).pValue())
                        .isEqualTo(expected.get(k).get("P").asDouble());
            }
        }
    }

    @Test
    void itsOwnPermutationsGiveAboutTheSameP() {
        JsonNode term = Ran.result(
                        "procrustes --scale unit --anova log(size) --permutations 4999", file("plethodon.csv"))
                .at("/details/anova/0");
        assertThat(term.get("term").asText()).isEqualTo("log(size)");
        assertThat(term.get("pValue").asDouble()).isCloseTo(0.115, within(0.017));
    }

    @Test
    void theModelsOfAnEnsembleHaveTheirRmsdAndItsResiduesTheirRmsf() {
        JsonNode expected = reference("/mmcif/1l2y/ca");
        JsonNode details = Ran.result("procrustes", file("1l2y.cif.gz")).get("details");
        assertThat(details.get("rmsd").asDouble())
                .isCloseTo(expected.get("rmsdToMean").asDouble(), within(1e-9));
        IntStream.range(0, 38)
                .forEach(i -> assertThat(details.get("modelRmsd").get(i).asDouble())
                        .isCloseTo(expected.get("rmsdOfModels").get(i).asDouble(), within(1e-8)));
        IntStream.range(0, 20)
                .forEach(k -> assertThat(details.get("rmsf").get(k).asDouble())
                        .isCloseTo(expected.get("rmsf").get(k).asDouble(), within(1e-8)));
    }

    @ParameterizedTest
    @CsvSource({"geomorph/1l2y.cif.gz, cif", "files/1l2y.pdb, pdb"})
    void everyAtomIsWrittenWhereTheFitOfSomeResiduesTakesIt(String name, String ending, @TempDir Path out) {
        Path file = Data.reference("shapes/" + name);
        JsonNode details = Ran.result("procrustes --residues 3..18 --chains A", file, "--out", out)
                .get("details");
        assertThat(details.get("landmarks")).hasSize(16);
        try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {})) {
            LandmarkReader reader = new LandmarkReader(inputs, warning -> {}).atoms(LandmarkReader.Atoms.ALL);
            Landmarks given = reader.read(List.of(file));
            Landmarks moved = reader.read(List.of(out.resolve("superposed." + ending)));
            assertThat(moved.names()).hasSize(304).isEqualTo(given.names());
            assertThat(moved.ids()).isEqualTo(given.ids());
            for (int i = 0; i < 38; i++) {
                JsonNode shift = details.get("translations").get(i);
                Matrix expected = given.specimens()
                        .get(i)
                        .times(Ran.matrix(details.get("rotations").get(i)))
                        .plus(1, Matrix.of(304, 3, (k, j) -> shift.get(j).asDouble()));
                assertThat(moved.specimens().get(i).plus(-1, expected).largestEntry())
                        .isLessThan(0.00051);
            }
        }
    }

    @Test
    void aMorphologikaFileBringsItsOwnClassesAndWireframe(@TempDir Path out) throws IOException {
        JsonNode details = Ran.result(
                        "procrustes --scale unit --group Sex --anova Sex --permutations 99",
                        Data.reference("shapes/files/papionins_morphologika.txt"),
                        "--out",
                        out)
                .get("details");
        assertThat(details.at("/groups/0").asText()).isEqualTo("Male");
        assertThat(details.at("/groups/1").asText()).isEqualTo("Female");
        assertThat(Files.readString(out.resolve("report.html"))).containsPattern("\"Mean shape\"[^}]*\"segments\"");
    }
}
