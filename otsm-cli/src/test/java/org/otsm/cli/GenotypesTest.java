package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.linalg.Matrix;

class GenotypesTest {
    @TempDir
    Path folder;

    /** Writes a file set in which only the last SNPs hold calls, and the padding is all ones. */
    private Path write(Matrix counts, int emptySnps) throws IOException {
        Path bed = folder.resolve("cohort.bed");
        int length = (counts.rows() + 3) / 4;
        try (RandomAccessFile out = new RandomAccessFile(bed.toFile(), "rw")) {
            out.write(new byte[] {0x6c, 0x1b, 1});
            out.seek(3 + (long) length * emptySnps);
            for (int j = 0; j < counts.columns(); j++) {
                byte[] record = new byte[length];
                for (int k = 0; k < 4 * length; k++) {
                    int code = k >= counts.rows()
                            ? 3
                            : Double.isNaN(counts.get(k, j)) ? 1 : new int[] {3, 2, 0}[(int) counts.get(k, j)];
                    record[k / 4] |= (byte) (code << (2 * (k % 4)));
                }
                out.write(record);
            }
        }
        Files.write(
                folder.resolve("cohort.fam"),
                IntStream.range(0, counts.rows())
                        .mapToObj(k -> "f s" + k + " 0 0 0 NA")
                        .toList());
        Files.write(
                folder.resolve("cohort.bim"),
                IntStream.range(-emptySnps, counts.columns())
                        .mapToObj(j -> (j < 0 ? "2" : "23") + "\trs" + j + "\t0\t" + Math.abs(j) + "\tA\tG")
                        .toList());
        return bed;
    }

    private static Matrix counts(int samples, int snps) {
        Random random = new Random(1);
        double[] ancestry = random.doubles(samples).toArray();
        return Matrix.of(
                samples,
                snps,
                (k, j) -> random.nextDouble() < j % 3 * 0.1
                        ? Double.NaN
                        : j == 4 ? 2 : Math.floor(ancestry[k] * (j % 2 + 1) + random.nextDouble()));
    }

