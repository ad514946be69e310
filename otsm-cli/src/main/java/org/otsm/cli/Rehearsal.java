package org.otsm.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a few commands on made-up data, so that the launcher can archive the classes that they load. */
final class Rehearsal {
    private static final int ORDER = 40;

    private Rehearsal() {}

    /** Runs the lines of standard input, in which {@code @} stands for a temporary folder, and fails if one does. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("otsm-");
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
            table(folder.resolve("s.csv"), Rehearsal::entry);
            table(folder.resolve("lines.csv"), (i, j) -> i == j ? -1 : (i * j + i) % 36);
            Files.write(
                    folder.resolve("ring.txt"),
                    IntStream.range(0, 3 * ORDER)
                            .mapToObj(i -> i + " " + (i + 1) % (3 * ORDER) + " 0.01")
                            .toList());
            // The second example of Liu, Wang and Wang, which only a covering proves.
            Files.writeString(
                    folder.resolve("open.csv"),
                    "45,-20,5,6,16,3\n-20,77,-20,-25,-8,-21\n5,-20,74,47,18,-32\n6,-25,47,54,7,-11\n16,-8,18,7,21,-7\n3,-21,-32,-11,-7,70\n");
            array(folder.resolve("s.npy"), ORDER + ", " + ORDER);
            array(folder.resolve("shapes.npy"), ORDER + ", " + ORDER / 2 + ", 2");
            array(folder.resolve("solids.npy"), "600, 30, 3");
            for (String line : lines.lines().toList()) {
                PrintWriter sink = new PrintWriter(Writer.nullWriter());
                List<String> words = Stream.of(line.split(" ", -1))
                        .map(word -> word.replace("@", folder + File.separator))
                        .toList();
                if (new Cli(new Terminal(sink, sink, false), () -> false).run(words) != Cli.RESULT) {
                    throw new IllegalStateException("this failed: " + line);
                }
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    private static int entry(int row, int column) {
        return (row * column + row + column) % 11;
    }

    private static void table(Path file, IntBinaryOperator entry) throws IOException {
        Files.write(
                file,
                IntStream.range(0, ORDER)
                        .mapToObj(i -> IntStream.range(0, ORDER)
                                .mapToObj(j -> entry.applyAsInt(i, j) + ".0")
                                .collect(Collectors.joining(",")))
                        .toList());
    }

    private static void array(Path file, String shape) throws IOException {
        int entries =
                Stream.of(shape.split(", ", -1)).mapToInt(Integer::parseInt).reduce(1, (a, b) -> a * b);
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + ")}\n";
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + Double.BYTES * entries)
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\223NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1));
        IntStream.range(0, entries)
                .forEach(k -> bytes.putDouble(
                        entry(k / ORDER, k % ORDER) + (entries > ORDER * ORDER ? 10 * entry(k % 90, k % 3) : 0)));
        Files.write(file, bytes.array());
    }
}
