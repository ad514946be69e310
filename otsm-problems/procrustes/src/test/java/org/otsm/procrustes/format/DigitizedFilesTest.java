package org.otsm.procrustes.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.linalg.Matrix;
import org.otsm.procrustes.Landmarks;

/** The files of 3D Slicer, StereoMorph, Landmark Editor and MorphoJ, and how several are paired. */
class DigitizedFilesTest {
    private static final Matrix POINTS = Matrix.ofRows(new double[][] {{1, 2, 3}, {4, 5, 7}});
    private static final String FCSV = "# Markups fiducial file version = 5.6|# CoordinateSystem = LPS|";
    private static final String FLAGS = ",0,0,0,1,1,1,0,";

    private final Reading read;

    DigitizedFilesTest(@TempDir Path folder) {
        read = new Reading(folder);
    }

    /** Returns a file whose kth point has x = k. */
    private static String fcsv(String... labels) {
        return FCSV
                + IntStream.range(0, labels.length)
                        .mapToObj(k -> k + "," + k + ",0,0" + FLAGS + labels[k] + ",,,2,0|")
                        .collect(Collectors.joining());
    }

    private static String markups(String... markups) {
        return ("{'markups': [" + String.join(",", markups) + "]}").replace('\'', '"');
    }

    private static String markup(String type, int points) {
        return "{'type': '" + type + "', 'controlPoints': ["
                + String.join(",", Collections.nCopies(points, "{'position': [1, 2, 3]}")) + "]}";
    }

    private static String matrix(String name, String rows) {
        return "<" + name + " type=matrix rownames=" + (Character.isLetter(rows.charAt(0)) ? "TRUE" : "FALSE") + " >|"
                + rows.replace(' ', '\t') + "|</" + name + ">|";
    }

    private static String shapes(String... elements) {
        return "<shapes type=list>|" + String.join("", elements) + "</shapes>";
    }

    private static double[] xs(Landmarks landmarks, int specimen) {
        return landmarks.specimens().get(specimen).toBuffer().column(0);
    }

    static List<String> formsOfTwoPoints() {
        return List.of(
                "# Fiducial List file a.fcsv|# numPoints = 2|# columns = label,x,y,z,sel,vis|tip,-1,-2,3,1,1|ear,-4,-5,7,1,1",
                "# Markups fiducial file version = 4.8|# CoordinateSystem = 0|n0,-1,-2,3" + FLAGS
                        + "tip,\"a, \"\"b\"\"\",|n1,-4,-5,7" + FLAGS + "ear,a, b,",
                FCSV + "1,1,2,3" + FLAGS + "tip,,\r,2,0|2,4,5,7" + FLAGS + "ear,a,b,,2,0",
                "# CoordinateSystem = 1;;;|1;1,0;2;3;0;0;0;1;1;1;0;tip;;|2;4;5;7;0;0;0;1;1;1;0;ear;;|;;;",
                markups(
                        "{'coordinateSystem': 'RAS', 'coordinateUnits': ['um', 'UCUM', 'micrometer'], 'controlPoints': ["
                                + "{'label': 'tip', 'position': [-1000, -2000, 3000]}, {'label': 'ear', 'position': [-4000, -5000, 7000]}]}",
                        markup("Line", 2)),
                "label,r,a,s,defined,description|tip,-1,-2,3,1,|ear,-4,-5,7,1,left",
                "label\tl\tp\ts|tip\t1\t2\t3|ear\t4\t5\t7",
                "<landmarks type=matrix rownames=TRUE colnames=TRUE nrow=2 ncol=3 >|\t\tx\ty\tz|\ttip\t1\t2\t3|\tear\t4\t5\t7|</landmarks>",
                "Version 1.0|2|tip 1 2 3|ear 4.0e+00 5 7",
                "1 2L 3 0|tip|ear|1 2 3|4 5 7",
                shapes(
                        "<image.id type=character>a</image.id>|",
                        matrix("landmarks", "tip 1 2 3|ear 4 5 7"),
                        matrix("landmarks.pixel", "tip 9 9")));
    }

    @ParameterizedTest
    @MethodSource("formsOfTwoPoints")
    void everyFormGivesTheSamePointsInLpsAndMillimetres(String form) {
        Landmarks landmarks = read.of(form);
        assertThat(landmarks.specimens()).containsExactly(POINTS);
        assertThat(landmarks.names()).containsExactly("tip", "ear");
    }

