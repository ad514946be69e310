package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AbInitioCommandTest {
    @TempDir
    Path folder;

    private static List<String> rows(Path star) throws IOException {
        return Files.readAllLines(star).stream()
                .filter(line -> line.contains("@"))
                .toList();
    }

    @Test
    void everyImageEndsInOneStarFileAndTheProofCanBeChecked() throws IOException {
        Ran.result("simulate --images 30 --snr 4 --box 40 --shift 3 --junk 0.1 --preferred 0.2 --out", folder);
        try (FileChannel stack = FileChannel.open(folder.resolve("particles.mrcs"), StandardOpenOption.WRITE)) {
            stack.write(ByteBuffer.allocate(4 * 40 * 40), 1024);
        }
        Path out = folder.resolve("out");
        JsonNode result = Ran.result("abinitio --require-global", folder.resolve("particles.star"), "--out", out);
        assertThat(result.toString())
                .contains("covers only the last weighted fit of the common lines", "may be mirrored");
        assertThat(rows(out.resolve("rejected.star")).get(0))
                .startsWith("000001@" + folder.resolve("particles.mrcs"))
                .endsWith(" blank");
        assertThat(rows(out.resolve("rejected.star")).stream().skip(1))
                .isNotEmpty()
                .allMatch(row -> row.contains(" correlation-"));
        assertThat(Stream.concat(
                                rows(out.resolve("orientations.star")).stream(),
                                rows(out.resolve("rejected.star")).stream())
                        .map(row -> Integer.parseInt(row.substring(0, 6)))
                        .sorted())
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 30).boxed().toList());
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("Slices of the map", "Rejected images", "Viewing directions")
                .doesNotContainIgnoringCase("gold-standard");
        assertThat(Ran.otsm("verify", out.resolve("result.json"), folder.resolve("particles.star"))
                        .status())
                .isZero();
    }

    @Test
    void cryoemWritesTheOriginsThatItFinds() throws IOException {
        Ran.result("simulate --images 8 --snr 8 --box 32 --shift 2 --out", folder);
        JsonNode origins = Ran.result(
                        "cryoem --max-shift 6", folder.resolve("particles.star"), "--out", folder.resolve("out"))
                .at("/details/origins");
        assertThat(rows(folder.resolve("out/orientations.star")).get(0))
                .endsWith(String.format(
                        Locale.ROOT,
                        " %.6f %.6f",
                        origins.at("/0/0").asDouble() * 65 / 32,
                        origins.at("/0/1").asDouble() * 65 / 32));
    }

    @Test
    void whatIsNoStackIsRefused() {
        Ran.otsm("abinitio", Data.DOUBS.get(0)).assertRefused("neither a STAR file nor an MRC stack");
        Ran.otsm("simulate --junk 20").assertRefused("--junk must be a share");
    }
}
