package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A multi-set study on the command line: its metadata, its saved model, and the proofs of its steps. */
class StudyTest {
    private static final List<Path> BLOCKS = Data.DOUBS.subList(0, 2);

    @TempDir
    Path folder;

    /** Returns facts about the thirty sites, from the last to the first, with one site that no block has. */
    private Path sites(String header, IntFunction<String> row) {
        return Data.write(
                folder.resolve("sites.csv"),
                header + "\n"
                        + IntStream.range(0, 31)
                                .mapToObj(k -> row.apply(31 - k) + "\n")
                                .collect(Collectors.joining()));
    }

    private static String reach(int site) {
        return site <= 10 ? "none" : site <= 20 ? "middle" : "lower";
    }

    private Path sites() {
        return sites(
                "reach,Station,age,zone",
                site -> reach(site) + "," + site + "," + (site % 7 + 0.5) + "," + (site + 9) / 10);
    }

    @Test
    void metadataAreMatchedByIdInAnyColumnAndNumbersCanBeClasses() {
        JsonNode named = Ran.result("maxdiff --scale --response reach --metadata", sites(), BLOCKS);
        assertThat(named.at("/details/groups/0").asText()).isEqualTo("none");
        assertThat(named.at("/details/groups/29").asText()).isEqualTo("lower");
        assertThat(Ran.result("maxdiff --scale --response factor(zone) --metadata", sites(), BLOCKS)
                        .get("objective")
                        .asDouble())
                .isCloseTo(named.get("objective").asDouble(), within(1e-8));
        JsonNode numbered = Ran.result("maxdiff --scale --response zone --metadata", sites(), BLOCKS);
        assertThat(numbered.at("/details/blocks/2/variables")).hasSize(1);
        assertThat(numbered.get("warnings").toString()).contains("factor(zone)");
    }

    @Test
    void faultyMetadataAreRefusedWithTheirPlace() {
        Ran.otsm("maxdiff --group reach", BLOCKS).assertRefused("--metadata");
        Ran.otsm("maxdiff --group river --metadata", sites(), BLOCKS).assertRefused("no column \"river\"", "reach");
        Ran.otsm("maxdiff --response age --covariates age --metadata", sites(), BLOCKS)
                .assertRefused("determine the response");
        Ran.otsm(
                        "maxdiff --covariates age --metadata",
                        sites("id,age", site -> site + "," + (site == 30 ? "4o" : site)),
                        BLOCKS)
                .assertRefused("line 3", "\"4o\" is not a number");
        Ran.otsm("maxdiff --covariates age --metadata", sites("id,age", site -> "s" + site + ",0." + site), BLOCKS)
                .assertRefused("no column of the samples' ids");
        Ran.otsm(
                        "maxdiff --covariates age --metadata",
                        sites("id,age", site -> Math.min(site, 30) + ",0." + site),
                        BLOCKS)
                .assertRefused("line 3", "has a row already");
        Path gap = sites("id,age", site -> site + "," + (site == 30 ? "NA" : "0." + site));
        Ran.otsm("maxdiff --covariates age --metadata", gap, BLOCKS).assertRefused("line 3", "--missing drop");
        assertThat(Ran.result("maxdiff --covariates age --missing drop --metadata", gap, BLOCKS)
                        .at("/details/samples")
                        .asInt())
                .isEqualTo(29);
    }

    @Test
    void aColumnThatOnlyLooksLikeTheIdsIsNotTakenForThem() {
        String command = "maxdiff --group reach --metadata";
        JsonNode named = Ran.result(
                command, sites("order,id,reach", site -> (32 - site) + "," + site + "," + reach(site)), BLOCKS);
        assertThat(named.at("/details/groups/0").asText()).isEqualTo("none");
        Ran.otsm(command, sites("order,station,reach", site -> (32 - site) + "," + site + "," + reach(site)), BLOCKS)
                .assertRefused("they disagree", "call the right one \"id\"");
        Ran.otsm(command, sites("name,rank,reach", site -> "S" + site + "," + (32 - site) + "," + reach(site)), BLOCKS)
                .assertRefused("no column of the samples' ids");
        Ran.otsm(command, sites("id,litter,reach", site -> "00" + site + "," + (32 - site) + "," + reach(site)), BLOCKS)
                .assertRefused("no column of the samples' ids");
        Ran.otsm(
                        "maxdiff --response dose --missing mean --metadata",
                        sites("id,dose", site -> site + "," + (site < 5 ? "none" : site)),
                        BLOCKS)
                .assertRefused("\"none\" is not a number");
    }

    @Test
    void aMisspeltLevelIsNamed() {
        Path misspelt = sites("id,reach", site -> site + "," + reach(site) + (site == 25 ? "." : ""));
        assertThat(Ran.result("maxdiff --group reach --metadata", misspelt, BLOCKS)
                        .get("warnings")
                        .toString())
                .contains("only one sample", "lower.");
    }

    @Test
    void aForgedStepIsNotVerified() throws IOException {
        Path result = folder.resolve("result.json");
        Ran.result("maxdiff --scale --sparsity 0.5 --rank 2", BLOCKS, "--out", folder);
        Files.writeString(
                result, Files.readString(result).replaceFirst("(?s)(\"steps\".*?)stationary", "$1global-optimum"));
        assertThat(Ran.otsm("verify", result).out()).contains("Not verified", "step 1");
    }

