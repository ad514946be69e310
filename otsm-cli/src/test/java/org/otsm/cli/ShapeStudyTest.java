package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A study of shapes on the command line: its curves, its tables of points, its groups, and its saved shape. */
class ShapeStudyTest {
    private static final Path GORILLAS = Data.example("gorillas/gorillas.tps");
    private static final Path SEXES = Data.example("gorillas/sexes.csv");

    @TempDir
    Path folder;

    private Path file(String name, String text) {
        return Data.write(folder.resolve(name), text);
    }

    /** Returns specimens of one shape, in which only the middle points of a straight curve are spaced differently. */
    private Path outlines() {
        return file(
                "outlines.tps",
                IntStream.range(0, 4)
                        .mapToObj(i -> "LM=3\n0 5\n9 6\n4 9\nCURVES=1\nPOINTS=4\n0 0\n" + (2 + i * 0.5) + " 0\n"
                                + (7 - i * i * 0.2) + " 0\n9 0\nID=s" + i + "\n")
                        .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bending", "distance"})
    void aFilesOwnCurveSlidesAndSoDoNewSpecimens(String rule) {
        Path out = folder.resolve("out");
        double fixed = Ran.result("procrustes --scale unit --curves", outlines())
                .at("/details/sumOfSquares")
                .asDouble();
        Ran slid = Ran.otsm("procrustes --scale unit --slide-passes 9 --slide", rule, outlines(), "--out", out);
        assertThat(slid.out()).contains("Slid 2 semilandmarks", "Certified", "and not the sliding");
        assertThat(Ran.read(out.resolve("result.json"))
                        .at("/details/sumOfSquares")
                        .asDouble())
                .isLessThan(1e-6 * fixed);
        assertThat(Ran.result("align", out.resolve("result.json"), outlines())
                        .at("/details/distances/3")
                        .asDouble())
                .isLessThan(1e-4);
        assertThat(Ran.otsm("verify", out.resolve("result.json")).status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "before,slide,after\n4,5,6\n5,6,7\n",
                "4 5 6\n5 6 7\n",
                "4.00e+00 5.00e+00 6.00e+00\n5E0 6E0 7E0\n",
                "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",4,5,6\n\"2\",5,6,7\n",
                "Slide;After;Before\n5;6;4\n6;7;5\n",
                "4.0,5.0,6.0\n5.0,6.0,7.0\n"
            })
    void aTableOfSlidersIsReadInItsUsualForms(String table) {
        assertThat(Ran.result("procrustes --curves", outlines(), "--sliders", file("sliders.csv", table))
                        .at("/details/template/sliding/curves")
                        .toString())
                .isEqualTo("[[4,5,6],[5,6,7]]");
    }

    @Test
    void aCurvesEndThatSlipsOffItsLandmarkDoesNotDragTheCurve() throws IOException {
        String exact = Files.readString(outlines()).replace("LM=3\n", "LM=4\n0 0\n");
        JsonNode slipped = Ran.result(
                "procrustes --slide bending",
                file("slipped.tps", exact.replaceFirst("POINTS=4\n0 0", "POINTS=4\n0.01 0.01")));
        assertThat(slipped.get("warnings").toString()).contains("5 and 1");
        // The slip's own square is 2e-4, and nothing else differs but the spacing along the curve.
        assertThat(slipped.at("/details/sumOfSquares").asDouble())
                .isCloseTo(
                        Ran.result("procrustes --slide bending", file("exact.tps", exact))
                                .at("/details/sumOfSquares")
                                .asDouble(),
                        within(2e-3));
    }

    @Test
    void theCurvesOfStereoMorphAndThePatchesOfLandmarkEditorSlide() {
        IntFunction<String> point = k -> k + "\t" + k * k % 7 + "\t" + k % 3 + "\n";
        BiFunction<Integer, Integer, String> rows =
                (from, to) -> IntStream.range(from, to).mapToObj(point).collect(Collectors.joining());
        List<Path> shapes = IntStream.range(0, 3)
                .mapToObj(i -> file(
                        i + ".txt",
                        "<shapes type=list >\n<landmarks type=matrix rownames=FALSE colnames=FALSE nrow=3 ncol=3 >\n"
                                + rows.apply(i, i + 3)
                                + "</landmarks>\n<curves type=list >\n<jaw type=matrix rownames=FALSE colnames=FALSE nrow=4 ncol=3 >\n"
                                + rows.apply(10, 14) + "</jaw>\n</curves>\n</shapes>\n"))
                .toList();
        assertThat(Ran.result("procrustes --slide bending", shapes)
                        .at("/details/template/sliding/curves")
                        .toString())
                .isEqualTo("[[4,5,6],[5,6,7]]");
        List<String> labels =
                List.of("S000", "P000-000", "P000-001", "C000-000", "C000-001", "C000-002", "S001", "S002");
        List<Path> points = IntStream.range(0, 3)
                .mapToObj(i -> file(
                        i + ".pts",
                        "Version 1.0\n8\n"
                                + IntStream.range(0, 8)
                                        .mapToObj(k -> labels.get(k) + "\t" + point.apply(k < 7 ? k : k + i))
                                        .collect(Collectors.joining())))
                .toList();
        JsonNode sliding = Ran.result("procrustes --slide bending", points).at("/details/template/sliding");
        assertThat(sliding.get("curves").toString()).isEqualTo("[[4,5,6]]");
        assertThat(sliding.get("surface").toString()).isEqualTo("[2,3]");
    }

    @Test
    void curvesOfOtherNamesAreOneCurve() {
        List<Path> files = IntStream.range(0, 3)
                .mapToObj(i -> file(
                        i + ".mrk.json",
                        "{\"markups\":[{\"controlPoints\":[{\"label\":\"tip\",\"position\":[0,3,1]}]},{\"type\":\"Curve\",\"controlPoints\":["
                                + IntStream.range(1, 5)
                                        .mapToObj(k -> "{\"label\":\"OC_" + i + "-" + k + "\",\"position\":[" + k + ","
                                                + 0.1 * i * k * k + ",0]}")
                                        .collect(Collectors.joining(","))
                                + "]}]}"))
                .toList();
        JsonNode result = Ran.result("procrustes --slide distance", files);
        assertThat(result.at("/details/landmarks")).hasSize(5);
        assertThat(result.get("warnings").toString()).contains("matched by their order");
    }

    @Test
    void metadataOfUnnamedSpecimensKeepTheirRowsWhenOneIsDropped() {
        Path unnamed = file(
                "a.tps",
                IntStream.range(0, 4)
                        .mapToObj(i -> "LM=3\n0 0\n" + (i == 1 ? "NA NA" : i + 1 + " 0") + "\n0 1\n")
                        .collect(Collectors.joining()));
        String command = "procrustes --missing drop-specimen --group kind --metadata";
        assertThat(Ran.result(command, file("a.csv", "name,kind\np,a\nq,b\nr,c\ns,a\n"), unnamed)
                        .at("/details/groups")
                        .toString())
                .isEqualTo("[\"a\",\"c\",\"a\"]");
        Ran.otsm(command, file("a.csv", "specimen,kind\n0,a\n1,b\n2,c\n3,a\n"), unnamed)
                .assertRefused("counts from 0");
        Ran.otsm("procrustes", unnamed, "--surface", file("a.csv", "index,landmark\n1,2\n2,3\n"))
                .assertRefused("keep only the one");
        Path alike = file(
                "b.tps",
                IntStream.range(1, 7)
                        .mapToObj(i -> "LM=3\n0 0\n" + 0.7 * i + " 0\n0 " + 0.3 * i + "\n")
                        .collect(Collectors.joining()));
        Ran.otsm("procrustes --scale unit --anova size", alike).assertRefused("the same shape");
    }

    @Test
    void aClosedCurveOfSlicerSlidesAllAround() {
        List<Path> rings = IntStream.range(0, 3)
                .mapToObj(i -> file(
                        i + ".mrk.json",
                        "{\"markups\":[{\"type\":\"ClosedCurve\",\"controlPoints\":["
                                + IntStream.range(0, 5)
                                        .mapToObj(k -> "{\"position\":[" + Math.cos(1.2 * k + 0.05 * i * k) + ","
                                                + 2 * Math.sin(1.2 * k) + "," + 0.3 * (k % 2) + "]}")
                                        .collect(Collectors.joining(","))
                                + "]}]}"))
                .toList();
        assertThat(Ran.result("procrustes --slide distance", rings)
                        .at("/details/template/sliding/curves")
                        .toString())
                .isEqualTo("[[1,2,3],[2,3,4],[3,4,5],[4,5,1],[5,1,2]]");
    }

    @Test
    void whatCannotBeDoneIsRefusedWithItsPlace() {
        Ran.otsm("procrustes --slide bending", GORILLAS).assertRefused("no semilandmarks");
        Ran.otsm("procrustes", GORILLAS, "--sliders", file("a.csv", "1,2,3\n0,1,2\n"))
                .assertRefused("line 2", "no landmark \"0\"");
        Ran.otsm("procrustes", GORILLAS, "--sliders", file("a.csv", "1,2,3\n4,2,5\n"))
                .assertRefused("line 2", "twice");
        Ran.otsm("procrustes", GORILLAS, "--surface", file("a.csv", "1\n2\n")).assertRefused("only in 3 dimensions");
        Ran.otsm("procrustes", GORILLAS, "--links", file("a.csv", "1,2\n2,9\n"))
                .assertRefused("line 2", "no landmark \"9\"");
        Ran.otsm("procrustes --anova sex", GORILLAS).assertRefused("no fact \"sex\"", "--metadata");
        Ran.otsm("procrustes --anova sex-1 --metadata", SEXES, GORILLAS).assertRefused("before \"-1\"");
        Ran.otsm("procrustes --anova log(sex) --metadata", SEXES, GORILLAS).assertRefused("line 2", "positive number");
        Ran.otsm("procrustes --anova sex --metadata", file("a.csv", "specimen,sex\nf1,f\nm1,m\n"), GORILLAS)
                .assertRefused("no row for \"f2\"");
        Ran.otsm("procrustes --residues 1..5", GORILLAS).assertRefused("PDB or mmCIF");
    }

    @Test
    void damagedTablesOfPointsGiveAResultOrAMessage() throws IOException {
        Path target = folder.resolve("damaged.csv");
        Fuzz.run(
                file("a.csv", "before,slide,after\n4,5,6\n5,6,7\n"),
                target,
                "procrustes --curves",
                outlines(),
                "--sliders",
                target);
    }

    @Test
    void twoGroupsExplainWhatLiesBetweenTheirMeans() {
        JsonNode details = Ran.result("procrustes --scale unit --group sex --anova sex --metadata", SEXES, GORILLAS)
                .get("details");
        double apart = Ran.matrix(details.at("/groupMeans/female"))
                .plus(-1, Ran.matrix(details.at("/groupMeans/male")))
                .norm();
        assertThat(details.at("/anova/0/sumOfSquares").asDouble())
                .isCloseTo(30.0 * 29 / 59 * apart * apart, within(1e-12));
        assertThat(details.at("/anova/0/sumOfSquares").asDouble()
                        + details.at("/anovaResiduals/sumOfSquares").asDouble())
                .isCloseTo(details.get("sumOfSquares").asDouble(), within(1e-12));
    }

    @Test
    void classifiersComeFromATablesOwnColumnsAndMetadataMayNameTheImages() {
        String groups = "[\"a\",\"b\",\"b\"]";
        assertThat(Ran.result(
                                "procrustes --group kind",
                                file(
                                        "wide.csv",
                                        "id,kind,x1,y1,x2,y2,x3,y3\np,a,0,0,1,0,0,1\nq,b,0,0,2,0,0,1\nr,b,0,0,3,0,0,1\n"))
                        .at("/details/groups")
                        .toString())
                .isEqualTo(groups);
        String rows = IntStream.range(0, 9)
                .mapToObj(k -> "s" + k / 3 + "," + (k < 3 ? "a" : "b") + "," + k % 3 + "," + k * k + "," + k % 2 + "\n")
                .collect(Collectors.joining());
        assertThat(Ran.result("procrustes --group kind", file("long.csv", "specimen,kind,landmark,x,y\n" + rows))
                        .at("/details/groups")
                        .toString())
                .isEqualTo(groups);
        Path images = file(
                "a.tps",
                IntStream.range(0, 3)
                        .mapToObj(i -> "LM=3\n0 0\n" + (i + 1) + " 0\n0 1\nIMAGE=fish" + i + ".jpg\nID=" + i + "\n")
                        .collect(Collectors.joining()));
        assertThat(Ran.result(
                                "procrustes --group kind",
                                images,
                                "--metadata",
                                file("facts.csv", "photo,kind\nfish2,b\nfish0,a\nfish1,b\n"))
                        .at("/details/groups")
                        .toString())
                .isEqualTo(groups);
    }

    @Test
    void aSavedSlidShapeOfThisFormatStillAligns() {
        Path stored = Ran.ROOT.resolve("otsm-cli/src/test/resources/stored/1/slid/result.json");
        assertThat(Ran.result("align", stored, outlines())
                        .at("/details/distances/0")
                        .asDouble())
                .isLessThan(1e-3);
    }
}
