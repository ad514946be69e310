package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otsm.cli.Data.DOUBS;
import static org.otsm.cli.Data.write;
import static org.otsm.cli.Ran.otsm;
import static org.otsm.cli.Ran.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people really have them. The objectives are NumPy's, on the rows as they ought to be paired. */
class TablesTest {
    @TempDir
    Path folder;

    private static List<Path> tables(String names) {
        return Data.faults("tables", names.split(" "));
    }

    private Path file(String name, String text) {
        return write(folder.resolve(name), text.replace('/', '\n'));
    }

    private static void assertSame(JsonNode result, JsonNode expected) {
        assertThat(result.get("objective").asDouble())
                .isCloseTo(expected.get("objective").asDouble(), withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            numeric-id/labs.csv numeric-id/diet.csv       | ''                    | 4.490265234 | Read 10 samples of 4 variables. Ids: column "SEQN" of every block.
            numeric-id/labs_fr.csv numeric-id/diet_id.csv | ''                    | 4.490265234 | Ids: column "Échantillon" of labs_fr, column "id" of diet_id.
            numeric-id/labs.csv numeric-id/diet_id.csv    | --ids SEQN,id         | 4.490265234 | Ids: column "SEQN" of labs, column "id" of diet_id.
            plink-fid/pheno.txt plink-fid/pcs.eigenvec    | ''                    | 4.776739385 | Set aside: FID of pheno; #FID of pcs.eigenvec.
            transposed/rna.csv transposed/protein.csv     | --transpose all       | 12.39687571 | Read 8 samples of 6 variables. Ids: the header, transposed, of every block.
            transposed/rna.csv transposed/protein.csv     | --transpose rna,protein.csv | 12.39687571 | Read 8 samples
            layouts/wide.csv                              | --columns p=a,b;q=u,v | 4.476463555 | Read 8 samples of 4 variables.
            layouts/wide.csv                              | --columns p=a..b;q=u*,v | 4.476463555 | Read 8 samples of 4 variables.
            layouts/book.xlsx                             | ''                    | 4.476463555 | MAXDIFF of 2 blocks
            layouts/dates.csv layouts/other.csv           | --exclude vis*        | 4.476463555 | Set aside: visit of dates.
            """)
    void theRowsArePairedRightlyAndTheSummarySaysHow(String names, String options, double objective, String told) {
        JsonNode result = result("maxdiff --scale", tables(names), options);
        assertThat(result.get("objective").asDouble()).isCloseTo(objective, within(1e-8));
        assertThat(result.get("warnings")).isEmpty();
        assertThat(String.join(
                        "\n",
                        otsm("maxdiff --scale", tables(names), options)
                                .out()
                                .lines()
                                .limit(3)
                                .toList()))
                .contains(told);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            layouts/dates.csv layouts/other.csv     | ''                  | leave it out with --exclude "visit"
            layouts/class.csv layouts/other.csv     | ''                  | leave it out with --exclude "group"
            layouts/class.csv layouts/other.csv     | --exclude group     | or leave out the table
            layouts/wide.csv layouts/other.csv      | --exclude visti     | no table has a column "visti"
            layouts/wide.csv layouts/other.csv      | --transpose widest  | no table is called "widest"
            layouts/wide.csv layouts/other.csv      | --columns p=a;q=u   | --columns splits one table
            layouts/wide.csv                        | --columns p=a;q=w*  | no column called "w*"
            layouts/wide.csv                        | --columns p=b..a;q=u | runs backwards
            xlsx/formula-date.xlsx xlsx/y.csv       | ''                  | column "when": "2023-03-15" is not a number
            overlap/rna.csv overlap/protein.csv     | ''                  | --missing drop for the common ones
            transposed/rna.csv overlap/protein.csv  | --missing mean      | use --transpose rna
            overlap/protein.csv transposed/rna.csv  | ''                  | use --transpose rna
            """)
    void whatCannotBeReadIsRefusedWithItsCure(String names, String options, String cure) {
        Ran ran = otsm("maxdiff", tables(names), options);
        ran.assertRefused(cure);
        assertThat(ran.err()).doesNotContain("--by-position");
    }

    @ParameterizedTest
    @ValueSource(strings = {"RID", "USUBJID", "MRN", "barcode", "No.", "X", "编号"})
    void anIdIsFoundUnderAnyNameByEveryCommand(String name) throws IOException {
        List<Path> renamed = new ArrayList<>();
        for (Path table : tables("numeric-id/labs.csv numeric-id/diet_id.csv")) {
            renamed.add(write(
                    folder.resolve(table.getFileName()), Files.readString(table).replaceFirst("SEQN|id", name)));
        }
        assertThat(result("maxdiff --scale", renamed).get("objective").asDouble())
                .isCloseTo(4.490265234, within(1e-8));
        assertThat(otsm("crossproducts", renamed).out()).contains("Ids: column \"" + name + "\" of every block");
        assertThat(otsm("ols", renamed.get(0), "--target", renamed.get(1)).out())
                .contains("Read 10 samples of 4 variables. Ids: column \"" + name);
    }

    @Test
    void plinksFamiliesMayBeTextAndTellPeopleOfOneNameApart() {
        JsonNode plain = result(
                "maxdiff --missing mean",
                file("a.csv", "id,x/a,1/b,NA/c,4/d,9"),
                file("b.csv", "id,y/a,2/b,3/c,8/d,7"));
        JsonNode plink = result(
                "maxdiff --missing mean",
                file("pheno.txt", "FID IID x/smith 1 1/smith 2 -9/jones 1 4/jones 2 9"),
                file("pcs.eigenvec", "jones 2 7/jones 1 8/smith 1 2/smith 2 3"));
        assertSame(plink, plain);
        assertThat(plink.at("/details/ids/2").asText()).isEqualTo("jones_1");
        assertThat(plink.get("warnings").toString()).contains("-9 is read as a missing value");
    }

    @Test
    void tablesThatLookTransposedAreNoticedWhetherOrNotTheirRowsMatch() {
        assertThat(otsm("maxdiff", tables("transposed/rna.csv transposed/protein.csv"))
                        .err())
                .contains("--transpose all");
        Path genes = file("genes.csv", ",A0FJ,A13E,A0G0,A0SX/RTN2,1,2,3,5/NDRG2,2,1,7,4/ACADS,3,3,1,0");
        Path proteins = file("proteins.csv", ",A13E,A0FJ,A0G0,A0SX/AR,4,2,3,1/ACC1,1,1,2,6/ANLN,0,2,2,9");
        for (String options : List.of("", "--missing drop", "--missing mean")) {
            Ran ran = otsm("maxdiff", genes, proteins, options);
            ran.assertRefused("--transpose all");
            assertThat(ran.err()).doesNotContain("--by-position");
        }
    }

    /** The first has numbered genes and samples, as from a database; the second is R's, with an annotation. */
    @Test
    void aTransposedTableMayHaveNumbersForNamesAndColumnsToExclude() {
        JsonNode plain = result(
                "maxdiff",
                file("a.csv", "id,g,h/11,1,2/12,5,1/13,2,7/14,0,3"),
                file("b.csv", "id,p/11,4.5/12,2/13,3/14,9"));
        JsonNode turned = result(
                "maxdiff --transpose all --exclude Description,junk*",
                file("c.csv", "Entrez,11,12,13,14/7157,1,5,2,0/1956,2,1,7,3"),
                file("d.tsv", "Description\t14\t12\t13\t11/p\tkinase\t9\t2\t3\t4.5/junk1\tnone\t1\t1\t2\t7"));
        assertSame(turned, plain);
        assertThat(turned.at("/details/blocks/0/variables").toString()).isEqualTo("[\"7157\",\"1956\"]");
        otsm("maxdiff --transpose e", file("e.csv", "gene,s1,s2,s2/g,1,2,3"), file("f.csv", "id,y/s1,1/s2,2"))
                .assertRefused("\"s2\" is a duplicate");
    }

    @Test
    void samplesThatOverlapPartlyAreCountedBlockByBlock() {
        List<Path> files = tables("overlap/rna.csv overlap/protein.csv");
        assertThat(result("maxdiff --missing drop", files).at("/details/ids").toString())
                .isEqualTo("[\"s2\",\"s3\",\"s4\",\"s5\",\"s6\",\"s7\"]");
        assertThat(otsm("maxdiff --missing mean", files).out())
                .contains("Read 8 samples", "of 8 samples, rna lacks 1, protein lacks 1");
        Path first = file("a.csv", "id,x/s1,1/s2,2/s3,4/s4,3");
        otsm("maxdiff --missing drop", first, file("b.csv", "id,y/s1,1/s2,2/s3,5/S4,3"))
                .assertRefused("\"s4\" and \"S4\"", "spelt differently");
        otsm("maxdiff --missing mean", first, file("b.csv", "id,y/s1,1/k,2/l,5/m,3"))
                .assertRefused("share only 1", "spelt differently");
        otsm("maxdiff --missing mean", first, file("b.csv", "id,y/s1,1/s2,2/s3,5/s2,3"))
                .assertRefused("\"s2\" is a duplicate");
        otsm("maxdiff --missing drop", first, file("b.csv", "id,y/s1,1/s2,2/s3,5"), file("c.csv", "z/1.5/2/0/1"))
                .assertRefused("c has no ids");
    }

    /** RGCCA 3.0.3 gave these with na.ignore and na.omit. */
    @ParameterizedTest
    @CsvSource({"mean, 30, 279.256531725", "drop, 26, 281.084026581"})
    void aPartialOverlapGivesRgccasObjective(String missing, int samples, double objective) throws IOException {
        Path fish =
                write(folder.resolve("fish.csv"), Files.readString(DOUBS.get(1)).replaceAll("(?m)^(3|17),.*\n", ""));
        Path xy =
                write(folder.resolve("xy.csv"), Files.readString(DOUBS.get(2)).replaceAll("(?m)^(17|25|26),.*\n", ""));
        for (List<Path> files : List.of(List.of(DOUBS.get(0), fish, xy), List.of(xy, fish, DOUBS.get(0)))) {
            JsonNode result = result("maxdiff --scale --missing", missing, files);
            assertThat(result.at("/details/samples").asInt()).isEqualTo(samples);
            assertThat(result.get("objective").asDouble()).isCloseTo(objective, within(1e-8));
        }
    }

    @Test
    void blankRowsInBothBlocksAreNoDependence() {
        JsonNode result = result(
                "maxdiff --scale --missing mean --permutations 999", tables("blank-rows/a.csv blank-rows/b.csv"));
        assertThat(result.at("/details/permutationTest/pValue").asDouble()).isGreaterThan(0.05);
    }

    @Test
    void trueAndFalseAreOneAndZero() throws IOException {
        List<Path> files = tables("layouts/logical.csv layouts/outcome.csv");
        Path coded = write(
                folder.resolve("coded.csv"),
                Files.readString(files.get(0)).replace("TRUE", "1").replace("FALSE", "0"));
        assertSame(result("maxdiff", files), result("maxdiff", coded, files.get(1)));
    }

    @Test
    void anEmptyFormulaIsMissingAndAWorkbookNeedsNoStyles() {
        JsonNode empty = result("maxdiff --missing mean", tables("xlsx/formula-empty.xlsx xlsx/y.csv"));
        assertSame(
                empty,
                result(
                        "maxdiff --missing mean",
                        file("a.csv", "id,x,when/s0,1,1/s1,4,2/s2,2,NA/s3,8,4/s4,5,5"),
                        tables("xlsx/y.csv")));
        assertThat(result("maxdiff", tables("xlsx/no-styles.xlsx xlsx/y.csv"))
                        .at("/details/blocks/0/mean/0")
                        .asDouble())
                .isEqualTo(4);
    }

    @Test
    void newSamplesArePairedByNoDoubtfulColumnInSilence() {
        result(
                "maxdiff",
                file("a.csv", "p,q/0.5,1.5/-2.5,0.5/1.5,-3.5/0.5,2.5"),
                file("b.csv", "u,v/1.5,0.5/-0.5,2.5/2.5,-1.5/0.5,0.5"),
                "--out",
                folder);
        Path first = file("new-a.csv", "height,p,q" + ranked(7));
        Path second = file("new-b.csv", "weight,u,v" + ranked(3));
        assertThat(result("scores", folder.resolve("result.json"), first, second)
                        .get("warnings")
                        .toString())
                .contains("height", "weight", "were taken as ids");
    }

    /** Returns twenty rows, each of which begins with another of the numbers 1 to 20. */
    private static String ranked(int step) {
        return IntStream.range(0, 20)
                .mapToObj(k -> "/" + (k * step % 20 + 1) + ",-" + k + ".5,-0.25")
                .collect(Collectors.joining());
    }

    @Test
    void newSamplesMayHaveTheirNamesInRsSpelling() {
        JsonNode fitted = result("maxdiff", tables("mangled-names/rna.csv mangled-names/mir.csv"), "--out", folder);
        JsonNode scored = result("scores", folder.resolve("result.json"), tables("mangled-names/new.csv"));
        assertThat(scored.at("/details/scores")).isEqualTo(fitted.at("/details/blocks/1/scores"));
        assertThat(scored.get("warnings").toString()).contains("miR.1 for miR-1");
        otsm("scores", folder.resolve("result.json"), file("other.csv", "id,miR.1/s1,1"))
                .assertRefused("block mir: miR-2");
        otsm("scores", folder.resolve("result.json"), file("other.csv", "id,z/s1,1"))
                .assertRefused("no variable of any block");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",Env,FISH,Xy/ENV,0,1,0/Fish,1,0,2/xy,0,2,0",
                "xy,env,fish/0,0,2/0,0,1/2,1,0",
                "xy,env,fish/0,0,1/2,1,0/0,0,2",
                "fish,0,1,2/env,1,0,0/xy,2,0,0",
                "xy,fish,env,block/0,1,0,env/2,0,1,fish/0,2,0,xy"
            })
    void aDesignIsMatchedWhateverItsLetterCaseAndOrder(String design) {
        assertSame(
                result("maxdiff --ids id", DOUBS, "--design", file("design.csv", design)),
                result("maxdiff", DOUBS, "--design", file("plain.csv", "0,1,0/1,0,2/0,2,0")));
    }

