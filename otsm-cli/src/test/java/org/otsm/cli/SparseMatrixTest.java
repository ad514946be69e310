package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Matrix Market coordinate files stay sparse through {@code solve}. */
class SparseMatrixTest {
    @TempDir
    Path folder;

    /** Returns a ring of identity blocks of order 3, in which each link is worth 3, with more entries after it. */
    private Path ring(String symmetry, int nodes, String... more) {
        List<String> entries = new ArrayList<>();
        for (int row = 0; row < 3 * nodes; row++) {
            int column = (row + 3) % (3 * nodes);
            entries.add((Math.max(row, column) + 1) + " " + (Math.min(row, column) + 1) + " 1");
            if (symmetry.equals("general")) {
                entries.add((Math.min(row, column) + 1) + " " + (Math.max(row, column) + 1) + " 1");
            }
        }
        entries.addAll(List.of(more));
        return Data.write(
                folder.resolve("ring.mtx"),
                "%%MatrixMarket matrix coordinate real " + symmetry + "\n" + 3 * nodes + " " + 3 * nodes + " "
                        + entries.size() + "\n" + String.join("\n", entries));
    }

    @Test
    void aMatrixThatWouldTakeSevenGigabytesIsCertifiedInASmallHeap() throws IOException, InterruptedException {
        JsonNode result = Ran.of(
                        Ran.process("-Xmx128m", "solve --blocks 3x10000 --rank 3 --json", ring("symmetric", 10_000)))
                .json();
        assertThat(result.get("objective").asDouble()).isCloseTo(30_000, within(1e-7));
        assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
    }

    @Test
    void repeatedEntriesAddUpAndTheDiagonalCountsHalf() {
        assertThat(Ran.result("solve --blocks 3x40,3,3x59 --rank 3", ring("general", 100, "1 4 2", "4 1 2", "9 9 5"))
                        .get("objective")
                        .asDouble())
                .isCloseTo(300 + 2 + 2.5, within(1e-7));
    }

    @Test
    void faultsAreNamed() {
        Ran.otsm("solve --blocks 3x100 --rank 3", ring("general", 100, "1 200 2"))
                .assertRefused("not symmetric", "row 1, column 200");
        Ran.otsm("solve --blocks 3x100 --rank 3", ring("symmetric", 100, "1 4 1"))
                .assertRefused("both triangles");
        Ran.otsm("solve --blocks 3x99 --rank 3", ring("symmetric", 100)).assertRefused("297", "300");
        Ran.otsm("solve --blocks 3x0 --rank 3", ring("symmetric", 100)).assertRefused("3x0");
    }

    @Test
    void aChainOfSignsSatisfiesEveryLink() {
        Random random = new Random(1);
        Path chain = Data.write(
                folder.resolve("chain.mtx"),
                "%%MatrixMarket matrix coordinate integer symmetric\n600 600 599\n"
                        + IntStream.range(1, 600)
                                .mapToObj(i -> (i + 1) + " " + i + (random.nextBoolean() ? " 1\n" : " -1\n"))
                                .collect(Collectors.joining()));
        JsonNode result = Ran.result("solve --blocks 1x600", chain);
        assertThat(result.get("objective").asDouble()).isCloseTo(599, within(1e-9));
        assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
    }
}
