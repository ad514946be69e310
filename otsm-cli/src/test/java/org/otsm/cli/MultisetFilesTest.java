package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otsm.cli.Data.DOUBS;
import static org.otsm.cli.Data.write;
import static org.otsm.cli.Ran.otsm;
import static org.otsm.cli.Ran.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;

class MultisetFilesTest {
    @TempDir
    Path folder;

    private Path edited(Path file, UnaryOperator<List<String>> edit) throws IOException {
        return Files.write(folder.resolve(file.getFileName()), edit.apply(new ArrayList<>(Files.readAllLines(file))));
    }

    private static List<String> reversedRowsAndColumns(List<String> lines) {
        Collections.reverse(lines.subList(1, lines.size()));
        return lines.stream()
                .map(line -> {
                    List<String> cells = Arrays.asList(line.split(",", -1));
                    Collections.reverse(cells);
                    return String.join(",", cells);
                })
                .toList();
    }

    @Test
    void theOrderOfRowsAndColumnsChangesNoScore() throws IOException {
        JsonNode plain = result("maxdiff", DOUBS, "--scale --rank 2 --tau 0.5");
        Path fish = edited(DOUBS.get(1), MultisetFilesTest::reversedRowsAndColumns);
        JsonNode mixed =
                result("maxdiff", DOUBS.get(0), fish, DOUBS.get(2), "--scale --rank 2 --tau 0.5 --init random");
        assertThat(Ran.matrix(mixed.at("/details/blocks/1/scores"))
                        .plus(-1, Ran.matrix(plain.at("/details/blocks/1/scores")))
                        .largestEntry())
                .isLessThan(1e-6);
    }

    @Test
    void aSavedResultGivesItsOwnSamplesTheirScoresWithColumnsMatchedByName() throws IOException {
        Path out = folder.resolve("out");
        JsonNode fitted = result("maxbet", DOUBS, "--scale --block-scale inertia --tau 0.3 --rank 2 --out", out);
        Path renamed =
                Files.move(edited(DOUBS.get(1), MultisetFilesTest::reversedRowsAndColumns), folder.resolve("new.csv"));
        JsonNode scored = result("scores", out.resolve("result.json"), renamed).get("details");
        assertThat(scored.get("columns").toString()).isEqualTo("[\"fish.comp1\",\"fish.comp2\"]");
        assertThat(scored.at("/ids/29").asText()).isEqualTo("1");
        assertThat(scored.at("/scores/29")).isEqualTo(fitted.at("/details/blocks/1/scores/0"));
        otsm("scores", out.resolve("result.json"), write(folder.resolve("xy.csv"), "id,x\na,1\nb,2\n"))
                .assertRefused("lacks", "xy: y");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,y/a,1/b,/c,2       | b.csv, line 3, column "y": the value is missing; fill it in, or use --missing mean or --missing drop
            id,y/a,1/b,high/c,2   | b.csv, line 3, column "y": "high" is not a number
            id,y/a,1/b,Inf/c,2    | b.csv, line 3, column "y": "Inf" is not a finite number
            id,y/a,1/b,2,3/c,2    | b.csv, line 3: this row has 3 cells, but the header has 2
            id,y/a,1/b,2/d,2      | b lacks "c", and a lacks "d"
            id,y/a,1/b,2/c,2/b,3  | b.csv, line 5: the id "b" is a duplicate
            y/1/2/3/4             | a has 3 rows, but b has 4
            id,y                  | no row of data
            ''                    | b.csv: the file is empty
            """)
    void aFaultIsNamedWithItsPlace(String table, String message) {
        otsm(
                        "maxdiff",
                        write(folder.resolve("a.csv"), "id,x\na,1\nb,2\nc,4\n"),
                        write(folder.resolve("b.csv"), table.replace('/', '\n')))
                .assertRefused(message);
    }

    @Test
    void droppingASampleIsLikeNeverHavingIt() {
        JsonNode result = result(
                "maxdiff",
                write(folder.resolve("a.csv"), "id,x\na,1\nb,9\nc,4\n"),
                write(folder.resolve("b.csv"), "id,y\nc,7\nb,NA\na,1\n"),
                "--missing drop");
        assertThat(result.get("objective").asDouble()).isCloseTo(1.5 * 3 * 2, within(1e-12));
        assertThat(result.at("/warnings/0").asText()).endsWith("dropped (1): b");
    }

    @Test
    void aNamedDesignIsMatchedByName() {
        JsonNode named = result(
                "maxdiff",
                DOUBS,
                "--design",
                write(folder.resolve("n.csv"), ",xy,env,fish\nfish,2,1,0\nxy,0,0,2\nenv,0,0,1\n"));
        JsonNode plain = result("maxdiff", DOUBS, "--design", write(folder.resolve("p.csv"), "0,1,0\n1,0,2\n0,2,0\n"));
        assertThat(named.get("objective")).isEqualTo(plain.get("objective"));
        otsm("maxdiff", DOUBS, "--design", write(folder.resolve("p.csv"), "0,1,0\n1,0,2\n0,3,0\n"))
                .assertRefused("not symmetric");
        otsm("maxdiff", DOUBS, "--tau fsh=0").assertRefused("no block \"fsh\"");
    }

    @Test
    void aFormulaInANameStaysText() throws IOException {
        otsm(
                "maxdiff",
                write(folder.resolve("a.csv"), "id,=1+1\n@a,1\nb,2\nc,4\n"),
                write(folder.resolve("b.csv"), "id,y\n@a,1\nb,2\nc,5\n"),
                "--out",
                folder);
        assertThat(Files.readString(folder.resolve("weights.csv"))).contains("a,'=1+1,");
        assertThat(Files.readString(folder.resolve("scores.csv"))).contains("\n'@a,-1.33");
    }

    @Test
    void threeBlocksOf20000VariablesAreCertifiedInAGigabyte() throws Exception {
        Random random = new Random(1);
        Matrix latent = Data.gaussian(200, 2, random);
        List<Path> files = new ArrayList<>();
        for (int block = 0; block < 3; block++) {
            Matrix signal = latent.times(Data.gaussian(2, 20_000, random));
            AtomicInteger next = new AtomicInteger();
            files.add(Data.npy(
                    folder.resolve(block + ".npy"),
                    () -> signal.get(next.get() / 20_000, next.getAndIncrement() % 20_000) + random.nextGaussian(),
                    200,
                    20_000));
        }
        JsonNode result = Ran.of(Ran.process("-Xmx1g", "maxdiff", files, "--rank 2 --scale --tau 0.5 --json"))
                .json();
        assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
        assertThat(result.at("/blocks/2/matrix").size()).isEqualTo(20_000);
        assertThat(result.at("/details/correlations/0/0/1").asDouble()).isGreaterThan(0.99);
    }

    @Test
    void aMillionRowsNearABillionPassThroughASmallHeapAndKeepTheirDigits() throws Exception {
        int rows = 1_200_000;
        for (String name : List.of("a", "b")) {
            try (Writer out = Files.newBufferedWriter(folder.resolve(name + ".csv"))) {
                out.write("id,x\n");
                for (int i = 0; i < rows; i++) {
                    out.write("s" + (rows - i) + (i % 2 == 0 ? ",1000000001.25\n" : ",999999999.25\n"));
                }
            }
        }
        JsonNode result = Ran.of(
                        Ran.process("-Xmx48m", "maxdiff", folder.resolve("a.csv"), folder.resolve("b.csv"), "--json"))
                .json();
        assertThat(result.get("objective").asDouble()).isCloseTo(rows, within(1e-6));
    }
}
