package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of landmarks and structures that are easy to misread. The sums of squares are NumPy's. */
class LandmarkFilesTest {
    @TempDir
    Path folder;

    /** Returns a file, or those of a folder in order. */
    static List<Path> filesAt(Path path) throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static List<Path> files(String... names) {
        return Data.faults("landmarks", names);
    }

    private static void assertSumOfSquares(JsonNode result, double expected) {
        assertThat(result.at("/details/sumOfSquares").asDouble()).isCloseTo(expected, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "slicer5, '', 20.37438468",
        "slicer5_unplaced, --missing drop-landmark, 13.93579456",
        "slicer_moved_up, '', 20.37438468",
        "mrk, '', 20.37438468",
        "slicer_csv_ok, '', 20.37438468",
        "pts_9999, --missing drop-landmark, 13.93579456",
        "stereomorph, '', 12.72746993",
        "tiny.cif, '', 27.98211140",
        "unused_duplicate.pdb, '', 27.98211140",
        "merged_header.tsv, --dimensions 3, 27.98211140",
        "editor_spaces.dta, '', 27.98211140",
        "packed.nts, '', 0.001803041786",
        "morphoj.txt, --dimensions 2, 0.003113712045",
        "coord_id.csv, '', 18.03041786"
    })
    void eachFormatGivesTheRightSumOfSquares(String name, String options, double expected) throws IOException {
        assertSumOfSquares(Ran.result("procrustes", filesAt(Data.fault("landmarks/" + name)), options), expected);
    }