    @Test
    void damagedMetadataGiveAResultOrAMessage() throws IOException {
        Path target = folder.resolve("damaged.csv");
        Fuzz.run(
                sites(),
                target,
                "maxdiff --scale --response reach --covariates age --group zone --missing drop --metadata",
                target,
                BLOCKS);
    }

    @Test
    void optionsThatCannotHoldAreRefused() {
        Ran.otsm("maxdiff --folds 11", BLOCKS).assertRefused("at most --folds 10");
        Ran.otsm("maxdiff --bootstrap 1", BLOCKS).assertRefused("at least 2");
        Ran.otsm("maxdiff --sparsity 0.5 --tau 0.5", BLOCKS).assertRefused("both a sparsity and a tau");
        Ran.otsm("maxdiff --sparsity 0.5 --rank 2 --components joint", BLOCKS).assertRefused("one at a time");
        Ran.otsm("maxdiff --sparsity birds=0.5", BLOCKS).assertRefused("no block \"birds\"");
        Ran.otsm("maxdiff --rank 3", Data.DOUBS).assertRefused("--components sequential");
    }

    @Test
    void aSavedModelAdjustsNewSamplesAsTheFitDid() {
        Path out = folder.resolve("out");
        JsonNode fit = Ran.result(
                "maxdiff --scale --rank 2 --components sequential --covariates age,reach --metadata",
                sites(),
                BLOCKS,
                "--out",
                out);
        Ran.otsm("scores", out.resolve("result.json"), BLOCKS.get(1)).assertRefused("age, reach", "--metadata");
        JsonNode scored = Ran.result("scores", out.resolve("result.json"), BLOCKS.get(1), "--metadata", sites());
        assertThat(Ran.matrix(scored.at("/details/scores"))
                        .plus(-1, Ran.matrix(fit.at("/details/blocks/1/scores")))
                        .largestEntry())
                .isLessThan(1e-10);
    }

    @Test
    void tumoursThatTheFitHasNotSeenGetTheirSubtype() throws IOException {
        Path labels = Data.reference("more/tcga/labels.csv");
        Map<String, String> facts = Files.readAllLines(labels).stream()
                .collect(Collectors.toMap(line -> line.split(",", -1)[0], line -> line));
        Path out = folder.resolve("out");
        Ran.result(
                "maxdiff --scale --rank 2 --response subtype --metadata",
                labels,
                part("mrna", facts, "train"),
                part("mirna", facts, "train"),
                "--out",
                out);
        JsonNode scored = Ran.result("scores", out.resolve("result.json"), part("mrna", facts, "test"))
                .get("details");
        assertThat(scored.get("ids")).hasSize(70);
        assertThat(IntStream.range(0, 70)
                        .filter(i -> facts.get(scored.get("ids").get(i).asText())
                                .contains("," + scored.get("classes").get(i).asText() + ","))
                        .count())
                .isGreaterThanOrEqualTo(60);
    }

    private Path part(String block, Map<String, String> facts, String set) throws IOException {
        return Files.write(
                Files.createDirectories(folder.resolve(set)).resolve(block + ".csv"),
                Files.readAllLines(Data.reference("more/tcga/" + block + ".csv")).stream()
                        .filter(line -> line.startsWith("id,")
                                || facts.get(line.split(",", -1)[0]).endsWith(set))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--rank 3 --components sequential",
                "--sparsity 0.75",
                "--sparsity 0.75 --rank 2",
                "--tau cv --bootstrap 10"
            })
    void aResultOfStepsIsVerifiedAndAForgedOneIsNot(String options) throws IOException {
        Path result = folder.resolve("result.json");
        Ran.result("maxdiff --scale", options, Data.DOUBS, "--out", folder);
        Ran honest = Ran.otsm("verify", result);
        assertThat(honest.status()).as("%s", honest).isZero();
        Files.writeString(result, Files.readString(result).replaceFirst("(\"upperBound\" ?: ?)[\\d.]+", "$11.0"));
        assertThat(Ran.otsm("verify", result).status()).isEqualTo(3);
    }

    @Test
    void stepsAndSparseAnswersSayWhatIsProved() {
        Ran steps = Ran.otsm("maxdiff --scale --rank 3 --components sequential --require-global", Data.DOUBS);
        assertThat(steps.status()).isZero();
        assertThat(steps.out())
                .contains(
                        "Each of the 3 steps is certified for itself", "nothing is claimed of the components together");
        assertThat(steps.err()).contains("last score repeats: xy");
        Ran sparse = Ran.otsm("maxdiff --scale --sparsity 0.4 --require-global", BLOCKS);
        assertThat(sparse.status()).isEqualTo(3);
        assertThat(sparse.out()).contains("not certified", "is that of the dense problem");
    }

    @Test
    void aSavedStudyOfThisFormatStillScoresAndClassifies() {
        Path stored = Ran.ROOT.resolve("otsm-cli/src/test/resources/stored/1/study");
        JsonNode scored = Ran.result(
                        "scores",
                        stored.resolve("result.json"),
                        BLOCKS.get(0),
                        "--metadata",
                        Data.example("doubs/sites.csv"))
                .get("details");
        assertThat(Ran.matrix(scored.get("scores"))
                        .plus(
                                -1,
                                Ran.matrix(
                                        Ran.read(stored.resolve("result.json")).at("/details/blocks/0/scores")))
                        .largestEntry())
                .isLessThan(1e-10);
        assertThat(scored.get("classes")).hasSize(30);
    }
}
