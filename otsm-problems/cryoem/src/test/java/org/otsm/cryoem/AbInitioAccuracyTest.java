package org.otsm.cryoem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.core.Otsm;
import org.otsm.cryoem.refine.Refined;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;

/** Stacks that RELION projected from a known map, and real class averages. */
class AbInitioAccuracyTest {
    /** The averages of Verbeke et al. (2020) that are model-labelled as one ribosomal subunit. */
    private static final List<Integer> SUBUNIT = List.of(
            1, 2, 3, 4, 5, 8, 9, 11, 13, 14, 17, 26, 31, 34, 36, 38, 40, 41, 44, 46, 47, 49, 50, 55, 57, 58, 59, 62, 63,
            67, 69, 78, 80, 81, 83, 84, 88, 89, 90, 93, 94);

    @TempDir
    Path folder;

    private final Otsm otsm = Otsm.builder().build();
    private final FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {});

    @AfterEach
    void close() {
        otsm.close();
        inputs.close();
    }

    private Particles open(Path file) {
        return Particles.open(inputs, file, warning -> {}).orElseThrow();
    }

    private Volume map(Path file) {
        return Volume.read(inputs, file, warning -> {});
    }

    @ParameterizedTest
    @ValueSource(strings = {"shifted", "messy"})
    void relionsStacksGiveTheirAnglesOriginsAndMap(String name) throws IOException, InterruptedException {
        Path truthFile = Scores.reference("relion/" + name + "_truth.star");
        AbInitioResult result = otsm.solve(
                AbInitio.of(open(Scores.reference("relion/" + name + ".star"))).truth(inputs, truthFile));
        assertThat(result.isGlobalOptimum()).isTrue();
        assertThat(result.report().summary().get(0)).doesNotContain("Warning");

        ParticleStar truth = ParticleStar.read(inputs, truthFile);
        List<Matrix> rotations = truth.rotations();
        List<Integer> good = IntStream.range(0, truth.count())
                .filter(i -> truth.particles.text(i, "rlnClassNumber").equals("1"))
                .boxed()
                .toList();
        List<Integer> found = result.kept().stream().filter(good::contains).toList();
        assertThat(result.kept().size() - found.size()).isLessThanOrEqualTo(4);
        assertThat(good.size() - found.size()).isLessThanOrEqualTo(3);
        assertThat(found.stream()
                        .mapToDouble(i -> Math.pow(
                                result.rotations()
                                        .get(i)
                                        .plus(-1, rotations.get(i))
                                        .norm(),
                                2))
                        .average()
                        .orElseThrow())
                .isLessThan(0.005);

        Matrix errors = result.origins()
                .plus(-1, Matrix.of(truth.count(), 2, (i, axis) -> truth.origin(i, axis, OptionalDouble.of(5))));
        assertThat(Scores.originError(found, rotations, errors, otsm)).isLessThan(0.3);
        Volume written = map(Scores.write(result.report(), folder).resolve("map.mrc"));
        assertThat(written.voxelSize()).isEqualTo(5);
        double[] shells = Scores.moved(
                        map(Scores.reference("relion/map64.mrc")), Scores.translation(found, rotations, errors, otsm))
                .shellCorrelation(Scores.moved(written, Matrix.zeros(3, 1)));
        assertThat(Arrays.stream(shells, 1, 14).min().orElseThrow()).isGreaterThan(0.5);
        assertRelionRepeats(written, "--ctf".repeat(name.equals("messy") ? 1 : 0));
    }

    @Test
    void relionReadsACopyOfAnOddBoxInPlaceOfIt() throws IOException, InterruptedException {
        Path made = Scores.write(
                otsm.solve(SimulationPlan.of(Volume.phantom(), 40, 8).box(45).shift(3))
                        .report(),
                folder.resolve("in"));
        Scores.write(
                otsm.solve(AbInitio.of(open(made.resolve("particles.mrcs")))).report(), folder);
        assertThat(Files.readString(folder.resolve("orientations.star")))
                .contains("000040@images.mrcs", "000040@" + made.resolve("particles.mrcs"));
        assertThat(map(folder.resolve("map.mrc")).voxelSize()).isCloseTo(65 / 44.0, within(1e-5));
        assertRelionRepeats(map(folder.resolve("map.mrc")), "");
    }

    private void assertRelionRepeats(Volume ours, String option) throws IOException, InterruptedException {
        Scores.require(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(bin -> Files.exists(Path.of(bin, "relion_reconstruct"))),
                "RELION");
        Process relion = new ProcessBuilder(("relion_reconstruct --i orientations.star --o relion.mrc " + option)
                        .strip()
                        .split(" ", -1))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(relion.getInputStream().readAllBytes(), UTF_8);
        assertThat(relion.waitFor()).as(log).isZero();
        Volume theirs = map(folder.resolve("relion.mrc"));
        assertThat(theirs.voxelSize()).isCloseTo(ours.voxelSize(), within(1e-4));
        double[] shells =
                Scores.moved(ours, Matrix.zeros(3, 1)).shellCorrelation(Scores.moved(theirs, Matrix.zeros(3, 1)));
        assertThat(Arrays.stream(shells, 1, 7).min().orElseThrow()).isGreaterThan(0.95);
    }

    @Test
    void twoHundredCentredImagesAreOrientedAtASixteenthOfTheNoise() {
        Simulation images =
                otsm.solve(Simulation.of(map(Scores.reference("clean70SRibosome_vol_65p.mrc")), 200, 1 / 16.0));
        assertThat(otsm.solve(AbInitio.of(images).truth(images.rotations()))
                        .meanSquaredError()
                        .orElseThrow())
                .isLessThan(0.05);
    }

    @Test
    void realAveragesAgreeAndTwoHalvesOfThemRepeatTheAngles() {
        Images subunit = Scores.some(open(Scores.reference("mixture_2D.mrcs")), SUBUNIT);
        AbInitioResult whole = otsm.solve(AbInitio.of(subunit));
        assertThat(Misfit.of(whole.lines.lines(), whole.lines.fit().rotations())
                        .count()
                        .share())
                .as("among all 41, kept or not")
                .isGreaterThan(0.9);
        assertThat(whole.doubts()).isEmpty();
        assertThat(whole.symmetry()).isEmpty();
        for (int first = 0; first < 2; first++) {
            List<Integer> half =
                    IntStream.iterate(first, i -> i < 41, i -> i + 2).boxed().toList();
            List<Matrix> angles = half.stream().map(whole.rotations()::get).toList();
            List<Matrix> again = otsm.solve(
                            AbInitio.of(Scores.some(subunit, half)).truth(angles))
                    .rotations();
            double median = Refined.median(IntStream.range(0, half.size())
                    .mapToDouble(i -> Math.toDegrees(Math.acos((again.get(i).dot(angles.get(i)) - 1) / 2))));

            assertThat(median).isLessThan(5);
        }
    }

    @Test
    void aRealMixtureIsWarnedOfFirst() {
        assertThat(otsm.solve(AbInitio.of(open(Scores.reference("mixture_2D.mrcs"))))
                        .report()
                        .summary()
                        .get(0))
                .startsWith("Warning")
                .contains("mixture");
    }
}
