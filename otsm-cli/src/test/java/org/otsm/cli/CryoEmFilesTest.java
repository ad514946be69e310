package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otsm.api.linalg.Matrix;

/** Stacks, STAR files and truths of every make, from a molecule whose rotations are known. */
class CryoEmFilesTest {
    private static final int SIZE = Molecule.SIZE;
    private static final Molecule VIEWS = Molecule.uniform(12);
    private static final List<Matrix> IMAGES = VIEWS.images();
    private static final String OPTICS = "data_optics\nloop_\n_rlnOpticsGroup\n_rlnImagePixelSize\n";

    @TempDir
    Path folder;

    private static String name(int image) {
        return (image + 1) + "@s.mrcs";
    }

    private Path stack(Mrc mrc) throws IOException {
        return mrc.write(folder.resolve("s.mrcs"));
    }

    private Path text(String name, String text) {
        return Data.write(folder.resolve(name), text);
    }

    private Path list(String before, String labels, IntFunction<String> cells) {
        return text(
                "s.star",
                before + "data_images\n" + VIEWS.loop("ImageName " + labels, i -> name(i) + " " + cells.apply(i)));
    }

    private JsonNode accurate(Path input) {
        return accurate(input, text("truth.star", VIEWS.truth(CryoEmFilesTest::name)));
    }

    private JsonNode accurate(Path input, Path truth) {
        JsonNode result = Ran.result("cryoem", input, "--truth", truth, "--out", folder.resolve("out"));
        assertThat(result.at("/details/mse").asDouble()).isLessThan(1e-3);
        return result;
    }

    private String written() throws IOException {
        return Files.readString(folder.resolve("out/orientations.star"));
    }

    private static List<String> warnings(JsonNode result) {
        List<String> warnings = new ArrayList<>();
        result.get("warnings").forEach(warning -> warnings.add(warning.asText()));
        return warnings;
    }

    /** Writes particles that lie off centre, by origins that a list gives in ångström for pixels of 2.5. */
    private Path shifted(String before, String labels, String cells, double headerPixel) throws IOException {
        stack(Mrc.ofFloats(VIEWS.each(i -> VIEWS.image(i, 1, 2 - i % 5, i % 3 - 1)))
                .pixelSize(headerPixel));
        return list(
                before,
                "OriginXAngst OriginYAngst " + labels,
                i -> 2.5 * (i % 5 - 2) + " " + 2.5 * (1 - i % 3) + " " + cells);
    }

    @ParameterizedTest
    @CsvSource({
        "'', ImagePixelSize, 2.5",
        "'', PixelSize, 2.5",
        "'', Magnification DetectorPixelSize, 20000 5",
        "data_model_general;_rlnPixelSize 2.5;, ClassNumber, 1",
        "data_optics;_rlnImagePixelSize 2.5;, ClassNumber, 1",
        "data_optics;loop_;_rlnOpticsGroup;_rlnMicrographPixelSize;_rlnImagePixelSize;3 1 9;7 1 2.5;, OpticsGroup, 7",
        "data_optics;loop_;_rlnOpticsGroup;_rlnVoltage;1 200;, OpticsGroup ImagePixelSize, 1 2.5"
    })
    void thePixelSizeIsFoundWhereverItStandsAndWrittenInAFullOpticsBlock(String before, String labels, String cells)
            throws IOException {
        JsonNode result = accurate(shifted(before.replace(';', '\n'), labels, cells, 1));
        assertThat(result.at("/details/pixelSize").asDouble()).isEqualTo(2.5);
        assertThat(warnings(result)).isEmpty();
        assertThat(written().substring(0, written().indexOf("data_particles")))
                .contains("data_optics", "_rlnVoltage", "_rlnSphericalAberration", "_rlnImageSize", "2.500000");
        accurate(Files.copy(folder.resolve("out/orientations.star"), folder.resolve("again.star")));
    }

    @Test
    void originsInAngstromNeverRestOnASilentGuess() throws IOException {
        assertThat(warnings(accurate(shifted("", "ClassNumber", "1", 2.5))))
                .singleElement()
                .asString()
                .contains("header's 2.5 angstrom");
        assertThat(warnings(accurate(shifted("", "ImagePixelSize", "2.5", 4))))
                .singleElement()
                .asString()
                .contains("4 angstrom, is not that of");
        Ran.otsm("cryoem", shifted("", "MicrographPixelSize", "1", 0)).assertRefused("line 7", "_rlnImagePixelSize");
        Ran.otsm("cryoem", shifted("", "ImagePixelSize", "-2", 0)).assertRefused("no possible pixel size");
        Ran.otsm("cryoem", shifted("", "ImagePixelSize ImageSize", "2.5 64", 0)).assertRefused("_rlnImageSize");
        Ran.otsm("cryoem", shifted(OPTICS + "1 2\n2 2.5\n", "ClassNumber", "1", 0))
                .assertRefused("2 optics groups");
        Ran.otsm("cryoem", shifted(OPTICS + "1 2\n1 2.5\n", "OpticsGroup", "1", 0))
                .assertRefused("occurs twice");
    }