    @ParameterizedTest
    @CsvSource({"macaque_ras,''", "mouse_json,''", "mouse_mixed,''", "derived_unplaced,/dropLandmark"})
    void realSlicerFilesAgreeWithTheReference(String name, String member) throws IOException {
        JsonNode expected =
                Ran.read(Data.reference("shapes/geomorph/reference.json")).at("/slicer/" + name + member);
        List<Path> files = filesAt(Data.reference("shapes/geomorph/slicer/" + name));
        assertSumOfSquares(
                Ran.result("procrustes --missing drop-landmark", files),
                expected.get("sumOfSquares").asDouble());
        assertSumOfSquares(
                Ran.result("procrustes --missing drop-landmark --scale unit", files),
                expected.get("unitSumOfSquares").asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ca", "backbone", "heavy", "all"})
    void aRealMmcifFileGivesTheRmsdOfTheReference(String atoms) {
        JsonNode expected =
                Ran.read(Data.reference("shapes/geomorph/reference.json")).at("/mmcif/1l2y/" + atoms);
        JsonNode result = Ran.result("procrustes --atoms", atoms, Data.reference("shapes/geomorph/1l2y.cif.gz"));
        assertSumOfSquares(result, expected.get("sumOfSquares").asDouble());
        assertThat(result.at("/details/rmsd").asDouble())
                .isCloseTo(expected.get("rmsdToMean").asDouble(), withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "apes,'6 specimens, 41 landmarks in 3'",
        "1gya_3models.cif.gz,'3 specimens, 105 landmarks in 3'",
        "larval_tails.csv,'64 landmarks in 2'"
    })
    void otherRealFilesLoad(String name, String size) throws IOException {
        assertThat(Ran.otsm("procrustes", filesAt(Data.reference("more/" + name)))
                        .out())
                .contains(size, "Certified");
    }

    @Test
    void whatWasAssumedIsSaid() throws IOException {
        assertThat(Ran.otsm("procrustes", filesAt(Data.fault("landmarks/slicer_moved_up")))
                        .err())
                .contains("s3.fcsv", "by their order");
        assertThat(Ran.otsm("procrustes", files("pA.pdb", "pB_chain.pdb")).err())
                .contains("pA.pdb", "pB_chain.pdb");
        assertThat(Ran.otsm("procrustes", filesAt(Data.reference("shapes/geomorph/slicer/mouse_mixed")))
                        .err())
                .contains("check their units");
    }

    @Test
    void whatCannotBeKnownIsRefused() throws IOException {
        Ran.otsm("procrustes", files("morphoj.txt")).assertRefused("MorphoJ", "--dimensions");
        Ran.otsm("procrustes --dimensions 3", files("morphoj.txt")).assertRefused("MorphoJ", "--dimensions 2");
        Ran.otsm("procrustes --curves", files("curves_split.tps")).assertRefused("specimen 1", "curves of 3, 1 points");
        Ran.otsm("procrustes", filesAt(Data.fault("landmarks/pts_9999"))).assertRefused("s3", "lacks landmark 4");
        Ran.otsm("procrustes --atoms all", files("unused_duplicate.pdb")).assertRefused("line 9", "twice");
    }

    @Test
    void theSummaryOpensWithWhatWasReadAndSetAside() throws IOException {
        assertThat(Ran.otsm("procrustes --missing drop-landmark", filesAt(Data.fault("landmarks/slicer5_unplaced")))
                        .out()
                        .lines()
                        .skip(1))
                .startsWith("Read 3 files: 3D Slicer .fcsv", "Set aside as incomplete: 1 landmark");
        // √(27.98211140 / (4 · 6)) = 1.07978
        assertThat(Ran.otsm("procrustes", files("unused_duplicate.pdb")).out())
                .contains("Set aside: atoms other than CA", "RMSD from the mean 1.07978 Å", "radians")
                .doesNotContain("root mean square distance");
    }

    @Test
    void chainsThatAreNumberedOtherwiseArePairedBySequenceInAFitAndInAlign() {
        Ran ran = Ran.otsm(
                "procrustes --json --missing drop-landmark", files("seqA.pdb", "seqB_shifted.pdb"), "--out", folder);
        // The second is the first, turned, and rounded to a thousandth: 18 coordinates, each within 0.0005.
        assertThat(ran.json().at("/details/sumOfSquares").asDouble()).isLessThan(18 * 0.0005 * 0.0005);
        assertThat(ran.json().at("/details/landmarks")).hasSize(6);
        assertThat(ran.err()).contains("by its sequence");
        assertThat(Ran.result("align", folder.resolve("result.json"), files("seqB_shifted.pdb"))
                        .at("/details/distances/0")
                        .asDouble())
                .isLessThan(1e-4);
    }

    @Test
    void alignWarnsOfAMirroredSpecimenAndOfNoOther() {
        Ran.result("procrustes", files("plain2.tps"), "--out", folder);
        assertThat(Ran.otsm("align", folder.resolve("result.json"), files("new_mirror.tps"))
                        .err())
                .contains("mirrored", "s1");
        assertThat(Ran.otsm("align", folder.resolve("result.json"), files("plain2.tps"))
                        .err())
                .doesNotContain("mirrored");
    }

    @Test
    void theImagesOfTpsSpecimensAreAtHand() {
        assertThat(Ran.otsm("procrustes", files("counter_ids.tps"), "--out", folder)
                        .out())
                .contains("wing_B.jpg");
        assertThat(Ran.read(folder.resolve("result.json"))
                        .at("/details/metadata/image/1")
                        .asText())
                .isEqualTo("wing_B.jpg");
        assertThat(folder.resolve("specimens.csv")).content().contains(",image", "wing_B.jpg");
        assertThat(folder.resolve("aligned.tps")).content().contains("IMAGE=wing_B.jpg\nID=1\n");
    }

    /** Writes a gigabyte in a few megabytes, as members of one gzip file. */
    private Path bomb(String name, String head, String filling) throws IOException {
        Path file = Files.write(folder.resolve(name), gzipped(head));
        byte[] megabyte = gzipped(filling.repeat((1 << 20) / filling.length()));
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
            for (int k = 0; k < 1024; k++) {
                out.write(megabyte);
            }
        }
        return file;
    }

    private static byte[] gzipped(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "a.fcsv.gz @ '# CoordinateSystem = LPS|' @ a,1,2,3|",
                "a.mrk.json.gz @ {\"markups\": [ @ {},",
                "a.cif.gz @ data_a|_b.c|; @ text|"
            })
    void aGzipBombIsRefusedInASmallHeap(String name, String head, String filling) throws Exception {
        Ran.of(Ran.process(
                        "-Xmx256m",
                        "procrustes --backend ojalgo",
                        bomb(name, head.replace('|', '\n'), filling.replace('|', '\n'))))
                .assertRefused("limit");
    }
}
