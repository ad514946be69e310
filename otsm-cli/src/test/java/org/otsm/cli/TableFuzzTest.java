package org.otsm.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No damage to a table, an array, a stored file or a PLINK file set ends otherwise than in a result or a refusal. */
class TableFuzzTest {
    private static final Path STORED = Ran.ROOT.resolve("otsm-cli/src/test/resources/stored/1");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            numeric-id/labs.csv   | numeric-id/diet_id.csv | --missing drop
            plink-fid/pheno.txt   | plink-fid/pcs.eigenvec | --missing mean --permutations 3
            transposed/rna.csv    | overlap/protein.csv    | --missing mean --transpose rna
            layouts/logical.csv   | layouts/dates.csv      | --exclude visit --scale --tau 0.5
            """)
    void text(String damaged, String whole, String options) throws IOException {
        Path sample = Data.fault("tables/" + damaged);
        Path target = folder.resolve(sample.getFileName());
        Fuzz.run(sample, target, "maxdiff", target, Data.fault("tables/" + whole), options);
    }

    @Test
    void aDesign() throws IOException {
        Path sample = Data.write(folder.resolve("sample"), ",xy,env,fish\nfish,2,1,0\nxy,0,0,2\nenv,0,0,1\n");
        Path target = folder.resolve("design.csv");
        Fuzz.run(sample, target, "maxdiff --scale", Data.DOUBS, "--design", target);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/sharedStrings.xml", "xl/styles.xml"})
    void aPartOfAWorkbook(String part) throws IOException {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(Data.fault("tables/layouts/book.xlsx")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                parts.put(entry.getName(), zip.readAllBytes());
            }
        }
        Path target = folder.resolve("book.xlsx");
        Fuzz.run(parts.get(part), target, damaged -> zipped(parts, part, damaged), "maxdiff", target);
    }

    private static byte[] zipped(Map<String, byte[]> parts, String replaced, byte[] by) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getKey().equals(replaced) ? by : part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Test
    void aWholeWorkbookAndAnArray() throws IOException {
        Path target = folder.resolve("damaged");
        Fuzz.run(Data.fault("tables/layouts/book.xlsx"), target, "maxdiff", target);
        Path array = Data.npy(folder.resolve("a.npy"), new Random(1)::nextGaussian, 6, 3);
        Fuzz.run(array, target, "maxdiff", target, array);
    }

    @Test
    void matrices() throws IOException {
        Path target = folder.resolve("damaged");
        Path market = Data.write(
                folder.resolve("s.mtx"),
                "%%MatrixMarket matrix coordinate real symmetric\n% three\n3 3 3\n2 1 1.5\n3 1 -2\n3 3 4\n");
        Fuzz.run(market, target, "solve --blocks 1,2", target);
        Fuzz.run(Data.fault("verdicts/snippet.csv"), target, "solve --blocks 1,2", target);
        Fuzz.run(STORED.resolve("problem.json"), target, "solve", target);
    }

    @Test
    void storedFiles() throws IOException {
        Path target = folder.resolve("damaged");
        List<Path> savings =
                List.of(Data.example("lifecyclesavings/pop.csv"), Data.example("lifecyclesavings/oec.csv"));
        Fuzz.run(STORED.resolve("cross-products.otsm"), target, "maxdiff", target);
        Fuzz.run(STORED.resolve("maxdiff.json"), target, "scores", target, savings);
        Fuzz.run(STORED.resolve("maxdiff.json"), target, "maxdiff --rank 2 --tau 0", savings, "--check", target);
    }

    @ParameterizedTest
    @ValueSource(strings = {"c.bed", "c.bim", "c.fam", "genes.txt"})
    void aPartOfAPlinkFileSet(String part) throws IOException {
        Path bed = Files.write(folder.resolve("c.bed"), new byte[] {0x6c, 0x1b, 1, 0x78, 2, 0x2f, 0, 0x3a, 3});
        Data.write(folder.resolve("c.bim"), "1 rs1 0 100 A G\n1 rs2 0 200 C T\n2 . 0 50 G A\n");
        Data.write(
                folder.resolve("c.fam"), "f p1 0 0 1 -9\nf p2 0 0 1 -9\ng p3 0 0 2 -9\ng p4 0 0 2 -9\nh p5 0 0 1 -9\n");
        Path sets = Data.write(folder.resolve("genes.txt"), "1 1 300 one\nchr2 1 90 two\n");
        Path traits = Data.write(folder.resolve("t.txt"), "FID IID bmi\nh p5 31\nf p1 20\ng p4 28\ng p3 22\nf p2 25\n");
        Path target = folder.resolve(part);
        byte[] sample = Files.readAllBytes(target);
        Fuzz.run(sample, target, UnaryOperator.identity(), "maxdiff", bed, "--sets", sets);
        Fuzz.run(sample, target, UnaryOperator.identity(), "maxdiff", bed, traits, "--sets", sets);
    }
}