    /** The SNPs' calls are 2 1 0 missing 1 and 0 0 1 2 2, in PLINK's codes from the lowest bits on. */
    @Test
    void genotypesStandBesideATableThatListsOtherPeopleInAnotherOrder() throws IOException {
        Path bed = Files.write(
                folder.resolve("cohort.bed"), new byte[] {0x6c, 0x1b, 1, 0b01_11_10_00, 0b10, 0b00_10_11_11, 0b00});
        file("cohort.bim", "1 rs1 0 100 A G/1 rs2 0 200 C T");
        file("cohort.fam", "f p1 0 0 1 -9/f p2 0 0 1 -9/g p3 0 0 2 -9/g p4 0 0 2 -9/h p5 0 0 1 -9");
        Path counts = file("counts.csv", "id,a,b/p1,2,0/p2,1,0/p3,0,1/p4,NA,2/p5,1,2");
        Path traits = file("traits.txt", "FID IID bmi/h p5 31/f p1 20/g p4 28/g p3 22/f p2 25");
        assertSame(result("maxdiff --scale", bed, traits), result("maxdiff --scale --missing mean", counts, traits));
        JsonNode sets = result("maxdiff", traits, bed, "--sets", file("genes.txt", "1 1 150 one/1 151 300 two"));
        assertThat(sets.get("blocks").findValuesAsText("name")).containsExactly("traits", "one", "two");
        Path fewer = file("fewer.txt", "FID IID bmi/h p5 31/f p1 20/g p4 28/g p3 22/k p9 25");
        assertThat(result("maxdiff --missing drop", bed, fewer)
                        .at("/details/ids")
                        .toString())
                .isEqualTo("[\"p1\",\"p3\",\"p4\",\"p5\"]");
    }

