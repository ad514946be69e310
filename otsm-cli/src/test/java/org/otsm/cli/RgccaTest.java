package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.linalg.Matrix;

/** Multi-set analyses against RGCCA 3.0.3 and R's cancor. */
class RgccaTest {
    private static final double AGREEMENT = 1e-7;

    @TempDir
    Path folder;

    private static JsonNode reference() {
        return Ran.read(Data.reference("multiset/reference.json"));
    }

    private List<Path> files(String dataset, JsonNode blocks, boolean gaps) throws IOException {
        List<Path> files = new ArrayList<>();
        for (JsonNode block : blocks) {
            Path file = Data.reference("multiset/" + dataset + "/" + block.asText() + ".csv");
            List<String> lines = new ArrayList<>(Files.readAllLines(file));
            if (gaps && block.asText().equals("agriculture")) {
                List.of(2, 31, 34).forEach(row -> lines.set(row, lines.get(row).replaceFirst("[^,]*$", "")));
            } else if (gaps && block.asText().equals("politic")) {
                lines.set(5, lines.get(5).replaceAll(",[^,]*", ",NA"));
            }
            files.add(Files.write(folder.resolve(file.getFileName()), lines));
        }
        return files;
    }

    @Test
    void everyCaseAgrees() throws IOException {
        assertThat(reference().get("cases").size()).isGreaterThan(100);
        for (JsonNode expected : reference().get("cases")) {
            JsonNode blocks = expected.get("blocks");
            boolean gaps = expected.get("missing").asBoolean();
            JsonNode result = Ran.result(
                    expected.at("/connection/0/0").asInt() == 0 ? "maxdiff" : "maxbet",
                    files(expected.get("dataset").asText(), blocks, gaps),
                    "--design",
                    Data.csv(folder.resolve("design.csv"), Ran.matrix(expected.get("connection"))),
                    "--tau",
                    IntStream.range(0, blocks.size())
                            .mapToObj(i -> blocks.get(i).asText() + "="
                                    + expected.get("tau").get(i))
                            .collect(Collectors.joining(",")),
                    "--block-scale",
                    expected.get("scale_block").asText(),
                    expected.get("scale").asBoolean() ? "--scale" : "",
                    expected.get("bias").asBoolean() ? "" : "--unbiased",
                    gaps ? "--missing mean" : "");
            String id = expected.get("id").asText();
            assertThat(result.get("objective").asDouble())
                    .as(id)
                    .isCloseTo(expected.get("f_from_rgcca").asDouble(), withinPercentage(100 * AGREEMENT));
            assertThat(result.get("verdict").asText()).as(id).isEqualTo("global-optimum");
            if (expected.get("weights_comparable").asBoolean()) {
                compareComponents(id, result.get("details"), expected);
            } else {
                assertThat(result.get("warnings").toString()).contains("trivially 1");
            }
        }
    }

    private static void compareComponents(String id, JsonNode details, JsonNode expected) {
        Function<JsonNode, Matrix> column =
                values -> Matrix.of(values.size(), 1, (i, j) -> values.get(i).asDouble());
        JsonNode first = details.at("/blocks/0");
        double sign = Math.signum(Ran.matrix(first.get("weights"))
                .dot(column.apply(expected.get("weights").get(first.get("name").asText()))));
        // RGCCA's own weights are this far from converged, as the reference records.
        double allowed = AGREEMENT + expected.get("rel_diff_weights").asDouble();
        for (JsonNode block : details.get("blocks")) {
            String name = block.get("name").asText();
            Matrix weights = column.apply(expected.get("weights").get(name));
            assertThat(Ran.matrix(block.get("weights")).plus(-sign, weights).largestEntry())
                    .as("%s, weights", id)
                    .isLessThan(allowed * weights.norm());
            Matrix scores = Ran.matrix(block.get("scores"));
            assertThat(scores.rowRange(0, 3)
                            .plus(
                                    -sign,
                                    column.apply(expected.get("scores_first3").get(name)))
                            .largestEntry())
                    .as("%s, scores", id)
                    .isLessThan(allowed * scores.largestEntry());
            assertThat(block.at("/explainedVariance/0").asDouble())
                    .as(id)
                    .isCloseTo(expected.get("AVE_X").get(name).asDouble(), within(allowed));
        }
        assertThat(details.at("/outerExplainedVariance/0").asDouble())
                .as(id)
                .isCloseTo(expected.get("AVE_outer").asDouble(), within(allowed));
        assertThat(details.at("/innerExplainedVariance/0").asDouble())
                .as(id)
                .isCloseTo(expected.get("AVE_inner").asDouble(), within(allowed));
    }

    @Test
    void twoJointComponentsAreAtLeastAsGoodAsDeflatedOnes() throws IOException {
        for (Map.Entry<String, JsonNode> dataset : reference().get("deflation").properties()) {
            JsonNode expected = dataset.getValue();
            double objective = Ran.result(
                            "maxdiff", files(dataset.getKey(), expected.get("blocks"), false), "--scale --rank 2")
                    .get("objective")
                    .asDouble();
            assertThat(objective).isCloseTo(expected.at("/numpy_joint_r2/f").asDouble(), withinPercentage(1e-9));
            assertThat(objective)
                    .isGreaterThan(expected.get("f_of_rgcca_weights").asDouble() - 1e-9);
        }
    }

    @Test
    void twoBlocksWithTauZeroAreClassicalCca() {
        JsonNode cancor = reference().get("cancor");
        JsonNode details = Ran.result(
                        "maxdiff",
                        Data.example("lifecyclesavings/pop.csv"),
                        Data.example("lifecyclesavings/oec.csv"),
                        "--tau 0 --rank 2")
                .get("details");
        for (int k = 0; k < 2; k++) {
            assertThat(details.at("/correlations/" + k + "/0/1").asDouble())
                    .isCloseTo(cancor.get("cor").get(k).asDouble(), within(1e-12));
            for (int block = 0; block < 2; block++) {
                Matrix expected = Ran.matrix(cancor.get(block == 0 ? "xcoef" : "ycoef"))
                        .columnRange(k, k + 1)
                        .times(Math.sqrt(50));
                Matrix weights =
                        Ran.matrix(details.at("/blocks/" + block + "/weights")).columnRange(k, k + 1);
                assertThat(weights.plus(-Math.signum(weights.dot(expected)), expected)
                                .largestEntry())
                        .isLessThan(1e-10);
            }
        }
    }
}
