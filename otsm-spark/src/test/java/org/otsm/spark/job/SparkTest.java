package org.otsm.spark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.table.Table;
import org.otsm.core.Otsm;
import org.otsm.multiset.Multiset;
import org.otsm.multiset.MultisetResult;
import org.otsm.spark.SparkBlocks;

class SparkTest {
    private static final int ROWS = 2500;
    private static final StructType SCHEMA = StructType.fromDDL(
            "id int, a1 double, `a.2` double, a3 double, b1 double, b2 double, c1 double, c2 double");
    private static final Map<String, List<String>> BLOCKS =
            new TreeMap<>(Map.of("a", List.of("a1", "a.2", "a3"), "b", List.of("b1", "b2"), "c", List.of("c1", "c2")));
    private static final AtomicInteger FAILURES = new AtomicInteger();

    /** Two threads, and each task may be tried twice. */
    private static final SparkSession SPARK = SparkSession.builder()
            .master("local[2,2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.driver.maxResultSize", "1m")
            .getOrCreate();

    private static final Otsm OTSM = Otsm.create();

    @AfterAll
    static void close() throws IOException {
        SPARK.close();
        OTSM.close();
    }

    /** Returns correlated columns, of which the first has the mean 1e9. */
    private static Matrix values(double gaps) {
        Random random = new Random(1);
        Matrix shared = Matrix.of(ROWS, 2, (i, j) -> random.nextGaussian());
        return Matrix.of(
                ROWS,
                7,
                (i, j) -> random.nextDouble() < gaps
                        ? Double.NaN
                        : (j == 0 ? 1e9 : j) + (1 + j % 2) * shared.get(i, j % 2) + random.nextGaussian());
    }

    private static Dataset<Row> rows(Matrix values, int partitions) {
        List<Row> rows = IntStream.range(0, values.rows())
                .mapToObj(i -> RowFactory.create(Report.row(values, i, i).stream()
                        .map(cell -> cell.equals(Double.NaN) && i % 2 == 0 ? null : cell)
                        .toArray()))
                .toList();
        return SPARK.createDataFrame(
                JavaSparkContext.fromSparkContext(SPARK.sparkContext()).parallelize(rows, partitions), SCHEMA);
    }

    private static MultisetResult single(Matrix values, Multiset.Missing missing) {
        List<Table> tables = List.of(
                Table.of("a", values.columnRange(0, 3)),
                Table.of("b", values.columnRange(3, 5)),
                Table.of("c", values.columnRange(5, 7)));
        return OTSM.solve(Multiset.of(Multiset.Criterion.MAXDIFF, tables)
                .rank(2)
                .scale(true)
                .missing(missing));
    }