    @Test
    void mixedPixelSizesAreRescaledOrRefused() throws IOException {
        stack(Mrc.ofFloats(VIEWS.each(i -> VIEWS.image(i, i % 2 == 0 ? 1 : 1.25, 2, 0))));
        IntFunction<String> cells = i -> i % 2 == 0 ? "1 -20" : "2 -25";
        assertThat(warnings(accurate(list(OPTICS + "1 10\n2 12.5\n", "OpticsGroup OriginXAngst", cells))))
                .singleElement()
                .asString()
                .contains("from 10 to 12.5", "rescaled");
        assertThat(written()).contains("1 10.000000", "2 12.500000");
        Ran.otsm("cryoem", list(OPTICS + "1 10\n2 20\n", "OpticsGroup OriginXAngst", cells))
                .assertRefused("from 10 to 20", "one pixel size");
    }

    @Test
    void stacksOfOneImageEachAreRescaledByTheirHeadersAndShareTheirWarnings() throws IOException {
        for (int i = 0; i < IMAGES.size(); i++) {
            double scale = 1 + 0.03 * i;
            Path file = Mrc.ofFloats(List.of(VIEWS.image(i, scale, 0, 0)))
                    .pixelSize(3 * scale)
                    .write(folder.resolve(i + "/one.mrc"));
            Files.write(file, new byte[1], StandardOpenOption.APPEND);
        }
        Path list = text("s.star", "data_\n" + VIEWS.loop("ImageName", i -> i + "/one.mrc"));
        assertThat(warnings(accurate(list, text("truth.star", VIEWS.truth(i -> "project/" + i + "/one.mrc")))))
                .satisfiesExactly(
                        bytes -> assertThat(bytes).startsWith("12 stacks (").contains("more bytes follow"),
                        sizes -> assertThat(sizes).contains("from 3 to 3.99"));
        Ran.otsm("cryoem", list, "--truth", text("truth.star", VIEWS.truth(i -> (i + 1) + "@one.mrc")))
                .assertRefused("it is unclear");
    }

    @Test
    void emptyBlankAndNanClassesAreSetAsideAndNamed() throws IOException {
        stack(Mrc.ofFloats(VIEWS.each(i -> switch (i) {
            case 1 -> Matrix.of(SIZE, SIZE, (y, x) -> 7);
            case 3 -> IMAGES.get(0).times(1e-9);
            case 4 -> Matrix.of(SIZE, SIZE, (y, x) -> x + y == 62 ? Double.POSITIVE_INFINITY : x);
            case 6 -> IMAGES.get(0).times(Double.NaN);
            default -> IMAGES.get(i);
        })));
        Path model = text(
                "model.star",
                "data_model_general\n_rlnPixelSize 10\ndata_model_classes\n"
                        + VIEWS.loop(
                                "ReferenceImage ClassDistribution", i -> name(i) + (i == 8 ? " 0.000000" : " 0.1")));
        JsonNode result = accurate(model);
        assertThat(result.at("/details/setAside"))
                .hasToString(
                        "{\"empty\":[\"9@s.mrcs\"],\"blank\":[\"2@s.mrcs\",\"4@s.mrcs\"],\"not-finite\":[\"5@s.mrcs\",\"7@s.mrcs\"]}");
        assertThat(written().lines().filter(line -> line.contains("@")).map(line -> line.split("@", -1)[0]))
                .containsExactly("1", "3", "6", "8", "10", "11", "12");
        assertThat(Ran.otsm("cryoem", model).out())
                .startsWith("Read 12 images of 32 x 32 pixels")
                .containsSubsequence("10 angstrom", "Set aside 2 images as blank: 2@s.mrcs, 4@s.mrcs", "of 7 images");
        accurate(model, Data.csv(folder.resolve("all.csv"), VIEWS.rotations()));
        Ran.otsm("cryoem", stack(Mrc.ofFloats(VIEWS.each(i -> IMAGES.get(i).times(i < 2 ? 1 : 0)))))
                .assertRefused("10 images as blank", "2 of 12 can be used");
    }

