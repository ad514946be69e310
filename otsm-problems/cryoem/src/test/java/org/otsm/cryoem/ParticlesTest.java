package org.otsm.cryoem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;

class ParticlesTest {
    private static final String OLD_STAR = """
            data_
            loop_
            _rlnOriginX #1
            _rlnImageName #2
            _rlnMagnification
            _rlnDetectorPixelSize
            _rlnMicrographName
            1.5 3@stack.mrcs 10000 2 "a b.mrc"
            0 000001@stack.mrcs 10000 2 c.mrc # the first
            """;

    @TempDir
    Path folder;

    /** Writes three images of 8 × 8 with the pixels 0, 1, 2 and so on, under the barest header. */
    private byte[] stack(int mode, ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(2000)
                .order(order)
                .putInt(8)
                .putInt(8)
                .putInt(3)
                .putInt(mode)
                .putInt(92, 16)
                .position(1040);
        for (int k = 0; k < 192; k++) {
            int value = k % 100;
            int exponent = 31 - Integer.numberOfLeadingZeros(value);
            switch (mode) {
                case 0 -> bytes.put((byte) value);
                case 2 -> bytes.putFloat(value);
                case 12 ->
                    bytes.putShort(
                            (short) (value == 0 ? 0 : (exponent + 15) << 10 | ((value << (10 - exponent)) & 1023)));
                default -> bytes.putShort((short) value);
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private Particles open(String name, byte[] bytes) throws IOException {
        try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {})) {
            return Particles.open(inputs, Files.write(folder.resolve(name), bytes), warning -> {})
                    .orElseThrow();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 6, 12})
    void everyModeIsReadInEitherByteOrder(int mode) throws IOException {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            assertThat(open("stack", stack(mode, order)).pixels(1))
                    .isEqualTo(Matrix.of(8, 8, (y, x) -> (64 + 8 * y + x) % 100));
        }
    }

    @Test
    void aTruncatedStackIsNamedAsSuch() {
        for (int length : List.of(0, 500, 1030, 1700)) {
            assertThatThrownBy(() -> open("cut.mrcs", Arrays.copyOf(stack(2, ByteOrder.LITTLE_ENDIAN), length)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("truncated");
        }
    }

    @Test
    void anOldStarFileKeepsItsColumnsAndGainsAnOpticsBlock() throws IOException {
        open("stack.mrcs", stack(2, ByteOrder.LITTLE_ENDIAN));
        Particles particles = open("old.star", OLD_STAR.getBytes(UTF_8));
        assertThat(particles.pixels(0).get(0, 0)).isEqualTo(28);
        assertThat(particles.centre(0, 0)).isEqualTo(2.5);
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        particles.star().write(written);
        assertThat(written.toString(UTF_8))
                .containsSubsequence(
                        "data_optics",
                        " 2.000000 8 2",
                        "data_particles",
                        "_rlnOriginXAngst",
                        "1.5 3@stack.mrcs 10000 2 \"a b.mrc\" 1 3.000000");
        assertThat(open("new.star", written.toByteArray()).centre(0, 0)).isEqualTo(2.5);
    }

    @Test
    void classAveragesAreReadAndASecondListIsRefused() throws IOException {
        open("stack.mrcs", stack(2, ByteOrder.LITTLE_ENDIAN));
        assertThat(open(
                                "model.star",
                                OLD_STAR.replace("ImageName", "ReferenceImage").getBytes(UTF_8))
                        .count())
                .isEqualTo(2);
        assertThatThrownBy(() -> open("two.star", OLD_STAR.repeat(2).getBytes(UTF_8)))
                .hasMessageContaining("line 17: a second block");
    }

    @Test
    void damagedFilesGiveOnlyTheInputError() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            byte[] star = OLD_STAR.getBytes(UTF_8);
            byte[] stack = stack(2, ByteOrder.LITTLE_ENDIAN);
            (trial % 2 == 0 ? star : stack)[random.nextInt(trial % 2 == 0 ? star.length : 96)] =
                    (byte) (trial % 4 == 0 ? "\n _@0\"".charAt(random.nextInt(6)) : random.nextInt(256));
            try {
                Files.write(folder.resolve("stack.mrcs"), stack);
                assertThat(open("old.star", star).pixels(0).rows()).isPositive();
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }
}
