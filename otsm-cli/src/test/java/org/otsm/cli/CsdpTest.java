package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;

/** The relaxation's bound against an interior-point solver. */
class CsdpTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1, 2, false", "2, 3, false", "3, 1, true", "4, 2, true", "5, 3, true"})
    void theBoundIsThatOfCsdpOnNoisyUnequalBlocks(int seed, int rank, boolean diagonal) throws Exception {
        Data.require(Data.succeeds("sh", "-c", "command -v csdp"), "csdp");
        Blocks blocks = Blocks.of(4, 9, 6, 12, 7, 5);
        Matrix noise = Data.gaussian(43, 43, new Random(seed)).symmetricPart();
        Matrix s = Matrix.of(
                43, 43, (i, j) -> diagonal || blocks.containing(i) != blocks.containing(j) ? noise.get(i, j) : 0);
        Path solution = folder.resolve("solution");
        Ran csdp = Ran.of(new ProcessBuilder(
                "csdp",
                Data.write(folder.resolve("p.dat-s"), sdpa(s, blocks, rank)).toString(),
                solution.toString()));
        Matcher value = Pattern.compile("Dual objective value: (\\S+)").matcher(csdp.out());
        assertThat(value.find()).as(csdp.out()).isTrue();

        JsonNode result = Ran.result(
                "solve", Data.csv(folder.resolve("s.csv"), s), "--blocks 4,9,6,12,7,5 --certificate sdp --rank", rank);
        assertThat(result.get("upperBound").asDouble())
                .isCloseTo(Double.parseDouble(value.group(1)), withinPercentage(1e-4));
        assertThat(result.get("warnings")).isEmpty();
    }

    /** Maximizes ½ tr(SZ) over Z ⪰ 0 with tr Zᵢᵢ = r and Zᵢᵢ + Tᵢ = I, Tᵢ ⪰ 0. */
    private static String sdpa(Matrix s, Blocks blocks, int rank) {
        StringBuilder entries = new StringBuilder();
        StringJoiner sides = new StringJoiner(" ");
        StringJoiner sizes = new StringJoiner(" ").add("" + s.rows());
        for (int j = 0; j < s.rows(); j++) {
            for (int i = 0; i <= j; i++) {
                entries.append("0 1 " + (i + 1) + " " + (j + 1) + " " + s.get(i, j) / 2 + "\n");
            }
        }
        int constraint = 0;
        for (int b = 0; b < blocks.count(); b++) {
            sizes.add("" + blocks.size(b));
            int trace = ++constraint;
            sides.add("" + rank);
            for (int j = 1; j <= blocks.size(b); j++) {
                int start = blocks.start(b);
                entries.append(trace + " 1 " + (start + j) + " " + (start + j) + " 1\n");
                for (int i = 1; i <= j; i++) {
                    sides.add(i == j ? "1" : "0");
                    entries.append(++constraint + " 1 " + (start + i) + " " + (start + j) + " 1\n");
                    entries.append(constraint + " " + (b + 2) + " " + i + " " + j + " 1\n");
                }
            }
        }
        return constraint + "\n" + (blocks.count() + 1) + "\n" + sizes + "\n" + sides + "\n" + entries;
    }
}
