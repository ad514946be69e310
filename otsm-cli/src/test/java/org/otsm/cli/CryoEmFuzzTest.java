package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.linalg.Matrix;

/** Damaged and oversized cryo-EM files give a result or a refusal. */
class CryoEmFuzzTest {
    private static final String QUICKLY = "cryoem --rays 12 --certificate none --max-iterations 3 --threads 1";
    private static final Molecule VIEWS = Molecule.uniform(5);
    private static final List<Matrix> IMAGES =
            VIEWS.each(i -> VIEWS.image(i, 2, 0, 0).slice(12, 20, 12, 20).times(20));

    private static final List<String> LISTS = List.of(
            "data_optics\nloop_\n_rlnOpticsGroup\n_rlnImagePixelSize\n_rlnImageSize\n1 2.0 8\n2 2.5 8\ndata_particles\n"
                    + VIEWS.loop(
                            "ImageName OpticsGroup OriginXAngst DefocusU",
                            i -> (i + 1) + "@s.mrcs " + (i % 2 + 1) + " 1.5 9000"),
            "data_model_general\n_rlnPixelSize 2\ndata_model_classes\n"
                    + VIEWS.loop("ReferenceImage ClassDistribution", i -> (i + 1) + "@s.mrcs 0." + i),
            "data_\n"
                    + VIEWS.loop(
                            "ImageName OriginY Magnification DetectorPixelSize Voltage",
                            i -> (i + 1) + "@s.mrcs:mrcs -1 10000 2 200"));

    @TempDir
    Path folder;

    private Path stack() throws IOException {
        return Mrc.ofFloats(IMAGES).pixelSize(2).write(folder.resolve("s.mrcs"));
    }

    private void fuzz(byte[] sample, String name, Object... command) throws IOException {
        Path target = folder.resolve(name);
        Fuzz.run(sample, target, UnaryOperator.identity(), List.of(command), target);
    }

    @Test
    void stacksAndVolumes() throws IOException {
        Path out = folder.resolve("out");
        fuzz(Mrc.ofFloats(IMAGES).pixelSize(2).bytes(), "s.mrcs", QUICKLY, "--out", out);
        fuzz(Mrc.ofBytes(IMAGES).words(152, Mrc.IMOD_STAMP).bytes(), "s.mrcs", QUICKLY);
        Mrc map = Mrc.ofFloats(Collections.nCopies(8, IMAGES.get(0))).pixelSize(2);
        fuzz(map.words(64, 3, 1, 2).bytes(), "map.mrc", "simulate --images 2 --out", out);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void listsOfImages(int list) throws IOException {
        stack();
        fuzz(LISTS.get(list).getBytes(UTF_8), "s.star", QUICKLY, "--out", folder.resolve("out"));
    }

    @Test
    void commonLinesAndRotations() throws IOException {
        Path out = folder.resolve("out");
        Ran.result(QUICKLY, stack(), "--out", out);
        fuzz(Files.readAllBytes(out.resolve("common-lines.csv")), "lines.csv", QUICKLY);
        fuzz(Files.readAllBytes(out.resolve("rotations.csv")), "t.csv", QUICKLY, stack(), "--truth");
        fuzz(VIEWS.truth(i -> (i + 1) + "@s.mrcs").getBytes(UTF_8), "t.star", QUICKLY, stack(), "--truth");
        int[] next = {0};
        Path array =
                Data.npy(folder.resolve("a.npy"), () -> VIEWS.rotations().get(next[0] / 9, next[0]++ % 9), 5, 3, 3);
        fuzz(Files.readAllBytes(array), "t.npy", QUICKLY, stack(), "--truth");
    }

    @Test
    void filesPastTheLimitsAreRefused() throws IOException {
        Ran.otsm("cryoem", sparse(1, 50_000_000)).assertRefused("at most 100000");
        Ran.otsm("cryoem", sparse(20_000, 1)).assertRefused("from 1 to 16384");
        Path rotations = Data.write(folder.resolve("t.csv"), "1,0,0,0,1,0,0,0,1\n".repeat(100_001));
        Ran.otsm("cryoem", stack(), "--truth", rotations).assertRefused("more than the 100000 rotations");
    }

    @ParameterizedTest
    @CsvSource({"8, 20000", "8192, 3"})
    void tooManyOrTooLargeImagesAreRefusedBeforeTheyAreRead(int size, int count) throws Exception {
        Ran.of(Ran.process("-Xmx256m", "cryoem", sparse(size, count))).assertRefused("is enough, so run with");
    }

    /** Writes a stack that takes no room on the disk. */
    private Path sparse(int size, int count) throws IOException {
        Path stack = Mrc.ofBytes(IMAGES).words(0, size, size, count).write(folder.resolve("s.mrcs"));
        try (RandomAccessFile file = new RandomAccessFile(stack.toFile(), "rw")) {
            file.setLength(1024 + (long) size * size * count);
        }
        return stack;
    }
}