    @Test
    void aWarningThatHoldsForManyFilesIsGivenOnceWithTheirNumber() {
        List<Path> files = IntStream.range(0, 12)
                .mapToObj(k -> file(k + ".csv", "Survey " + k + ",,/id,x,y/a,1," + k + "/b,3,4/c,0,2"))
                .toList();
        Ran ran = otsm("maxdiff --json", files);
        assertThat(ran.err().lines()).singleElement().asString().contains("12 files", "passed over as a title");
        assertThat(ran.json().get("warnings")).hasSize(1);
    }

    @Test
    void matchingByPositionAgainstTheIdsIsWarnedOf() {
        assertThat(otsm("maxdiff --by-position", tables("numeric-id/labs.csv numeric-id/diet_id.csv"))
                        .err())
                .contains("same ids in different rows");
    }

    @Test
    void plainTablesOfLandmarksAreMatchedByTheirNumbersToo() {
        Path first = file("one.csv", "Punkt,u,v/101,0,0.5/102,4,0.5/105,4,3.5/107,1,5.5/110,-1,2.5");
        Path moved = file("two.csv", "u,v,Nr/-5,1.5,107/0,0.5,101/-3,4.5,105/-2,-0.5,110/0,4.5,102");
        assertThat(result("procrustes", first, moved)
                        .at("/details/sumOfSquares")
                        .asDouble())
                .isLessThan(1e-20);
    }

    @Test
    void aTableTooLargeToTransposeIsRefusedInASmallHeap() throws IOException, InterruptedException {
        Path large = folder.resolve("large.csv.gz");
        try (Writer out = new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(large)), UTF_8)) {
            out.write("gene" + IntStream.range(0, 1000).mapToObj(k -> ",s" + k).collect(Collectors.joining()) + "\n");
            for (int gene = 0; gene < 3000; gene++) {
                out.write("g" + gene + ",1".repeat(1000) + "\n");
            }
        }
        Ran.of(Ran.process("-Xmx32m", "maxbet --transpose all", large))
                .assertRefused("transposing the table", "is enough");
    }
}
