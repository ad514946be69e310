package org.otsm.cryoem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.InputException;
import org.otsm.api.Progress;
import org.otsm.api.SolveOptions;
import org.otsm.api.linalg.Matrix;
import org.otsm.core.Otsm;
import org.otsm.cryoem.fourier.Density;
import org.otsm.cryoem.fourier.Pose;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;

class AbInitioTest {
    private static final String STAR = """
            data_
            loop_
            _rlnImageName
            _rlnImagePixelSize
            %s
            1@particles.mrcs 2 %s
            2@particles.mrcs 2 %<s
            3@particles.mrcs 2 %<s
            4@particles.mrcs 2 %<s
            """;

    @TempDir
    Path folder;

    private final Otsm otsm = Otsm.builder().build();
    private final FileInputs inputs = new FileInputs(ReadOptions.detect(), warning -> {});

    @AfterEach
    void close() {
        otsm.close();
        inputs.close();
    }

    /** Returns Gaussian blobs, each with its copies about z. */
    private static Volume molecule(int order, long seed) {
        Random random = new Random(seed);
        List<Matrix> blobs = Stream.generate(() -> Matrix.of(3, 1, (axis, unused) -> random.nextDouble(-7, 7)))
                .limit(24 / order)
                .flatMap(blob -> IntStream.range(0, order)
                        .mapToObj(k -> Pose.about(2, 360.0 * k / order).times(blob)))
                .toList();
        return Volume.of(
                Density.of(
                        32,
                        (x, y, z) -> blobs.stream()
                                .mapToDouble(at -> Math.exp(-(Math.pow(x - at.get(0, 0), 2)
                                                + Math.pow(y - at.get(1, 0), 2)
                                                + Math.pow(z - at.get(2, 0), 2))
                                        / 2.5))
                                .sum()),
                32,
                3);
    }

    private String firstLine(Images images) {
        return otsm.solve(AbInitio.of(images)).report().summary().get(0);
    }

    private Particles star(String labels, String values) throws IOException {
        Scores.write(otsm.solve(Simulation.of(molecule(1, 1), 4, 4)).report(), folder);
        return Particles.open(
                        inputs,
                        Files.writeString(folder.resolve("in.star"), STAR.formatted(labels, values)),
                        warning -> {})
                .orElseThrow();
    }

    @Test
    void aSmallParticleInALargeBoxIsMagnifiedAndItsOriginsAreInTheFilesPixels() {
        Volume small = molecule(1, 1);
        Simulation images =
                otsm.solve(SimulationPlan.of(Volume.of(Scores.moved(small, Matrix.zeros(3, 1)), 64, 3), 40, 1)
                        .box(128)
                        .shift(15)
                        .junk(0.1));
        AbInitioResult result = otsm.solve(AbInitio.of(images).truth(images.rotations()));

        assertThat(result.kept().stream().filter(images::isJunk)).hasSizeLessThanOrEqualTo(1);
        List<Integer> good =
                result.kept().stream().filter(i -> !images.isJunk(i)).toList();
        assertThat(good).hasSizeGreaterThanOrEqualTo(35);
        assertThat(result.meanSquaredError().orElseThrow()).isLessThan(0.005);
        assertThat(Scores.originError(good, images.rotations(), result.origins().plus(-1, images.origins()), otsm))
                .isLessThan(0.4);
        assertThat(result.map().size()).isGreaterThan(90);
        assertThat(result.map().size() * result.map().voxelSize()).isCloseTo(64 * 3, within(1e-9));
    }

    @Test
    void theSeedFixesTheMapWhateverTheThreads() {
        Simulation images = otsm.solve(SimulationPlan.of(molecule(1, 1), 20, 2).shift(2));
        try (Otsm alone = Otsm.builder().threads(1).build()) {
            assertThat(alone.solve(AbInitio.of(images)).map().section(16))
                    .isEqualTo(otsm.solve(AbInitio.of(images)).map().section(16));
        }
    }

    @Test
    void aRunThatIsStoppedWhileMatchingGivesItsMapAndSaysSo() {
        Simulation images = otsm.solve(Simulation.of(molecule(1, 1), 20, 2));
        AtomicBoolean stop = new AtomicBoolean();
        AbInitioResult result = otsm.solve(
                AbInitio.of(images),
                SolveOptions.defaults().withCancellation(stop::get).withProgress(new Progress() {
                    @Override
                    public void step(String task, long done, long total) {
                        stop.compareAndSet(false, task.endsWith("round 2"));
                    }
                }));
        assertThat(result.report().details()).containsEntry("rounds", 1);
        assertThat(result.report().summary().get(0)).contains("Warning", "stopped");
    }

