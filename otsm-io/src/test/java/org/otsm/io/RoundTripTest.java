package org.otsm.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.InputException;

class RoundTripTest {
    @TempDir
    Path folder;

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("table"), bytes);
    }

    private static Random seeded(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    @Test
    void everyWayOfSavingATableGivesItBack() throws IOException {
        for (int seed = 0; seed < 500; seed++) {
            Random random = seeded(seed);
            Saved table = Saved.random(random);
            Read read = Read.from(file(seed % 10 == 0 ? table.workbook(random) : table.text(random)));
            assertThat(new Saved(read.columns(), read.ids(), read.values()))
                    .as("seed %d", seed)
                    .isEqualTo(table);
            byte[] npy = table.npy(random);
            assertThat(Read.from(file(seed % 2 == 0 ? npy : Saved.gzip(npy))).values())
                    .isEqualTo(table.values());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "<f4, 0000c0bf, -1.5",
        ">f2, c100, -2.5",
        "<f2, 0100, 5.9604644775390625e-8",
        "|i1, ff, -1",
        "|u1, ff, 255",
        "|b1, 01, 1",
        ">i2, fffe, -2",
        "<u2, feff, 65534",
        "<i4, fdffffff, -3",
        ">u4, ffffffff, 4294967295",
        ">i8, fffffffffffffffc, -4",
        ">u8, 8000000000000000, 9223372036854775808"
    })
    void everyNumberTypeOfNumpyIsRead(String type, String hex, double value) throws IOException {
        assertThat(Read.from(file(Saved.npy(type, false, "1,", HexFormat.of().parseHex(hex))))
                        .values()
                        .get(0, 0))
                .isEqualTo(value);
    }

    @Test
    void truncatedAndCorruptedFilesOnlyEverGiveTheInputError() throws IOException {
        int refused = 0;
        for (int seed = 0; seed < 2400; seed++) {
            Random random = seeded(seed);
            Saved table = Saved.random(random);
            byte[] bytes =
                    switch (seed % 6) {
                        case 0 -> table.npy(random);
                        case 1 -> table.workbook(random);
                        case 2 ->
                            "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 1 2.5\n3 2 -1\n".getBytes(UTF_8);
                        case 3 -> "[[1, 2.5e3], [-3, 4], [5, 6]]".getBytes(UTF_8);
                        default -> table.text(random);
                    };
            int reach = random.nextBoolean() ? bytes.length : Math.min(bytes.length, 120);
            if (random.nextBoolean()) {
                bytes = Arrays.copyOf(bytes, random.nextInt(reach));
            } else {
                for (int k = random.nextInt(4); k >= 0; k--) {
                    bytes[random.nextInt(reach)] =
                            (byte) (random.nextBoolean() ? random.nextInt() : "\",;\n 9#.-".charAt(random.nextInt(9)));
                }
            }
            Path file = file(bytes);
            try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {})) {
                assertThat(inputs.matrix(file).largestEntry()).isFinite();
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1200);
    }

    @Test
    void aHeaderThatClaimsTooMuchIsRefusedWithWhatItWouldNeed() throws IOException {
        Map<String, byte[]> claims = Map.of(
                "7629395 MB", Saved.npy("<f8", false, "1000000, 1000000", new byte[8]),
                "MB is enough, so run with JAVA_OPTS=-Xmx34332443m",
                        "%%MatrixMarket matrix coordinate real general\n1000000 1000000 0\n".getBytes(UTF_8),
                "nesting depth", "[".repeat(100_000).getBytes(UTF_8),
                "no array of real numbers", Saved.npy("|O", false, "1,", new byte[8]));
        for (Map.Entry<String, byte[]> claim : claims.entrySet()) {
            Path file = file(claim.getValue());
            try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {})) {
                assertThatThrownBy(() -> inputs.matrix(file))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(claim.getKey());
            }
        }
    }
}
