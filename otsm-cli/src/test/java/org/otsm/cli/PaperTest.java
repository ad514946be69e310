package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.cli.Ran.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of Won, Zhou and Lange, against their recomputation in NumPy. */
class PaperTest {
    private static List<JsonNode> cases() {
        return Ran.read(Data.reference("paper/expected.json"))
                .get("cases")
                .valueStream()
                .toList();
    }

    private static List<Object> problem(JsonNode example) {
        String criterion = example.get("criterion").asText();
        String rank = "--rank " + example.get("rank");
        if (example.get("data").asText().equals("portwine")) {
            return List.of(
                    criterion,
                    IntStream.rangeClosed(1, 4)
                            .mapToObj(k -> Data.reference("paper/portwine/assessor" + k + ".csv"))
                            .toList(),
                    rank);
        }
        return List.of(
                "solve",
                Data.example("paper/" + example.get("data").asText() + ".csv"),
                "--blocks "
                        + example.get("blocks")
                                .valueStream()
                                .map(JsonNode::asText)
                                .collect(Collectors.joining(",")),
                rank,
                criterion.equals("maxdiff") ? "--zero-diagonal" : "");
    }

    /** Where the reference's lww1 ends at a local optimum, it does so by the signs of LAPACK's eigenvectors. */
    private static boolean dependsOnSigns(String start, JsonNode example) {
        return start.equals("lww1")
                && example.at("/pba/lww1/objective").asDouble()
                        < example.get("best").asDouble() - 1e-6;
    }

    @ParameterizedTest
    @ValueSource(strings = {"ojalgo", "openblas"})
    void algorithm1GivesThePapersObjectivesVerdictsAndEigenvalues(String backend) {
        int rows = 0;
        for (JsonNode example : cases()) {
            for (Map.Entry<String, JsonNode> run : example.get("pba").properties()) {
                if (dependsOnSigns(run.getKey(), example)) {
                    continue;
                }
                JsonNode expected = run.getValue();
                List<Object> command = List.of(
                        problem(example), "--solver pba --alpha 1000 --backend", backend, "--init", run.getKey());
                JsonNode wzl = result(command, "--certificate wzl");
                assertThat(wzl.get("objective").asDouble())
                        .as("%s", command)
                        .isCloseTo(expected.get("objective").asDouble(), withinPercentage(1e-8));
                assertThat(wzl.get("verdict").asText())
                        .as("%s", command)
                        .matches(expected.get("certified").asBoolean() ? "global-optimum" : "stationary|not-global");
                assertThat(wzl.at("/certificate/minEigenvalue").asDouble(Double.NaN))
                        .isCloseTo(expected.get("wzlMinEigenvalue").asDouble(), within(1e-5));
                assertThat(wzl.get("upperBound").asDouble())
                        .isGreaterThanOrEqualTo(example.get("relaxation").asDouble() - 1e-8);
                // The other two starts are not unique on these data.
                if (run.getKey().matches("eye|tb")) {
                    assertThat(wzl.at("/solver/iterations").asInt())
                            .as("%s", command)
                            .isEqualTo(expected.get("sweeps").asInt());
                }
                JsonNode liu = result(command, "--certificate liu");
                double least = expected.get("liuMinEigenvalue").asDouble();
                assertThat(liu.at("/certificate/minEigenvalue").asDouble(Double.NaN))
                        .isCloseTo(least, within(1e-4));
                assertThat(liu.get("verdict").asText().equals("global-optimum")).isEqualTo(least == 0);
                rows++;
            }
        }
        assertThat(rows).isEqualTo(50);
    }

    @Test
    void withNoOptionsEveryCaseReachesItsBestAndIsCertified() {
        assertThat(cases()).hasSize(17).allSatisfy(example -> {
            JsonNode result = result(problem(example));
            double best = example.get("best").asDouble();

            assertThat(result.get("objective").asDouble()).isCloseTo(best, withinPercentage(1e-7));
            assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
            assertThat(result.get("upperBound").asDouble()).isCloseTo(best, withinPercentage(1e-6));
        });
    }

    @Test
    void theRelaxationBoundsLiusSecondExampleAsCsdpDoes() {
        JsonNode result = result("solve", Data.example("paper/liu-5-2.csv"), "--blocks 2,2,2 --certificate sdp");
        assertThat(result.get("upperBound").asDouble()).isCloseTo(189.48820, within(5e-6));
    }

    @Test
    void theLocalMaximumOfLiusFirstExampleIsProvedNotGlobal() {
        JsonNode result = result(
                "solve", Data.example("paper/liu-5-1.csv"), "--blocks 2,3 --solver pba --init eye --certificate wzl");
        assertThat(result.get("objective").asDouble()).isCloseTo(7.05061690091, within(1e-9));
        assertThat(result.get("verdict").asText()).isEqualTo("not-global");
    }
}