    @Test
    void aPointThatWasNotPlacedIsMissingWhateverItsNumbers() {
        for (String form : List.of(
                FCSV + "1,1,2,3" + FLAGS + "a,,,2,0|2,4,5,7" + FLAGS + "b,,,0,0",
                FCSV + "1,1,2,3" + FLAGS + "a,,,2,0|2,4,5,7" + FLAGS + "b,lost, sadly,,3,0",
                markups("{'controlPoints': [{'position': [1, 2, 3]}, {'position': '', 'positionStatus': 'missing'}]}"),
                markups(
                        "{'controlPoints': [{'position': [1, 2, 3]}, {'position': [4, 5, 7], 'positionStatus': 'preview'}]}"),
                markups("{'controlPoints': [{'position': [1, 2, 3]}, {}]}"),
                "label,l,p,s,defined|a,1,2,3,1|b,4,5,7,0",
                "Version 1.0|2|S000 1 2 3|S001 9.999e+03 9999 9999",
                "Id,RawCoord1,RawCoord2,RawCoord3,RawCoord4|a,1,2,9999,9999",
                shapes(matrix("landmarks.pixel", "a 1 2|b NA NA")))) {
            assertThat(xs(read.of(form), 0)).as(form).containsExactly(1, Double.NaN);
        }
    }

    @Test
    void labelsThatTheUserTypedPairByNameAndSlicersOwnByOrder() {
        assertThat(xs(read.of(fcsv("tip", "ear", "eye"), fcsv("eye", "tip", "ear")), 1))
                .containsExactly(1, 2, 0);
        assertThat(xs(read.of(fcsv("F-1", "F-2", "F-3"), fcsv("F-3", "F-1", "F-2")), 1))
                .containsExactly(0, 1, 2);
        assertThat(read.warnings()).hasSize(2).first().asString().contains("matched by their names");
        assertThat(read.warnings()).last().asString().contains("matched by their order");
        read.assertRefused("has 2 landmarks", fcsv("F-1", "F-2", "F-3"), fcsv("F-1", "F-3"));
    }

    @Test
    void filesThatShareNamesArePairedByThemThoughAnotherDoesNot() {
        assertThat(xs(read.of(fcsv("u", "v"), fcsv("tip", "ear"), fcsv("ear", "tip")), 2))
                .containsExactly(1, 0);
    }

    @Test
    void aWarningForManyFilesIsGivenOnceWithTheirNumber() {
        read.of(Collections.nCopies(20, markups(markup("Fiducial", 3), markup("Curve", 4)))
                .toArray(String[]::new));
        assertThat(read.warnings())
                .singleElement()
                .asString()
                .startsWith("20 files (")
                .contains("--curves");
    }

    @Test
    void curvesArePairedOnlyIfEachHasTheSameNumberOfPoints() {
        String even = markups(markup("Fiducial", 1), markup("Curve", 2), markup("ClosedCurve", 2));
        assertThat(read.of(reader -> reader.curves(true), even, even).names()).hasSize(5);
        for (List<String> pair : List.of(
                List.of(even, markups(markup("Fiducial", 1), markup("Curve", 3), markup("Curve", 1))),
                List.of("LM=0|POINTS=1|1 2|POINTS=2|3 4|5 6", "LM=0|POINTS=2|1 2|3 4|POINTS=1|5 6"),
                List.of(
                        "Version 1.0|3|C000-000 1 2 3|C001-000 1 2 4|C001-001 1 2 5",
                        "Version 1.0|3|C000-000 1 2 3|C000-001 1 2 4|C001-000 1 2 5"))) {
            assertThatThrownBy(() -> read.of(reader -> reader.curves(true), pair.get(0), pair.get(1)))
                    .hasMessageContaining("resample each curve");
        }
    }

