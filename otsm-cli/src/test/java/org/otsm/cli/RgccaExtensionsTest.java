package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;
import org.otsm.multiset.Multiset;
import org.otsm.multiset.MultisetResult;

/** τ, responses, covariates, folds, resamples and sparsity against RGCCA 3.0.3. */
class RgccaExtensionsTest {
    private static final double AGREEMENT = 1e-7;

    /** The reference's own weights are converged only so far, as its notes record. */
    private static final double WEIGHTS = 1e-6;

    @TempDir
    Path folder;

    private static JsonNode cases(String kind, int count) {
        JsonNode cases = Ran.read(Data.reference("multiset/extensions.json")).get(kind);
        assertThat(cases).hasSize(count);
        return cases;
    }

    private static String dataset(JsonNode expected) {
        return expected.get("id").asText().split("/", -1)[0];
    }

    private static List<Path> files(JsonNode expected) {
        List<Path> files = new ArrayList<>();
        expected.get("blocks").forEach(block -> {
            if (!block.asText().equals("class")) {
                files.add(Data.reference("multiset/" + dataset(expected) + "/" + block.asText() + ".csv"));
            }
        });
        return files;
    }

    private static Path metadata(JsonNode expected) {
        return Data.reference(
                switch (dataset(expected)) {
                    case "russett" -> "multiset/russett-regime.csv";
                    case "doubs" -> "multiset/doubs/xy.csv";
                    default -> "multiset/nutrimouse/labels.csv";
                });
    }