    @Test
    void theTruthIsMatchedByNameOrIdAndElseWithAWarning() throws IOException {
        Path stack = stack(Mrc.ofFloats(IMAGES).pixelSize(2));
        IntFunction<String> entries = i -> IntStream.range(0, 9)
                .mapToObj(k -> "," + VIEWS.rotation(i).get(k / 3, k % 3))
                .collect(Collectors.joining());
        for (IntFunction<String> id : List.<IntFunction<String>>of(CryoEmFilesTest::name, i -> "" + (i + 1))) {
            String rows = String.join("\n", VIEWS.each(row -> id.apply(11 - row) + entries.apply(11 - row)));
            assertThat(warnings(accurate(stack, text("truth.csv", "id,a,b,c,d,e,f,g,h,i\n" + rows))))
                    .isEmpty();
        }
        assertThat(warnings(accurate(stack, text("truth.star", VIEWS.truth(i -> (i + 1) + "@other.mrcs")))))
                .singleElement()
                .asString()
                .contains("other.mrcs", "by their numbers");
        accurate(text("some.star", "data_\n" + VIEWS.loop("ImageName", i -> i % 4 == 0 ? "" : name(i))));
        Path reversed = text("reversed.star", VIEWS.truth(CryoEmFilesTest::name));
        assertThat(Ran.otsm("cryoem", reversed, "--truth", Data.csv(folder.resolve("t.csv"), VIEWS.rotations()))
                        .err())
                .contains("whose order is not the stack's");
        Ran.otsm("cryoem", stack, "--truth", text("t.star", VIEWS.truth(i -> name(i + 1))))
                .assertRefused("no rotation here (1): 000001@");
        Ran.otsm("cryoem", stack, "--truth", text("t.star", VIEWS.truth(CryoEmFilesTest::name) + "3@s.mrcs 0 0 0\n"))
                .assertRefused("has 2 rotations");
    }

    @Test
    void theTruthsColumnsArePlacedByTheirNames() throws IOException {
        Path byColumns = Data.csv(
                folder.resolve("t.csv"),
                Matrix.of(12, 9, (i, k) -> VIEWS.rotation(i).get(k % 3, k / 3)));
        accurate(
                stack(Mrc.ofFloats(IMAGES)),
                text("t.csv", "r11,r21,r31,r12,r22,r32,r13,r23,r33\n" + Files.readString(byColumns)));
    }

    @ParameterizedTest
    @CsvSource({"1,3,2", "2,1,3", "2,3,1", "3,1,2", "3,2,1"})
    void everyOrderOfAVolumesAxesGivesTheSameImages(int columns, int rows, int sections) throws IOException {
        assertThat(simulated(columns, rows, sections)).isEqualTo(simulated(1, 2, 3));
    }

    private byte[] simulated(int... axes) throws IOException {
        int[] strides = {0, 1, 8, 64};
        Path map = Mrc.ofFloats(IntStream.range(0, 8)
                        .mapToObj(s -> Matrix.of(
                                8,
                                8,
                                (r, c) -> Math.sin(c * strides[axes[0]] + r * strides[axes[1]] + s * strides[axes[2]])))
                        .toList())
                .words(64, axes)
                .write(folder.resolve("map.mrc"));
        Ran.result("simulate --images 3", map, "--out", folder.resolve("sim"));
        return Files.readAllBytes(folder.resolve("sim/particles.mrcs"));
    }

    @Test
    void aStackWithSwappedAxesIsReadByItsHeader() throws IOException {
        Mrc swapped = Mrc.ofFloats(VIEWS.each(i -> IMAGES.get(i).transpose())).pixelSize(2);
        assertThat(warnings(accurate(stack(swapped.words(64, 2, 1, 3)))))
                .singleElement()
                .asString()
                .contains("RELION ignores");
        Ran.otsm("cryoem", stack(swapped.words(64, 3, 1, 2))).assertRefused("MAPS is 2");
    }

    @ParameterizedTest
    @CsvSource({
        "100, true, 0, RELION would misread",
        "-20, true, 1, ''",
        "100, false, 0, does not say whether bytes are signed",
        "-20, false, 0, ''"
    })
    void bytesAreSignedAsImodsFlagSaysOrElseAsTheyDoNotWrap(int ground, boolean imod, int flags, String warning)
            throws IOException {
        Mrc bytes = Mrc.ofBytes(VIEWS.each(i ->
                Matrix.of(SIZE, SIZE, (y, x) -> ground + 35 * IMAGES.get(i).get(y, x))));
        String warnings = String.join(
                "\n", warnings(accurate(stack(bytes.pixelSize(2).words(152, imod ? Mrc.IMOD_STAMP : 0, flags)))));
        assertThat(warnings).contains(warning);
        assertThat(warnings.isEmpty()).isEqualTo(warning.isEmpty());
    }

