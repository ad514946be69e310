package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.otsm.api.linalg.Matrix;

/** Finds and writes the files of tests. */
final class Data {
    static final List<Path> DOUBS = Stream.of("env", "fish", "xy")
            .map(name -> example("doubs/" + name + ".csv"))
            .toList();

    private Data() {}

    static Path example(String name) {
        return Ran.ROOT.resolve("examples").resolve(name);
    }

    /** Returns made-up files from one folder of the tests' resources, each of which shows one way to go wrong. */
    static List<Path> faults(String folder, String... names) {
        return Stream.of(names).map(name -> fault(folder + "/" + name)).toList();
    }

    static Path fault(String name) {
        return Ran.ROOT.resolve("otsm-cli/src/test/resources/faults").resolve(name);
    }

    /** Returns a file that may not be redistributed. */
    static Path reference(String name) {
        Path file = Path.of(System.getProperty("otsm.referenceData")).resolve(name);
        require(Files.exists(file), "the reference data " + file);
        return file;
    }

    /** Skips the test if something optional is absent, except under CI, where that is a failure. */
    static void require(boolean present, String what) {
        assertThat(present || !"true".equals(System.getenv("CI")))
                .as("%s is present", what)
                .isTrue();
        Assumptions.assumeTrue(present, what + " is absent");
    }

    static boolean succeeds(String... command) throws InterruptedException {
        try {
            return Ran.of(new ProcessBuilder(command)).status() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    static Matrix gaussian(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path csv(Path file, Matrix matrix) {
        return write(
                file,
                Arrays.stream(matrix.toRows())
                        .map(row -> Arrays.stream(row)
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining()));
    }

    /** Writes an array of doubles, whose entries are asked for in C order. */
    static Path npy(Path file, DoubleSupplier entries, int... shape) throws IOException {
        String sizes = Arrays.stream(shape).mapToObj(size -> size + ",").collect(Collectors.joining());
        byte[] header = ("{'descr': '>f8', 'fortran_order': False, 'shape': (" + sizes + "), }\n").getBytes(UTF_8);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.write(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length, 0});
            out.write(header);
            for (long k = Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b); k > 0; k--) {
                out.writeDouble(entries.getAsDouble());
            }
        }
        return file;
    }
}
