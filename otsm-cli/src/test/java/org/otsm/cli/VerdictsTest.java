package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.cli.Ran.otsm;
import static org.otsm.cli.Ran.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which a gap that is small beside f is large beside what the user reads. The values are NumPy's, CSDP's or by enumeration. */
class VerdictsTest {
    private static final Path PARTS = Data.fault("verdicts/procrustes-check/parts.csv");

    @TempDir
    Path folder;

    @Test
    void leastSquaresFarFromTheOriginReachesTheLeastSumAndNamesTheCure() {
        JsonNode result = result(
                "ols",
                Data.faults("verdicts/ols-offset", "a1.csv", "a2.csv", "a3.csv"),
                "--target",
                Data.fault("verdicts/ols-offset/y.csv"));
        assertThat(result.at("/details/residualSumOfSquares").asDouble()).isLessThanOrEqualTo(0.2176);
        assertThat(result.at("/quantity/name").asText()).isEqualTo("residual sum of squares");
        assertThat(result.get("explanation").asText())
                .contains("The least residual sum of squares lies between", "centre the columns");
    }

    @Test
    void theSecondComponentIsRightBesideAVariableInLargeUnits() {
        JsonNode result =
                result("maxbet --rank 2", Data.faults("verdicts/second-component", "a.csv", "b.csv", "c.csv"));
        assertThat(result.get("objective").asDouble()).isGreaterThanOrEqualTo(830737143052.0);
        assertThat(result.at("/details/correlations/1/0/2").asDouble()).isCloseTo(0.403, within(5e-4));
        assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
    }

    @Test
    void aLargeMultipleOfTheIdentityHidesNoBetterSigns() {
        JsonNode result = result("solve --blocks 1,1,1,1,1", Data.fault("verdicts/shifted.csv"));
        assertThat(result.get("objective").asDouble()).isEqualTo(2.5e9 + 15);
        assertThat(result.at("/quantity/value").asDouble()).isCloseTo(15, within(1e-12));
    }

    @Test
    void aSlightlyTurnedSpecimenIsNotCertifiedButTheLeastSumIs() throws IOException {
        JsonNode turned = result("procrustes", PARTS, "--check", Data.fault("verdicts/procrustes-check/turned.csv"));
        assertThat(turned.get("verdict").asText()).isNotEqualTo("global-optimum");
        assertThat(turned.at("/quantity/value").asDouble()).isCloseTo(0.00768, within(5e-6));
        assertThat(turned.at("/quantity/limit").asDouble()).isBetween(2.6e-5, 2.654e-5);

        Ran solved = otsm("procrustes --require-global", PARTS, "--out", folder);
        assertThat(solved.status()).isZero();
        assertThat(Ran.read(folder.resolve("result.json"))
                        .at("/details/sumOfSquares")
                        .asDouble())
                .isCloseTo(2.654e-5, within(5e-9));
        String range = "The least sum of squares about the mean lies between 2.6";
        assertThat(solved.out()).contains(range);
        assertThat(Files.readString(folder.resolve("report.html"))).contains(range);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sdp"})
    void aRoughEigenvalueDoesNotEndTheSearch(String solver) {
        JsonNode result = result(
                "maxdiff --rank 3 --solver", solver, Data.faults("verdicts/early-stop", "a.csv", "b.csv", "c.csv"));
        assertThat(result.get("objective").asDouble()).isCloseTo(1320157.12, within(0.005));
        assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
    }

    @Test
    void aRingOfRotationsIsUntwisted() {
        String blocks = String.join(",", Collections.nCopies(150, "2"));
        JsonNode result = result("solve --rank 2 --manifold so --blocks", blocks, Data.fault("verdicts/ring150x2.mtx"));
        assertThat(result.get("objective").asDouble()).isCloseTo(300, within(1e-6));
        assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
    }

    @ParameterizedTest
    @CsvSource({"snippet.csv, '1,1,1'", "shifted.csv, '1,1,1,1,1'"})
    void theManualsOwnCheckOfAWitnessHolds(String file, String blocks) throws IOException, InterruptedException {
        Data.require(Data.succeeds("python3", "-c", "import numpy"), "NumPy");
        Path matrix = Data.fault("verdicts/" + file);
        assertThat(otsm("solve --certificate sdp --blocks", blocks, matrix, "--out", folder.resolve("out"))
                        .status())
                .isZero();
        String manual = Files.readString(Ran.ROOT.resolve("docs/verdicts.md"));
        int start = manual.indexOf("```python") + "```python".length();
        String snippet = manual.substring(start, manual.indexOf("```", start))
                .replace("examples/paper/liu-5-2.csv", matrix.toString());
        Ran checked = Ran.of(new ProcessBuilder("python3", "-c", snippet).directory(folder.toFile()));
        assertThat(checked.status()).as(checked.err()).isZero();
    }
}
