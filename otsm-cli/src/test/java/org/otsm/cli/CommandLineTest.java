package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.cli.Data.DOUBS;
import static org.otsm.cli.Data.write;
import static org.otsm.cli.Ran.otsm;
import static org.otsm.cli.Ran.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final Path LIU = Data.example("paper/liu-5-2.csv");

    @TempDir
    Path folder;

    @Test
    void theSummaryEndsWithTheObjectiveAndTheVerdict() {
        Ran ran = otsm("maxdiff", DOUBS, "--rank 2 --scale --require-global");
        assertThat(ran.out()).contains("Ids: column \"id\"", "Objective 417.9351458", "Certified global optimum");
        assertThat(ran.err()).isEmpty();
        assertThat(ran.status()).isZero();
    }

    @Test
    void anUncertifiedAnswerIsAResultUnlessACertificateIsRequired() {
        assertThat(otsm("solve", LIU, "--blocks 2,2,2").status()).isZero();
        Ran required = otsm("solve", LIU, "--blocks 2,2,2 --certificate sdp --require-global");
        assertThat(required.status()).isEqualTo(3);
        assertThat(required.out()).contains("not certified", "lies between 189.48118");
    }

    @Test
    void theDocumentHasItsFixedMembersAndNamesItsInput() {
        JsonNode result = result("solve", write(folder.resolve("s.csv"), "0,2\n2,0\n"), "--blocks 1,1 --seed 7");
        assertThat(result.fieldNames())
                .toIterable()
                .contains(
                        "formatVersion",
                        "problem",
                        "objective",
                        "verdict",
                        "upperBound",
                        "blocks",
                        "solver",
                        "certificate",
                        "details",
                        "warnings",
                        "provenance");
        assertThat(result.get("objective").asDouble()).isEqualTo(2);
        assertThat(result.at("/blocks/1/matrix").toString()).isEqualTo("[[1.0]]");
        assertThat(result.at("/provenance/seed").asInt()).isEqualTo(7);
        assertThat(result.at("/provenance/inputs/0/sha256").asText())
                .isEqualTo("4f9a210d4d5bf72f8ee80873728c7118a95d421af29895704c1e68dae2dcb027");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2/3,1   | --blocks 1,1                     | not symmetric: row 1, column 2 is 2.0
            1,2/2,inf | --blocks 1,1                     | line 2, column 2: "inf" is not a finite number
            1,2/2,NaN | --blocks 1,1                     | line 2, column 2
            1,2/2,1   | --blocks 1,2                     | add up to 3, but S has 2
            1,2/2,1   | --blocks 2,0                     | block 2 has size 0
            1,2/2,1   | --blocks two                     | --blocks: "two" is not valid
            1,2/2,1   | --rank 1                         | --blocks
            1,2/2,1   | --blocks 1,1 --rank 2            | narrowest block
            1,2/2,1   | --blocks 2 --manifold so         | needs square blocks
            1,2/2,1   | --blocks 2 --manifold sphere     | the known ones are so, stiefel
            1,2/2,1   | --blocks 2 --solver newton       | unknown solver "newton"
            1,2/2,1   | --blocks 2 --init best           | unknown start "best"
            1,2/2,1   | --blocks 2 --certificate trust   | unknown certificate "trust"
            1,2/2,1   | --blocks 2 --backend mkl         | unknown backend "mkl"
            1,2/2,1   | --blocks 2 --tolerance -1        | tolerance must lie
            1,2/2,1   | --blocks 2 --threads 0           | at least 1
            1,2/2,1   | --blocks 2 --rnak 1              | --rnak
            1,2/2,1   | --blocks 2 --init nowhere.json   | no such file
            1e200     | --blocks 1                       | other units
            1,2       | --blocks 1                       | must be square
            """)
    void badInputGetsStatusTwoAndItsCause(String matrix, String options, String cause) {
        otsm("solve", write(folder.resolve("s.csv"), matrix.replace('/', '\n')), options)
                .assertRefused(cause);
    }

    @Test
    void anUnknownCommandListsTheKnownOnesAndHelpListsAPluginsOptions() {
        otsm("maxdif").assertRefused("unknown command", "maxbet, maxdiff");
        assertThat(otsm("maxbet --help").out()).contains("--block-scale=none|inertia|lambda1", "--time-limit");
        assertThat(otsm("plugins").out()).contains("maxdiff", "trust-region", "lww1", "ten-berge", "openblas");
        assertThat(otsm("solve nowhere.csv --blocks 1 --debug").err()).contains("\tat org.otsm");
    }

    @Test
    void everyFormOfSGivesOneAnswer() throws IOException {
        Iterator<Double> entries = List.of(1.0, -3.0, -3.0, 2.0).iterator();
        List<Object> forms = List.of(
                write(folder.resolve("named.csv"), ",a,b\na,1,-3\nb,-3,2\n"),
                write(
                        folder.resolve("s.mtx"),
                        "%%MatrixMarket matrix coordinate real symmetric\n% \"note\n2 2 3\n1 1 1\n2 1 -3\n2 2 2\n"),
                write(folder.resolve("array.mtx"), "%%MatrixMarket matrix array integer general\n2 2\n1\n-3\n-3\n2\n"),
                write(folder.resolve("bare.json"), "[[1, -3], [-3, 2]]"),
                Data.npy(folder.resolve("s.npy"), entries::next, 2, 2));
        assertThat(forms)
                .allSatisfy(file -> assertThat(result("solve", file, "--blocks 1,1")
                                .get("objective")
                                .asDouble())
                        .isEqualTo(4.5));
        JsonNode problem = result("solve", write(folder.resolve("p.json"), """
                {"formatVersion": 1, "matrix": [[1, -3], [-3, 2]], "blocks": [1, 1], "names": ["a", "b"], "zeroDiagonal": true}"""));
        assertThat(problem.get("objective").asDouble()).isEqualTo(3);
        assertThat(problem.at("/blocks/1/name").asText()).isEqualTo("b");
        otsm("solve", write(folder.resolve("p.json"), "{\"matrix\": [[1]], \"blocks\": [1], \"rnak\": 1}"))
                .assertRefused("rnak");
    }

    @Test
    void aSavedResultCanBeCheckedOrStartedFromButIsNeverOverwritten() throws IOException {
        Path out = folder.resolve("out");
        List<Object> job = List.of("maxdiff", DOUBS, "--rank 2 --scale");
        assertThat(otsm(job, "--out", out).status()).isZero();
        Path saved = out.resolve("result.json");
        assertThat(result(job, "--check", saved).get("verdict").asText()).isEqualTo("global-optimum");
        assertThat(result(job, "--init", saved).at("/solver/iterations").asInt())
                .isEqualTo(1);
        assertThat(result("maxdiff", DOUBS, "--rank 2 --check", saved)
                        .get("verdict")
                        .asText())
                .isEqualTo("not-stationary");
        otsm("maxdiff", DOUBS, "--check", saved).assertRefused("is 40 x 2", "needs 40 x 1");
        otsm(job, "--init", saved, "--out", out).assertRefused("would overwrite the input");
        try (Stream<Path> files = Files.list(out)) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .contains("weights.csv", "scores.csv")
                    .noneMatch(name -> name.endsWith(".part"));
        }
    }

    @Test
    void aWrittenPointIsReadBackAsATable() {
        otsm("solve", LIU, "--blocks 2,2,2 --rank 2 --out", folder);
        assertThat(result("solve", LIU, "--blocks 2,2,2 --rank 2 --check", folder.resolve("point.csv"))
                        .get("objective")
                        .asDouble())
                .isCloseTo(263.554524434, within(1e-8));
    }

    @Test
    void standardInputIsReadAndOpenBlasIsReplacedWhereItCannotLoad() throws Exception {
        Ran ran = Ran.of(Ran.process(
                        "-Dorg.bytedeco.javacpp.platform=none",
                        "solve - --blocks 2,2,2 --rank 2 --backend openblas --json")
                .redirectInput(LIU.toFile()));
        assertThat(ran.json().at("/provenance/backendsUsed").toString()).isEqualTo("[\"ojalgo\"]");
        assertThat(ran.json().get("verdict").asText()).isEqualTo("global-optimum");
        assertThat(ran.err().lines())
                .singleElement()
                .asString()
                .contains("using ojalgo, since the backend openblas cannot load");
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
    void aSignalEndsAnEndlessRunWithItsPointAfterProgressWasShown() throws Exception {
        Process process = Ran.process(
                        "-Dotsm.terminal=true",
                        "solve",
                        Data.example("paper/ten-berge.csv"),
                        "--blocks 3,3,3 --rank 2 --solver pba --init random --tolerance 1e-30 --max-iterations 100000000000 --json")
                .start();
        assertThat(new String(process.getErrorStream().readNBytes(16), UTF_8)).contains("solving: pass");
        assertThat(process.toHandle().destroy()).isTrue();
        JsonNode result = Ran.of(process).json();
        assertThat(result.at("/solver/stopReason").asText()).isEqualTo("interrupted");
        assertThat(result.get("objective").asDouble()).isCloseTo(3, within(1e-3));
        assertThat(result.get("upperBound").asDouble()).isGreaterThanOrEqualTo(3);
    }
}