    @Test
    void whatRelionWouldRefuseIsWarnedOfOnlyWhereAStarFileIsWritten() throws IOException {
        Path odd = Mrc.ofFloats(VIEWS.each(i -> IMAGES.get(i).slice(1, SIZE, 1, SIZE)))
                .write(folder.resolve("classes.mrc"));
        assertThat(warnings(Ran.result("cryoem", odd))).isEmpty();
        assertThat(warnings(Ran.result("cryoem", odd, "--out", folder.resolve("out"))))
                .satisfiesExactly(
                        name -> assertThat(name).contains("RELION refuses", ".mrcs; rename"),
                        box -> assertThat(box).contains("even box", "--new_box 32"),
                        pixel -> assertThat(pixel).contains("says 1 angstrom"));
        assertThat(warnings(Ran.result("cryoem", folder.resolve("out/common-lines.csv"), "--out", folder.resolve("b"))))
                .singleElement()
                .asString()
                .contains("names no images");
    }

    @Test
    void aVolumeIsToldFromAStackByItsSlicesWhateverItsHeaderSays() throws IOException {
        Mrc slices = Mrc.ofFloats(IntStream.range(0, SIZE)
                .mapToObj(z -> VIEWS.image(0, 1, 0.3 * (z - 16), 0))
                .toList());
        Mrc images = Mrc.ofFloats(Molecule.uniform(SIZE).images()).words(88, 1);
        assertThat(Ran.otsm("cryoem --rays 8 --max-iterations 1 --certificate none", stack(slices))
                        .err())
                .contains("seems to be a volume");
        assertThat(Ran.otsm("cryoem --rays 72", stack(images)).err()).isEmpty();
        assertThat(Ran.otsm("simulate --images 1", stack(images), "--out", folder.resolve("out"))
                        .err())
                .contains("seems to be a stack");
        Ran.otsm("cryoem", text("3d.star", "data_\nloop_\n_rlnReferenceImage\ns.mrcs\n"))
                .assertRefused("32 sections, so it is a volume");
    }

    private static JsonNode onFaults(String input, String truth, Object... options) {
        Path files = Data.reference("../faults/cryoem");
        return Ran.result("cryoem", files.resolve(input), "--truth", files.resolve(truth), List.of(options));
    }

    @ParameterizedTest
    @CsvSource({
        "two_pixels.star, truth30.star, 30, 10",
        "flat_pixel.star, truth30.star, 30, 2.5",
        "run_model.star, truth30.star, 26, 10",
        "truth30.star, truth30_sorted.star, 30, 10",
        "imod_unsigned_nostats.mrcs, truth30.star, 30, 10",
        "nan_class.mrcs, truth30.star, 29, 10",
        "side30.mrcs, side30_truth.star, 30, 10"
    })
    void projectionsOfTheRibosomeGiveBackTheirRotations(String input, String truth, int images, double pixel) {
        JsonNode details = onFaults(input, truth).get("details");
        assertThat(details.get("mse").asDouble()).isLessThan(1e-3);
        assertThat(details.get("images").asInt()).isEqualTo(images);
        assertThat(details.get("pixelSize").asDouble()).isEqualTo(pixel);
        assertThat(details.get("doubtful").asBoolean()).isFalse();
    }

    @Test
    void theRibosomesMapAndItsMisnamedOrOffCentreStacksAreWarnedOf() throws IOException {
        Path files = Data.reference("../faults/cryoem");
        assertThat(Ran.otsm("cryoem", files.resolve("offcentre30.mrcs")).out()).startsWith("Warning: do not trust");
        assertThat(warnings(onFaults("cryosparc_classes.mrc", "truth30.star", "--out", folder)))
                .anyMatch(warning -> warning.contains("RELION refuses"));
        assertThat(Ran.otsm("cryoem --max-iterations 1 --certificate none", files.resolve("axes_123.mrc"))
                        .err())
                .contains("seems to be a volume");
        for (String order : List.of("123", "213")) {
            Ran.result("simulate --images 2", files.resolve("axes_" + order + ".mrc"), "--out", folder.resolve(order));
        }
        assertThat(folder.resolve("213/particles.mrcs")).hasSameBinaryContentAs(folder.resolve("123/particles.mrcs"));
    }
}
