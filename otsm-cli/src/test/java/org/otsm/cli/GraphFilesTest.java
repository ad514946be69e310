package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Most files here hold one triangle, whose edges turn by 90, 90 and 90 degrees, so that each is left 30 degrees off. */
class GraphFilesTest {
    private static final double COST = 3 * 8 * Math.pow(Math.sin(Math.toRadians(15)), 2);
    private static final String QUARTER = "1.5707963267948966";
    private static final String PLANE = "EDGE_SE2 %s %s 1 0 " + QUARTER + " 9 0 0 9 0 5\n";
    private static final String SPACE =
            "EDGE_SE3:QUAT %s %s 1 0 0 0.5 0 0.5 0.7071067811865476 9 0 0 0 0 0 9 0 0 0 0 9 0 0 0 2 0 0 4 0 4\n";

    @TempDir
    Path folder;

    private static String triangle(String edge) {
        return edge.formatted(7, 30) + edge.formatted(30, 2) + edge.formatted(2, 7);
    }

    private Path file(String name, String text) {
        return Data.write(folder.resolve(name), text);
    }

    private static void assertCost(double cost, Object... arguments) {
        JsonNode result = Ran.result("sync", List.of(arguments));
        assertThat(result.at("/details/cost").asDouble()).isCloseTo(cost, within(1e-9));
        assertThat(result.at("/details/edges").asInt()).isEqualTo(3);
        assertThat(result.at("/details/residuals/1").asDouble()).isCloseTo(30, within(1e-5));
        assertThat(result.get("verdict").asText()).isEqualTo("global-optimum");
    }