    @Test
    void stereoMorphsCurvesGoByNameAndItsUnitsAreNeverMixed() {
        String pixels = matrix("landmarks.pixel", "tip 10 20");
        String lip = matrix("lip", "1 1");
        String jaw = matrix("lower jaw", "2 2|3 3");
        Function<String, String> curved =
                curves -> shapes(pixels, "<curves.pixel type=list>|" + curves + "</curves.pixel>|");
        assertThat(xs(read.of(reader -> reader.curves(true), curved.apply(lip + jaw), curved.apply(jaw + lip)), 1))
                .containsExactly(10, 1, 2, 3);
        Function<String, String> scaled = unit -> shapes(
                "<scaling.units type=character>" + unit + "</scaling.units>|",
                pixels,
                matrix("landmarks.scaled", "tip 1 -2"));
        assertThat(xs(read.of(scaled.apply("mm")), 0)).containsExactly(1);
        assertThat(xs(read.of(reader -> reader.ignoreScale(true), scaled.apply("mm"), shapes(pixels)), 0))
                .containsExactly(10);
        read.assertRefused("different units", scaled.apply("mm"), shapes(pixels));
        read.assertRefused("different units", scaled.apply("mm"), scaled.apply("cm"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fish,k,x,y,z,side|a,7,1,2,3,L|a,9,4,5,7,L|b,9,4,5,7,R|b,7,1,2,3,R",
                "specimen,row,where,x,y,z|a,1,tip,1,2,3|a,2,ear,4,5,7|b,3,ear,4,5,7|b,4,tip,1,2,3",
                "Id\tSex\tRawCoord1\tRawCoord2\tRawCoord3\tRawCoord5\tRawCoord4\tRawCoord6|a\tf\t1\t2\t3\t5\t4\t7|b\tm\t1\t2\t3\t5\t4\t7",
                "1 2L 6 0 DIM=3|a|b|1.0 2.0 3.0|4 5 7|1 2 3 4 5 7"
            })
    void tablesFindTheirLandmarksWhateverTheColumnsAreCalled(String table) {
        Landmarks landmarks = read.of(reader -> table.contains("Raw") ? reader.dimensions(3) : reader, table);
        assertThat(landmarks.specimens()).containsExactly(POINTS, POINTS);
        assertThat(landmarks.ids()).containsExactly("a", "b");
    }

    @Test
    void namesThatSpanTheirColumnsGiveTheDimensions() {
        Landmarks landmarks = read.of("id,sex,tip,,ear,,eye,|,,x,y,x,y,x,y|a,f,1,2,3,4,5,6|b,m,2,1,,,6,5");
        assertThat(landmarks.names()).containsExactly("tip", "ear", "eye");
        assertThat(xs(landmarks, 1)).containsExactly(2, Double.NaN, 6);
        assertThat(read.of("'','a','','b','','c',''|'s',1,2,3,4,5,6".replace('\'', '"'))
                        .names())
                .containsExactly("a", "b", "c");
        read.assertRefused("summary", ",a,,b,,c,|s,1,2,3,4,5,6|Total,1,2,3,4,5,6");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "`# CoordinateSystem = IJK|a,1,2,3` @ neither RAS nor LPS",
                "`# Fiducial List file|# numPoints = 2|a,1,2,3,1,1` @ numPoints",
                "`# CoordinateSystem = 0|1,1,2,3,0,0,0,1,1,1,0,a,,|2,1,2,3.` @ line 3: this row has only 4 cells",
                "`# CoordinateSystem = 0|a,1,2,3|# CoordinateSystem = 0|a,1,2,3` @ line 3: a second list",
                "{\"markups\": [{\"coordinateUnits\": \"px\"}]} @ coordinateUnits",
                "{\"objective\": 1} @ 3D Slicer",
                "Version 1.0|3|S000 1 2 3|S001 4 5 6 @ announces 3",
                "Version 1.0|1|S000 1.5 2.5 3.5 4.5 @ line 3",
                "<shapes type=list>|<landmarks type=matrix nrow=2>|1 2 3 @ ends within <landmarks>",
                "<shapes type=list>|<landmarks type=matrix nrow=2>|1 2 3|</landmarks> @ announces 2",
                "<shapes type=list>|<landmarks.pixel type=array> @ several views",
                "Id,ProcCoord1,ProcCoord2,ProcCoord4,ProcCoord5|a,1,2,3,4 @ MorphoJ lacks the column of coordinate 3",
                "specimen,i,j,x,y|a,1,1,0,0|a,2,2,1,1|b,1,2,0,0|b,2,1,1,1 @ they disagree",
                "`# AmiraMesh 3D ASCII 2.0|1 2 3|4 5 6` @ Amira",
                "version: 1|n_points: 2|{|1 2|3 4|} @ iBUG"
            })
    void aFaultIsRefusedWithItsCause(String text, String cause) {
        read.assertRefused(cause, text);
    }

    @Test
    void inputPastALimitIsRefused() {
        for (String text : List.of(
                FCSV + "|".repeat(250_000),
                "Version 1.0|1|S000 1 2 " + "3".repeat(4_000_000),
                "<shapes type=list>|".repeat(17),
                markups("[],".repeat(500_000) + "[]"))) {
            read.assertRefused("limit", text);
        }
    }
}
