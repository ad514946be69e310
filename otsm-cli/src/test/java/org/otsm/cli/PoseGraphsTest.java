package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public benchmarks of pose graphs, against costs that SciPy certified. */
class PoseGraphsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "CSAIL",
                "MIT",
                "city10000",
                "cubicle",
                "intel",
                "kitti_05",
                "manhattan",
                "parking-garage",
                "smallGrid3D",
                "sphere2500",
                "sphere_bignoise_vertex3",
                "torus3D"
            })
    void bothWeightingsAreCertifiedAtTheKnownCost(String name) throws IOException, InterruptedException {
        Path file = Data.reference("graphs/" + name + ".g2o.gz");
        JsonNode known =
                Ran.read(Data.reference("graphs/reference.json")).get("graphs").get(name + ".g2o.gz");
        requireOptimum(
                Ran.result("sync --weights information", file),
                known.get("information").asDouble());
        JsonNode result = Ran.of(Ran.process("-Xmx512m", "sync --json", file)).json();
        requireOptimum(result, known.get("unit").asDouble());
        assertThat(result.at("/details/nodes")).isEqualTo(known.get("nodes"));
        assertThat(result.at("/details/edges")).isEqualTo(known.get("edges"));
    }

    private static void requireOptimum(JsonNode result, double cost) {
        assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
        assertThat(result.at("/details/cost").asDouble()).isCloseTo(cost, within(1e-8 * cost));
        assertThat(result.at("/details/costLowerBound").asDouble()).isBetween(cost * (1 - 1e-6), cost * (1 + 1e-9));
    }

    @Test
    void theStoredProofIsVerifiedAgainstItsGraphAndNoOther(@TempDir Path out) {
        Path graph = Data.reference("graphs/MIT.g2o.gz");
        Ran.result("sync", graph, "--out", out);
        assertThat(Ran.otsm("verify", out.resolve("result.json"), graph).status())
                .isZero();
        assertThat(Ran.otsm("verify", out.resolve("result.json"), Data.reference("graphs/intel.g2o.gz"))
                        .status())
                .isNotZero();
    }
}