    @Test
    void g2oIsReadByItsContentWithEitherWeighting() throws IOException {
        assertCost(COST, file("a.g2o", "# a comment\r\n\r\n" + triangle(PLANE).replace("\n", " \r\n")));
        assertCost(5 * COST, file("a.txt", triangle(PLANE).replace(' ', '\t')), "--weights information");
        assertCost(1.5 * COST, file("b.g2o", triangle(SPACE)), "--weights information");
        assertCost(
                COST,
                file("c.g2o", PLANE.formatted(1, 2)),
                file("d.g2o", PLANE.formatted("02", 3) + PLANE.formatted(3, "+1")));
        Path packed = folder.resolve("packed.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(triangle(SPACE).getBytes(StandardCharsets.UTF_8));
        }
        assertCost(COST, packed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,angle           | %s,%s,1.5707963267948966            | 1 |
            Degrees,Target,Source   | 90,%2$s,%1$s                        | 1 |
            i;j;yaw (deg);weight    | %s;%s;90,0;2,5                      | 2.5 |
            from,to,angle,weight    | %s,%s,90,4                          | 1 | --rotation degrees --weights unit
            "","from","to","deg"    | "%1$s","cam %1$s","cam %2$s",90     | 1 |
            ,a,b,qw,qx,qy,qz,w      | %1$s,%1$s,%2$s,1,0,1,0,3            | 3 |
            u,v,r11,r12,r21,r22     | %s,%s,0,-1,1,0                      | 1 |
                                    | %s %s 1.5707963267948966            | 1 |
                                    | %s.0 %s 1.5707963267948966 2        | 2 |
                                    | img%s.jpg,img%s.jpg,90              | 1 | --rotation degrees
                                    | %s %s 0.7071067811865476 0.5 0 0.5  | 1 | --rotation wxyz
                                    | %s %s 0.5 0 0.5 0.7071067811865476  | 1 | --rotation xyzw
                                    | %s,%s,1,0,0,0,0,-1,0,1,0,2          | 2 |
            """)
    void aTableIsReadByItsHeaderOrByPosition(String header, String row, double weight, String options) {
        Path table = file("edges.csv", (header == null ? "" : header + "\n") + triangle(row + "\n"));
        assertCost(weight * COST, table, options == null ? "" : options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.g2o | EDGE_SE2_XY 1 2 0 0 1 0 1            | line 4 | --skip-unknown
            a.g2o | EDGE_SE2 1 2 0 0 1                   | line 4 | cut short
            a.g2o | EDGE_SE2 1 2 0 0 0,5 1 0 0 1 0 1     | line 4 | decimal point
            a.g2o | EDGE_SE2 1 2 0 0 nan 1 0 0 1 0 1     | line 4 | not a finite number
            a.g2o | EDGE_SE2 2 2 0 0 0 1 0 0 1 0 1       | line 4 | to itself
            a.g2o | VERTEX_SE3:QUAT 1 0 0 0 0 0 0 1      | line 4 | 3 dimensions
            a.g2o | FIX 99                               | line 4 | fixed node 99
            a.csv | 1,2,1,0,0,-1,1                       | line 5 | reflection
            a.csv | 1,2,1,0.5,0,1,1                      | line 5 | no rotation
            a.csv | 1,2,1,0,0,1,-1                       | line 5 | weight
            a.csv | 1,2,1,0,NA,1,1                       | line 5 | missing
            a.csv | ,2,1,0,0,1,1                         | line 5 | no id
            """)
    void aFaultIsNamedWithItsLine(String name, String record, String place, String cause) {
        String before = name.endsWith("g2o")
                ? triangle(PLANE)
                : "from,to,r11,r12,r21,r22,weight\n" + triangle("%s,%s,0,-1,1,0,1\n");
        Ran.otsm("sync", file(name, before + record + "\n")).assertRefused(name, place, cause);
    }

    @Test
    void whatCouldBeReadInTwoWaysIsRefused() {
        Ran.otsm("sync", file("a.txt", triangle("%s %s 0 0 0 1\n"))).assertRefused("--rotation xyzw, wxyz or matrix");
        Ran.otsm("sync", file("b.csv", "from,to,angle\n" + triangle("%s,%s,90\n")))
                .assertRefused("--rotation degrees");
        Ran.otsm("sync", file("c.csv", "from,to,roll,pitch,yaw\n" + triangle("%s,%s,0,0,1\n")))
                .assertRefused("rotation in space");
    }

    @Test
    void idsThatLookAlikeStayApartWithAWarning() {
        JsonNode result =
                Ran.result("sync", file("a.csv", "from,to,angle\nBern,Basel,1\nBasel,Chur,1\nChur,BERN.,1\n"));
        assertThat(result.at("/details/nodes").asInt()).isEqualTo(4);
        assertThat(result.get("warnings").toString()).contains("look alike", "BERN.");
    }

    @Test
    void unknownRecordsArePassedOverOnlyOnRequestAndWithAWarning() {
        JsonNode result = Ran.result("sync --skip-unknown", file("a.g2o", "VERTEX_XY 9 1 1\n" + triangle(PLANE)));
        assertThat(result.get("warnings").toString()).contains("VERTEX_XY", "line 1");
        assertThat(result.at("/details/cost").asDouble()).isCloseTo(COST, within(1e-9));
    }

    @Test
    void theRotationsAreWrittenInTheFrameOfTheFixedVertex() throws IOException {
        Path out = folder.resolve("out");
        Ran.result(
                "sync",
                file("a.g2o", "VERTEX_SE2 7 4 5 0\nVERTEX_SE2 30 1 2 0.5\nFIX 30\n" + triangle(PLANE)),
                "--out",
                out);
        List<String> vertices = Files.readAllLines(out.resolve("vertices.g2o"));
        assertThat(vertices).hasSize(3).first().asString().startsWith("VERTEX_SE2 7 4.0 5.0 ");
        assertThat(vertices.stream()
                        .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[4]))
                        .toArray())
                .containsExactly(new double[] {0.5 - 2 * Math.PI / 3, 0.5, 0.5 + 2 * Math.PI / 3}, within(1e-7));
        assertThat(Files.readAllLines(out.resolve("rotations.csv")))
                .hasSize(4)
                .first()
                .isEqualTo("id,piece,angle,r11,r12,r21,r22");
        assertThat(Files.readString(out.resolve("report.html"))).contains("Worst edges");
    }

    @Test
    void damagedFilesGiveAResultOrAMessage() throws IOException {
        Path target = folder.resolve("damaged.g2o");
        Fuzz.run(
                file("a.g2o", "VERTEX_SE3:QUAT 7 0 0 0 0 0 0 1\nFIX 7\n" + triangle(SPACE)),
                target,
                "sync --weights information",
                target);
        Path table = folder.resolve("damaged.csv");
        Fuzz.run(
                file("a.csv", "from,to,qx,qy,qz,qw,weight\n" + triangle("%s,%s,0.6,0,0,0.8,2\n")),
                table,
                "sync --robust",
                table);
    }
}