    @Test
    void noiseIsWarnedOfFirst() {
        assertThat(firstLine(Scores.images(40, 32, i -> {
                    Random random = new Random(new SplittableRandom(i).nextLong());
                    return Matrix.of(32, 32, (y, x) -> random.nextGaussian());
                })))
                .contains("Warning: do not trust", "noise or raw particles");
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 30})
    void twoMoleculesAreWarnedOfFirst(int ofSecond) {
        Simulation first = otsm.solve(Simulation.of(molecule(1, 1), 60, 4));
        Simulation second = otsm.solve(Simulation.of(molecule(1, 2), 60, 4));
        assertThat(firstLine(Scores.images(60, 32, i -> (i < ofSecond ? second : first).pixels(i))))
                .contains("Warning", "mixture");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSymmetryIsNamedFirst(int order) {
        assertThat(firstLine(
                        otsm.solve(SimulationPlan.of(molecule(order, 3), 60, 4).shift(1))))
                .contains("Warning", "symmetry C" + order);
    }

    @Test
    void oneViewIsDistrustedAndNotTakenForASymmetry() {
        Volume molecule = molecule(1, 1);
        AbInitioResult result =
                otsm.solve(AbInitio.of(Scores.images(20, 32, i -> molecule.project(Pose.about(2, 37 * i)))));
        assertThat(result.doubts()).singleElement().asString().contains("do not trust", "one direction");
        assertThat(result.symmetry()).isEmpty();
    }

    @Test
    void darkParticlesAreWarnedOf() {
        Simulation images = otsm.solve(Simulation.of(molecule(1, 1), 25, 4));
        assertThat(firstLine(Scores.images(25, 32, i -> images.pixels(i).times(-1))))
                .contains("Warning", "negative");
    }

    @Test
    void theWrittenNamesLeadToTheStackThatWasReadThroughALinkedFolder() throws IOException {
        Path job = Files.createDirectories(folder.resolve("real/job"));
        Scores.write(otsm.solve(Simulation.of(molecule(1, 1), 4, 4)).report(), job.getParent());
        Files.writeString(
                job.resolve("in.star"), STAR.formatted("_otsmReason", "old").replace("@", "@../"));
        Path linked = Files.createSymbolicLink(folder.resolve("alias"), job).resolve("in.star");
        Scores.write(
                otsm.solve(AbInitio.of(
                                Particles.open(inputs, linked, warning -> {}).orElseThrow()))
                        .report(),
                folder);
        assertThat(Files.readString(folder.resolve("orientations.star")))
                .contains("@" + job.getParent().toRealPath().resolve("particles.mrcs"))
                .doesNotContain("otsmReason");
    }

    @Test
    void imagesFromMicrographsAreCalledRawParticles() throws IOException {
        assertThat(firstLine(star("_rlnMicrographName", "a.mrc"))).contains("Warning", "raw particles");
    }

    @Test
    void phasesAreFlippedOnlyOnce() throws IOException {
        assertThat(otsm.solve(AbInitio.of(star("_rlnDefocusU", "20000")))
                        .report()
                        .details())
                .containsEntry("phaseFlipped", 4L);
        assertThat(otsm.solve(AbInitio.of(star("_rlnDefocusU\n_rlnCtfDataArePhaseFlipped", "20000 1")))
                        .report()
                        .details())
                .containsEntry("phaseFlipped", 0L);
    }

    @ParameterizedTest
    @CsvSource({"2.1 300 0.1, micrometres", "21000 300000 0.1, kilovolts", "21000 300 10, a share"})
    void aCtfInOtherUnitsIsRefused(String values, String cure) throws IOException {
        Particles particles = star("_rlnDefocusU\n_rlnVoltage\n_rlnAmplitudeContrast", values);
        assertThatThrownBy(() -> otsm.solve(AbInitio.of(particles)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("in.star, line 8", cure);
    }

    @Test
    void cryoemFindsOriginsWhereItSearchesShifts() {
        Simulation images = otsm.solve(SimulationPlan.of(molecule(1, 1), 30, 8).shift(2));
        OrientationResult result = otsm.solve(
                Orientations.of(otsm.solve(Detection.of(images).maxShift(6))).robust(true));
        Matrix errors = result.origins().orElseThrow().plus(-1, images.origins());
        assertThat(Scores.originError(IntStream.range(0, 30).boxed().toList(), images.rotations(), errors, otsm))
                .isLessThan(0.3);
        assertThat(otsm.solve(Orientations.of(otsm.solve(Detection.of(images)))).origins())
                .isEmpty();
    }
}
