package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.linalg.Matrix;

class VerifyTest {
    private static final Path LIU = Data.example("paper/liu-5-2.csv");

    @TempDir
    Path folder;

    private Path solved(Object... command) {
        Ran.result(List.of(command), "--out", folder.resolve("out"));
        return folder.resolve("out/result.json");
    }

    private static void assertHolds(Ran ran) {
        assertThat(ran.out()).as(ran.err()).startsWith("Verified");
        assertThat(ran.status()).isZero();
    }

    private static void assertFails(Ran ran, String reason) {
        assertThat(ran.out()).as(ran.err()).startsWith("Not verified").contains(reason);
        assertThat(ran.status()).isEqualTo(3);
    }

    private Ran afterChanging(String file, Consumer<ObjectNode> change) {
        Path result = solved("solve --blocks 2,2,2", LIU);
        ObjectNode document = (ObjectNode) Ran.read(result.resolveSibling(file));
        change.accept(document);
        Data.write(result.resolveSibling(file), document.toString());
        return Ran.otsm("verify", result, LIU);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "exact", "wzl", "sdp", "liu", "ten-berge"})
    void everyKindOfProofHolds(String certificate) {
        Path result = solved("solve --blocks 2,2,2 --certificate", certificate, LIU);

        assertHolds(Ran.otsm("verify", result, LIU));
        assertThat(Ran.result("verify", result).at("/details/verdict"))
                .isEqualTo(Ran.read(result).get("verdict"));
    }

    @Test
    void everyProblemIsPosedAgainFromItsRecordedOptions() {
        Random random = new Random(1);
        List<Path> wide = Stream.of("a", "b", "c", "d")
                .map(name -> Data.csv(folder.resolve(name + ".csv"), Data.gaussian(12, 60, random)))
                .toList();
        for (List<?> command : List.<List<?>>of(
                List.of("maxbet --rank 2 --scale --tau 0.5 --permutations 20", Data.DOUBS),
                List.of("maxdiff --rank 3 --ids none --header no", wide),
                List.of("procrustes --scale optimal", Data.example("gorillas/gorf.csv")),
                List.of("solve --blocks 1,1,1,1,1", Data.fault("verdicts/shifted.csv")),
                List.of("solve --blocks 3,3,3 --rank 3", Data.example("paper/ten-berge.csv")))) {
            assertHolds(Ran.otsm("verify", solved(command)));
        }
    }

    @Test
    void theFileOfAnOptionIsFoundAmongTheInputsOrBesideThem() throws IOException {
        Path before = Files.createDirectory(folder.resolve("before"));
        Random random = new Random(2);
        Stream.of("a", "b", "y").forEach(name -> Data.csv(before.resolve(name + ".csv"), Data.gaussian(9, 2, random)));
        Path result =
                solved("ols", before.resolve("a.csv"), before.resolve("b.csv"), "--target", before.resolve("y.csv"));
        Path after = Files.move(before, folder.resolve("after"));
        List<Path> blocks = List.of(after.resolve("a.csv"), after.resolve("b.csv"));

        assertHolds(Ran.otsm("verify", result, blocks));
        assertHolds(Ran.otsm("verify", result, blocks, after.resolve("y.csv")));
        assertHolds(Ran.otsm("verify", result, blocks, "--target", after.resolve("y.csv")));
        assertFails(Ran.otsm("verify", result, blocks.get(1), blocks.get(0)), "objective");
    }

    @Test
    void anotherDigestIsToldAndAnotherMatrixFails() throws IOException {
        Path result = solved("solve --blocks 2,2,2", LIU);
        Ran respelt = Ran.otsm(
                "verify",
                result,
                Data.write(folder.resolve("crlf.csv"), Files.readString(LIU).replace("\n", "\r\n")));
        Ran changed = Ran.otsm(
                "verify",
                result,
                Data.write(folder.resolve("other.csv"), Files.readString(LIU).replace("77", "77.01")));

        assertHolds(respelt);
        assertFails(changed, "objective");
        assertThat(respelt.err()).contains("digest", "differs", "crlf.csv");
        assertThat(changed.err()).contains("digest", "differs", "other.csv");
    }

    private static ArrayNode boxes(JsonNode proof) {
        return (ArrayNode) proof.at("/charts/0/boxes");
    }

    private static Stream<ArrayNode> leaves(JsonNode proof) {
        return boxes(proof).valueStream().filter(box -> box.size() > 1).map(ArrayNode.class::cast);
    }

    @Test
    void aProofWithAPartMissingFails() {
        assertFails(
                afterChanging(
                        "proof.json", proof -> boxes(proof).remove(boxes(proof).size() - 1)),
                "lacks a leaf");
        assertFails(
                afterChanging("proof.json", proof -> ((ArrayNode) proof.get("charts")).remove(1)), "lacks the charts");
        assertFails(afterChanging("proof.json", proof -> ((ArrayNode) proof.get("cuts")).remove(0)), "no mixture");
        assertFails(afterChanging("proof.json", proof -> proof.remove("basis")), "\"basis\" is missing");
        assertFails(
                afterChanging("proof.json", proof -> ((ArrayNode) proof.at("/cuts/0/shifts")).remove(0)), "2 blocks");
        assertFails(
                afterChanging(
                        "proof.json",
                        proof -> boxes(proof).removeAll().addArray().add(0).add(1)),
                "the bound");
    }

    @Test
    void aProofWithAChangedWeightFails() {
        assertFails(
                afterChanging(
                        "proof.json",
                        proof -> leaves(proof)
                                .limit(1)
                                .forEach(leaf -> leaf.set(1, leaf.get(1).asDouble() / 2))),
                "no mixture");
        assertFails(
                afterChanging(
                        "proof.json",
                        proof -> leaves(proof)
                                .forEach(leaf ->
                                        leaf.removeAll().add(0).add(2).add(1).add(-1))),
                "no mixture");
        assertFails(
                afterChanging(
                        "proof.json",
                        proof -> leaves(proof)
                                .forEach(leaf -> leaf.removeAll().add(0).add(1))),
                "the bound");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, -1e-4})
    void aProofWhoseCutsAreWeakenedOrOverstatedFails(double change) {
        assertFails(
                afterChanging(
                        "proof.json",
                        proof -> proof.get("cuts")
                                .forEach(cut -> ((ArrayNode) cut.get("shifts"))
                                        .set(0, cut.at("/shifts/0").asDouble() + change))),
                "the bound");
        assertFails(
                afterChanging(
                        "proof.json", proof -> ((ArrayNode) proof.at("/cuts/0/weight/0")).set(0, -Math.abs(change))),
                "not positive semidefinite");
    }

    @Test
    void aResultThatClaimsMoreThanItsProofFails() {
        assertFails(afterChanging("result.json", result -> result.put("objective", 189.4813)), "objective");
        assertFails(afterChanging("result.json", result -> result.put("upperBound", 189.48)), "the bound");
        assertFails(
                afterChanging("result.json", result -> ((ArrayNode) result.at("/blocks/0/matrix/0")).set(0, 0.3)),
                "not feasible");
        assertFails(
                afterChanging("result.json", result -> ((ObjectNode) result.get("certificate")).remove("proof")),
                "--out");
        Path open = solved("solve --blocks 2,2,2 --certificate sdp", LIU);
        Data.write(
                open,
                ((ObjectNode) Ran.read(open)).put("verdict", "global-optimum").toString());
        assertFails(Ran.otsm("verify", open), "too far above");
    }

    @Test
    void noClaimWidensTheAllowanceForAnother() {
        assertFails(
                afterChanging(
                        "result.json", result -> result.put("objective", 1e6).put("upperBound", 1e20)),
                "objective");
        assertFails(
                afterChanging(
                        "result.json",
                        result ->
                                result.put("upperBound", result.get("objective").asDouble() - 4e-8)),
                "the bound");
        assertFails(
                afterChanging("result.json", result -> ((ObjectNode) result.get("quantity")).put("limit", -5)),
                "limits");
        assertFails(
                afterChanging("result.json", result -> ((ObjectNode) result.get("quantity")).put("name", "cost")),
                "another quantity");
        assertFails(
                afterChanging(
                        "result.json",
                        result -> ((ObjectNode) result.at("/provenance/options")).put("tolerance", "0.01")),
                "tolerance");
        for (String verdict : List.of("not-global", "infeasible", "Global-Optimum")) {
            assertFails(afterChanging("result.json", result -> result.put("verdict", verdict)), verdict);
        }
    }

    @Test
    void aBasisWhoseSquaresUnderflowIsRefused() {
        assertFails(
                afterChanging(
                        "proof.json",
                        proof -> proof.get("basis")
                                .forEach(row -> ((ArrayNode) row)
                                        .removeAll()
                                        .add(1e-162)
                                        .add(0))),
                "far from orthonormal");
    }

    @ParameterizedTest
    @CsvSource({"1e11, 1", "-1e12, 1", "1e15, 1", "1e12, 2"})
    void aProofKeepsItsDigitsBesideALargeConstant(double constant, int rank) throws IOException {
        Matrix s = Matrix.ofRows(Files.readAllLines(LIU).stream()
                .map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
        Path result = solved(
                "solve --blocks 2,2,2 --rank",
                rank,
                Data.csv(folder.resolve("s.csv"), s.plus(constant, Matrix.identity(6, 6))));

        assertThat(Ran.result("verify", result).at("/details/verdict").asText()).isEqualTo("global-optimum");
    }

    @Test
    void whatIsNoResultOrNoProofIsRefused() throws IOException {
        Ran.otsm("verify").assertRefused("result.json");
        Ran.otsm("verify", Data.write(folder.resolve("empty.json"), "{}")).assertRefused("not the result of a problem");
        afterChanging("proof.json", proof -> proof.put("formatVersion", 2)).assertRefused("format version 2");
        Files.delete(folder.resolve("out/proof.json"));
        Ran.otsm("verify", folder.resolve("out/result.json")).assertRefused("proof.json");
    }

    @Test
    void noDamagedNumberGivesAFalseBoundOrACrash() throws IOException {
        Path result = solved("solve --blocks 2,2,2", LIU);
        Path file = result.resolveSibling("proof.json");
        String text = Files.readString(file);
        List<MatchResult> numbers =
                Pattern.compile("-?\\d[\\d.E-]*").matcher(text).results().toList();
        List<String> others =
                List.of("0", "-1", "1", "7", "0.5", "1e300", "-1e300", "1e-320", "3000000000", "null", "[]", "\"x\"");
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            MatchResult number = numbers.get(random.nextInt(numbers.size()));
            Data.write(
                    file,
                    text.substring(0, number.start())
                            + others.get(random.nextInt(others.size()))
                            + text.substring(number.end()));
            Ran ran = Ran.otsm("verify --json", result);
            assertThat(ran.status()).as(ran.err()).isIn(0, 2, 3);
            assertThat(ran.status() != 0 || ran.json().at("/details/upperBound").asDouble() > 189.481188)
                    .isTrue();
        }
    }
}
