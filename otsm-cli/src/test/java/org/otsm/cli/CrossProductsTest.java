package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.linalg.Matrix;

class CrossProductsTest {
    @TempDir
    Path folder;

    private Path save(String name, List<Path> tables) {
        Ran.result("crossproducts", tables, "--out", folder.resolve(name));
        return folder.resolve(name).resolve("cross-products.otsm");
    }

    private static void assertSameAnswer(JsonNode actual, JsonNode expected) {
        assertThat(actual.get("objective").asDouble())
                .isCloseTo(expected.get("objective").asDouble(), withinPercentage(1e-9));
        assertThat(actual.at("/details/blocks/1/variables")).isEqualTo(expected.at("/details/blocks/1/variables"));
        assertThat(Ran.matrix(actual.at("/details/blocks/1/loadings"))
                        .plus(-1, Ran.matrix(expected.at("/details/blocks/1/loadings")))
                        .largestEntry())
                .isLessThan(1e-6);
    }

    @Test
    void aSavedSummaryIsSolvedAtAnyRankAndOnSomeBlocks() {
        Path saved = save("all", Data.DOUBS);
        assertSameAnswer(
                Ran.result("maxbet --rank 2 --scale --tau 0.5", saved),
                Ran.result("maxbet --rank 2 --scale --tau 0.5", Data.DOUBS));
        assertSameAnswer(
                Ran.result("maxdiff --rank 3 --no-center --blocks 1..fish", saved),
                Ran.result("maxdiff --rank 3 --no-center", Data.DOUBS.subList(0, 2)));
        assertSameAnswer(Ran.result("maxdiff --blocks xy,env", saved), Ran.result("maxdiff --blocks 3,1", Data.DOUBS));
        Ran.otsm("maxdiff --blocks env,birds", saved).assertRefused("birds", "env, fish, xy");
        Ran.otsm("maxdiff --permutations 9", saved).assertRefused("needs the samples");
    }

    @Test
    void mergedPartsGiveTheWholeAlsoFarFromTheOrigin() throws IOException {
        Random random = new Random(1);
        Matrix data = Matrix.of(3000, 4, (i, j) -> 1e9 * (j % 2) + Math.sin(i) + random.nextGaussian());
        List<Path> parts = new ArrayList<>();
        List<Path> tables = List.of();
        for (int[] range : new int[][] {{0, 1}, {1, 1900}, {1900, 3000}, {0, 3000}}) {
            tables = Stream.of(0, 2)
                    .map(first -> Data.csv(
                            folder.resolve("block" + first + ".csv"), data.slice(range[0], range[1], first, first + 2)))
                    .toList();
            parts.add(save("part" + parts.size(), tables));
        }
        assertSameAnswer(
                Ran.result("maxdiff --rank 2", save("merged", parts.subList(0, 3))),
                Ran.result("maxdiff --rank 2", tables));
        Ran.otsm("maxdiff", parts.get(1), parts.get(1)).assertRefused("same samples");
        Ran.otsm("maxdiff", parts.get(0), save("other", Data.DOUBS))
                .assertRefused("differ in their variables", "\"V1\" of block0");
    }

    @Test
    void anyDamageIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(save("all", Data.DOUBS));
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            byte[] damaged = trial % 3 == 0 ? Arrays.copyOf(whole, random.nextInt(8, whole.length)) : whole.clone();
            damaged[random.nextInt(Math.min(8, damaged.length - 1), trial % 3 == 1 ? 100 : damaged.length)] ^=
                    (byte) (1 << random.nextInt(8));
            Ran.otsm("maxdiff", Files.write(folder.resolve("damaged.otsm"), damaged))
                    .assertRefused("damaged.otsm");
        }
    }
}