    private static String byBlock(JsonNode values) {
        return values.properties().stream()
                .filter(entry -> !entry.getKey().equals("class"))
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(","));
    }

    /** Runs a case, and compares its objective and the weights of its blocks. */
    private static JsonNode agreed(JsonNode expected, Object... options) {
        String id = expected.get("id").asText();
        JsonNode result = Ran.result(
                "maxdiff --scale",
                files(expected),
                expected.at("/options/scale_block").isTextual() ? "--block-scale inertia" : "",
                List.of(options));
        assertThat(result.get("objective").asDouble())
                .as(id)
                .isCloseTo(expected.get("objective").asDouble(), withinPercentage(100 * AGREEMENT));
        for (JsonNode block : result.at("/details/blocks")) {
            if (expected.get("weights").has(block.get("name").asText())) {
                Matrix weights = weights(expected, block);
                assertThat(Ran.matrix(block.get("weights"))
                                .plus(-sign(expected, result), weights)
                                .largestEntry())
                        .as(id)
                        .isLessThan(WEIGHTS * weights.norm());
            }
        }
        return result;
    }

    private static Matrix weights(JsonNode expected, JsonNode block) {
        JsonNode own = expected.get("weights").get(block.get("name").asText());
        return Matrix.of(
                block.get("variables").size(),
                1,
                (j, k) -> own.path(block.get("variables").get(j).asText()).asDouble(0));
    }

    private static double sign(JsonNode expected, JsonNode result) {
        JsonNode first = result.at("/details/blocks/0");
        return Math.signum(Ran.matrix(first.get("weights")).dot(weights(expected, first)));
    }

    @Test
    void theOptimalTauIsThatOfCorpcor() {
        for (JsonNode expected : cases("optimal_tau", 10)) {
            JsonNode result = agreed(expected, "--tau optimal");
            assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
            result.at("/details/blocks")
                    .forEach(block -> assertThat(block.get("tau").asDouble())
                            .isCloseTo(
                                    expected.get("tau_corpcor")
                                            .get(block.get("name").asText())
                                            .asDouble(),
                                    within(1e-11)));
        }
    }

    @Test
    void aClassIsOneMoreBlockWithRgccasScores() {
        for (JsonNode expected : cases("factor_response", 5)) {
            String id = expected.get("id").asText();
            JsonNode result = agreed(
                    expected,
                    "--metadata",
                    metadata(expected),
                    "--response",
                    id.split("/", -1)[1],
                    "--tau",
                    byBlock(expected.get("tau")),
                    id.contains("design")
                            ? List.of(
                                    "--design",
                                    Data.csv(folder.resolve("design.csv"), Ran.matrix(expected.get("connection"))))
                            : "");
            assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
            for (int i = 0; i < expected.get("n").asInt(); i++) {
                assertThat(sign(expected, result)
                                * result.at("/details/blocks/2/scores/" + i + "/0")
                                        .asDouble())
                        .isCloseTo(
                                expected.get("class_scores")
                                        .get(result.at("/details/groups/" + i).asText())
                                        .asDouble(),
                                within(WEIGHTS));
            }
        }
    }

    @Test
    void covariatesAreTakenOutBeforeScaling() {
        for (JsonNode expected : cases("covariates", 4)) {
            JsonNode result = agreed(
                    expected,
                    "--metadata",
                    metadata(expected),
                    "--tau",
                    expected.at("/options/tau"),
                    "--covariates",
                    expected.get("covariates").toString().replaceAll("[\\[\\]\"]", ""));
            assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
        }
    }

    @Test
    void theCurveOfHeldOutCorrelationsChoosesTau() {
        for (JsonNode expected : cases("cross_validation", 2)) {
            List<Path> files = dataset(expected).equals("doubs")
                    ? Data.DOUBS
                    : Stream.of("gene", "lipid")
                            .map(name -> Data.reference("multiset/nutrimouse/" + name + ".csv"))
                            .toList();
            JsonNode chosen = Ran.result("maxdiff --scale --block-scale inertia --tau cv", files)
                    .get("details");
            assertThat(chosen.at("/blocks/1/tau").asDouble())
                    .isEqualTo(expected.get("best_tau").asDouble());
            for (int k = 0; k < 5; k++) {
                // Here two singular values nearly tie, and RGCCA's sweeps stop 2.5e-7 short of this value from NumPy's
                // decomposition.
                double mean = k == 0 && dataset(expected).equals("nutrimouse")
                        ? 0.91071338585815
                        : expected.get("mean").get(k).asDouble();
                assertThat(chosen.at("/tauCurve/heldOutCorrelation/" + k).asDouble())
                        .isCloseTo(mean, within(AGREEMENT));
            }
            assertThat(Ran.result("maxdiff --scale --block-scale inertia --folds 5", files)
                            .at("/details/crossValidation/heldOutCorrelation/0")
                            .asDouble())
                    .isCloseTo(expected.at("/mean/4").asDouble(), within(AGREEMENT));
        }
    }

    @Test
    void everySparseCaseReachesTheBestKnownCriterionUnderTheDenseBound() {
        for (JsonNode expected : cases("sparse", 14)) {
            JsonNode result = agreed(expected, "--sparsity", byBlock(expected.get("sparsity")));
            assertThat(result.get("verdict").asText()).isEqualTo("stationary");
            assertThat(result.get("upperBound").asDouble())
                    .isCloseTo(
                            expected.get("n").asInt()
                                    * expected.get("dense_crit").asDouble()
                                    / 2,
                            withinPercentage(100 * AGREEMENT));
        }
    }

    @Test
    void rgccasResamplesGiveItsIntervals() {
        try (Otsm otsm = Otsm.builder().build();
                FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {})) {
            for (JsonNode expected :
                    List.of(cases("bootstrap", 3).get(0), cases("bootstrap", 3).get(2))) {
                List<List<Integer>> resamples = Arrays.stream(
                                Ran.matrix(expected.get("resamples_1_based")).toRows())
                        .map(row -> Arrays.stream(row)
                                .mapToObj(sample -> (int) sample - 1)
                                .toList())
                        .toList();
                MultisetResult result = otsm.solve(Multiset.of(
                                Multiset.Criterion.MAXDIFF,
                                files(expected).stream().map(inputs::table).toList())
                        .scale(true)
                        .bootstrap(resamples));
                expected.get("stats").forEach(statistic -> compare(statistic, result));
            }
        }
    }

    private static void compare(JsonNode expected, MultisetResult result) {
        String block = expected.get("block").asText();
        boolean weights = expected.get("type").asText().equals("weights");
        Table estimates = weights ? result.weights(block) : result.loadings(block);
        MultisetResult.Intervals intervals =
                (weights ? result.weightIntervals(block) : result.loadingIntervals(block)).orElseThrow();
        ToDoubleFunction<Table> own = table ->
                table.values().get(estimates.ids().indexOf(expected.get("var").asText()), 0);
        double sign = Math.signum(
                own.applyAsDouble(estimates) * expected.get("estimate").asDouble());
        assertThat(sign * own.applyAsDouble(sign > 0 ? intervals.lower() : intervals.upper()))
                .isCloseTo(expected.get("lower_bound").asDouble(), within(AGREEMENT));
        assertThat(sign * own.applyAsDouble(sign > 0 ? intervals.upper() : intervals.lower()))
                .isCloseTo(expected.get("upper_bound").asDouble(), within(AGREEMENT));
        if (weights) {
            assertThat(own.applyAsDouble(intervals.deviation()))
                    .isCloseTo(expected.get("sd").asDouble(), within(AGREEMENT));
        }
    }
}