    private static MultisetResult assertAgrees(SparkBlocks blocks, MultisetResult expected) {
        MultisetResult result = OTSM.solve(Multiset.of(Multiset.Criterion.MAXDIFF, blocks.crossProducts())
                .rank(2)
                .scale(true));
        assertThat(result.isGlobalOptimum()).isTrue();
        assertThat(result.samples()).isEqualTo(expected.samples());
        assertThat(result.objective()).isCloseTo(expected.objective(), withinPercentage(1e-8));
        assertThat(result.solution()
                        .point()
                        .plus(-1, expected.solution().point())
                        .largestEntry())
                .isLessThan(1e-10);
        return result;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 40})
    void anyPartitioningGivesTheSingleMachineResult(int partitions) {
        Dataset<Row> rows = rows(values(0), partitions);
        assertAgrees(SparkBlocks.of(rows, BLOCKS), single(values(0), Multiset.Missing.FAIL));
        // This leaves most partitions empty.
        assertAgrees(
                SparkBlocks.of(rows.filter("id < 300"), BLOCKS),
                single(values(0).rowRange(0, 300), Multiset.Missing.FAIL));
    }

    @Test
    void aTaskThatFailsOnceHalfWayChangesNothing() {
        Dataset<Row> shaky = rows(values(0), 2).filter((Row row) -> {
            if (row.getInt(0) == ROWS - 9 && TaskContext.get().attemptNumber() == 0) {
                throw new IllegalStateException("failure " + FAILURES.incrementAndGet());
            }
            return true;
        });
        assertAgrees(SparkBlocks.of(shaky, BLOCKS), single(values(0), Multiset.Missing.FAIL));
        assertThat(FAILURES).hasValue(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"MEAN", "DROP"})
    void nullsFollowTheSingleMachineRulesInTheScoresToo(Multiset.Missing missing) {
        MultisetResult expected = single(values(0.03), missing);
        SparkBlocks blocks = SparkBlocks.of(rows(values(0.03), 5), BLOCKS).missing(missing);
        Dataset<Row> scores = blocks.scores(assertAgrees(blocks, expected).model());
        assertThat(scores.columns())
                .containsExactly("id", "a_comp1", "a_comp2", "b_comp1", "b_comp2", "c_comp1", "c_comp2");
        assertThat(scores.collectAsList().stream()
                        .mapToDouble(row -> row.getDouble(4))
                        .toArray())
                .containsExactly(expected.scores("b").values().toBuffer().column(1), within(1e-9));
    }

    @Test
    void badColumnsAndValuesAreNamed() {
        Dataset<Row> rows = rows(values(0.03), 2);
        assertThatThrownBy(SparkBlocks.of(rows, Map.of("b", List.of("b2")))::crossProducts)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"b2\": a value is missing");
        assertThatThrownBy(SparkBlocks.of(rows.filter("id < 0"), BLOCKS)::crossProducts)
                .hasMessageContaining("no rows");
        assertThatThrownBy(() -> SparkBlocks.of(rows, Map.of("b", List.of("b9"))))
                .hasMessageContaining("0 columns called \"b9\"");
        assertThatThrownBy(() -> SparkBlocks.of(rows.selectExpr("string(b1) as b1"), Map.of("b", List.of("b1"))))
                .hasMessageContaining("holds string");
    }

    @Test
    void idsInTextStayAsTheyWereTyped(@TempDir Path folder) throws IOException {
        Path input = Files.writeString(
                folder.resolve("rows.csv"), "id,a.1,a.2,b`x\n007,1,2,1\n07,2,1,3\n7,3,5,2\n1e3,0,4,4\n");
        Path out = folder.resolve("out");
        new Job(
                        SPARK,
                        new JobOptions(List.of(
                                "--input",
                                input.toString(),
                                "--format",
                                "csv",
                                "--blocks",
                                "a=a.1..a.2;b=b*",
                                "--out",
                                out.toString())))
                .run();
        assertThat(SPARK.read().parquet(out.resolve("scores").toString()).collectAsList())
                .extracting(row -> row.get(0))
                .containsExactlyInAnyOrder("007", "07", "7", "1e3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "csv", "table"})
    void theJobReadsEachSourceAndWritesItsThreeOutputs(String source, @TempDir Path folder) throws IOException {
        Dataset<Row> rows = rows(values(0.03), 3);
        rows.createOrReplaceTempView("samples");
        String input = folder.resolve("rows").toString();
        rows.write()
                .option("header", true)
                .format(source.equals("csv") ? "csv" : "parquet")
                .save(input);
        Path out = folder.resolve("out");
        List<String> arguments = new ArrayList<>(List.of(
                "--blocks",
                "a=a*;b=b1,b2;c=c*",
                "--rank",
                "2",
                "--scale",
                "--missing",
                "drop",
                "--out",
                out.toString()));
        arguments.addAll(
                source.equals("table") ? List.of("--table", "samples") : List.of("--input", input, "--format", source));
        assertThat(new Job(SPARK, new JobOptions(arguments)).run())
                .anyMatch(line -> line.startsWith("Certified"))
                .anyMatch(line -> line.contains("were dropped"));

        MultisetResult expected = single(values(0.03), Multiset.Missing.DROP);
        assertThat(new ObjectMapper()
                        .readTree(out.resolve("result.json").toFile())
                        .get("objective")
                        .asDouble())
                .isCloseTo(expected.objective(), withinPercentage(1e-8));
        assertThat(SPARK.read().parquet(out.resolve("scores").toString()).count())
                .isEqualTo(expected.samples());
        assertThat(out.resolve("cross-products.otsm")).isNotEmptyFile();
        assertThatThrownBy(() -> new Job(SPARK, new JobOptions(arguments)).run())
                .hasMessageContaining("exists already");
    }

    private static SparkBlocks wide(int variables, Dataset<Long> ids, String first) {
        List<String> names =
                IntStream.range(0, variables).mapToObj(j -> "v" + j).toList();
        return SparkBlocks.of(
                ids.selectExpr(names.stream()
                        .map(name -> (name.equals("v0") ? first : "id") + " as " + name)
                        .toArray(String[]::new)),
                Map.of("all", names));
    }

    /** Each summary takes 0.64 of the limit, so two on the driver would exceed it. */
    @Test
    void manyPartitionsSendTheDriverOneSummary() {
        assertThat(wide(400, SPARK.range(0, 18, 1, 9), "id").crossProducts().mean(399))
                .isEqualTo(8.5);
    }

    @Test
    void aSummaryBeyondTheDriversLimitIsRefusedBeforeAnyRowIsRead() {
        assertThatThrownBy(() -> wide(520, SPARK.range(4), "cast(raise_error('read') as double)")
                        .missing(Multiset.Missing.MEAN)
                        .crossProducts())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("520 variables", "--conf spark.driver.maxResultSize=2m");
    }
}