    private Path sets(String text) {
        return Data.write(folder.resolve("genes.txt"), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hapmap3_chr1", "LCT"})
    void realGenotypesGiveTheReferenceValues(String name) {
        JsonNode expected = Ran.read(Data.reference("genotypes/reference.json")).get(name);
        for (int rank = 1; rank <= 3; rank++) {
            JsonNode result = Ran.result(
                    "maxdiff --require-global --rank",
                    rank,
                    Data.reference("genotypes/" + name + ".bed"),
                    "--sets",
                    Data.reference("genotypes/" + name + ".genes.txt"));
            assertThat(result.get("objective").asDouble())
                    .isCloseTo(expected.at("/maxdiff_r" + rank + "/f").asDouble(), withinPercentage(1e-8));
            assertThat(result.at("/details/missingValues")).isEqualTo(expected.get("missing_in_blocks"));
        }
    }

    @Test
    void aSampleMajorFileGivesTheSameResult() throws IOException {
        for (String extension : List.of(".bim", ".fam", ".samplemajor.bed")) {
            Files.copy(
                    Data.reference("genotypes/hapmap3_chr1" + extension),
                    folder.resolve("turned" + extension.replace(".samplemajor", "")));
        }
        Path sets = Data.reference("genotypes/hapmap3_chr1.genes.txt");
        assertThat(Ran.result("maxbet", folder.resolve("turned.bed"), "--sets", sets)
                        .get("details"))
                .isEqualTo(Ran.result("maxbet", Data.reference("genotypes/hapmap3_chr1.bed"), "--sets", sets)
                        .get("details"));
    }

    /** The first case crosses chunks and tiles; the last lies beyond 2 GB of a sparse file. */
    @ParameterizedTest
    @CsvSource({"8261, 139, 0", "7, 9, 3", "100001, 9, 90000"})
    void packedCallsGiveWhatTheirTablesGive(int samples, int snps, int emptySnps) throws IOException {
        Matrix counts = counts(samples, snps);
        Path sets = sets("chrX 0 2 a\nX 5 " + snps + " b\n23 2 4 a\n");
        JsonNode packed = Ran.result("maxbet --scale --rank 2", write(counts, emptySnps), "--sets", sets);
        JsonNode plain = Ran.result(
                "maxbet --scale --rank 2 --missing mean --ids none --header no",
                Data.csv(folder.resolve("a.csv"), counts.columnRange(0, 5)),
                Data.csv(folder.resolve("b.csv"), counts.columnRange(5, snps)));
        assertThat(packed.get("objective").asDouble())
                .isCloseTo(plain.get("objective").asDouble(), withinPercentage(1e-10));
        assertThat(packed.at("/details/missingValues")).isEqualTo(plain.at("/details/missingValues"));
        for (String part : samples > 10_000 ? List.of("weights") : List.of("weights", "scores")) {
            assertThat(Ran.matrix(packed.at("/details/blocks/1/" + part))
                            .plus(-1, Ran.matrix(plain.at("/details/blocks/1/" + part)))
                            .largestEntry())
                    .isLessThan(1e-6);
        }
    }

    @Test
    void theTableOfScoresIsThatOfTheCountsAcrossChunks() throws IOException {
        Matrix counts = counts(8261, 11);
        Ran.result(
                "maxdiff --scale --rank 2",
                write(counts, 0),
                "--sets",
                sets("X 0 4 a\nX 5 11 b\n"),
                "--out",
                folder.resolve("packed"));
        Ran.result(
                "maxdiff --scale --rank 2 --missing mean --ids none --header no",
                Data.csv(folder.resolve("a.csv"), counts.columnRange(0, 5)),
                Data.csv(folder.resolve("b.csv"), counts.columnRange(5, 11)),
                "--out",
                folder.resolve("plain"));

        Matrix packed = scores("packed");

        assertThat(packed.rows()).isEqualTo(8261);
        assertThat(packed.plus(-1, scores("plain")).largestEntry()).isLessThan(1e-6);
    }

    private Matrix scores(String out) throws IOException {
        return Matrix.ofRows(Files.readAllLines(folder.resolve(out).resolve("scores.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }

    @Test
    void faultsOfAFileSetAreNamed() throws IOException {
        Path bed = write(counts(50, 9), 0);
        Path sets = sets("X 0 3 a\nX 4 7 b\nX 8 8 tiny\n1 1 9 none\n");
        Ran.otsm("maxdiff", bed).assertRefused("--sets");
        Ran.otsm("maxdiff --rank 2", bed, "--sets", sets).assertRefused("tiny (1), none (0)", "rank", "--min-snps 2");
        assertThat(Ran.result("maxdiff --rank 2 --min-snps 2", bed, "--sets", sets)
                        .get("warnings")
                        .toString())
                .contains("left out (2): tiny, none");
        assertThat(Ran.result("maxdiff", bed, "--sets", sets("X\t0\t3\tGene A\nX\t4\t4\tGene B\n"))
                        .at("/details/blocks/1/variables")
                        .toString())
                .isEqualTo("[\"rs4_A\"]");
        Ran.otsm("maxdiff", bed, "--sets", sets("NC_23 0 9 a\n")).assertRefused("no range holds a SNP");
        Files.write(bed, new byte[1], StandardOpenOption.APPEND);
        Ran.otsm("maxdiff", bed, "--sets", sets).assertRefused("121 bytes", "9 SNPs", "50 samples", "120");
        Ran.otsm("maxdiff", Data.write(bed, "chr1\t1\t2"), "--sets", sets)
                .assertRefused("not a PLINK .bed", "magic number");
        Ran.otsm("maxdiff", bed, "--sets", sets("X 0 3 a\nX 4 x b\n")).assertRefused("genes.txt, line 2");
    }
}
