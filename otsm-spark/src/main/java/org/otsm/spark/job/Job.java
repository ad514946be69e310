package org.otsm.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.core.Otsm;
import org.otsm.io.ResultDocument;
import org.otsm.multiset.CrossProducts;
import org.otsm.multiset.Multiset;
import org.otsm.multiset.MultisetResult;
import org.otsm.spark.SparkBlocks;

/** Summarizes a data set, solves and certifies on the driver, and writes the result, the summary and the scores. */
public final class Job {
    private static final Map<String, String> CSV = Map.of(
            "header", "true", "inferSchema", "true", "nullValue", "NA", "mode", "FAILFAST", "enforceSchema", "false");

    private final SparkSession spark;
    private final JobOptions options;

    Job(SparkSession spark, JobOptions options) {
        this.spark = spark;
        this.options = options;
    }

    /** Runs the job. Bad input ends the process with status 2. */
    public static void main(String[] args) throws IOException {
        try {
            JobOptions options = new JobOptions(List.of(args));
            try (SparkSession spark = SparkSession.builder().appName("otsm").getOrCreate()) {
                new Job(spark, options).run().forEach(System.out::println);
            }
        } catch (InputException e) {
            System.err.println("otsm: " + e.getMessage());
            System.exit(2);
        }
    }

    /** Returns the lines of the summary. */
    List<String> run() throws IOException {
        Path out = new Path(options.get(JobOptions.OUT).orElseThrow());
        FileSystem files = out.getFileSystem(spark.sparkContext().hadoopConfiguration());
        if (files.exists(out)) {
            throw new InputException("--out: " + out + " exists already; choose a new folder");
        }
        Dataset<Row> rows = rows();
        Multiset.Missing missing = options.get(JobOptions.MISSING).orElse(Multiset.Missing.FAIL);
        SparkBlocks blocks =
                SparkBlocks.of(rows, options.blocks(List.of(rows.columns()))).missing(missing);
        CrossProducts products = blocks.crossProducts();
        save(files, new Path(out, "cross-products.otsm"), products::write);

        Multiset.Criterion criterion = options.get(JobOptions.CRITERION).orElse(Multiset.Criterion.MAXDIFF);
        MultisetResult result;
        try (Otsm otsm = Otsm.builder().classLoader(Job.class.getClassLoader()).build()) {
            result = otsm.solve(Multiset.of(criterion, products)
                    .rank(options.get(JobOptions.RANK).orElse(1))
                    .scale(options.get(JobOptions.SCALE).isPresent())
                    .tau(options.get(JobOptions.TAU).orElse(1.0)));
        }
        List<String> warnings = new ArrayList<>(result.solution().warnings());
        long dropped = missing == Multiset.Missing.DROP ? rows.count() - products.count() : 0;
        if (dropped > 0) {
            warnings.add("samples with missing values were dropped (" + dropped + ")");
        }
        Report report = result.report();
        ResultDocument document = ResultDocument.of(
                        criterion.name().toLowerCase(Locale.ROOT), result.solution(), report)
                .with(warnings, provenance(result.solution()));
        save(files, new Path(out, "result.json"), bytes -> document.write(new OutputStreamWriter(bytes, UTF_8)));
        blocks.scores(result.model()).write().parquet(new Path(out, "scores").toString());
        return Stream.of(
                        report.summary(),
                        warnings,
                        List.of(
                                "",
                                "Objective " + result.objective(),
                                result.solution().explanation()))
                .flatMap(List::stream)
                .toList();
    }

    private Dataset<Row> rows() {
        String format = options.get(JobOptions.FORMAT).orElse("parquet");
        try {
            return options.get(JobOptions.TABLE)
                    .map(spark::table)
                    .orElseGet(() -> format.equals("csv")
                            ? csv()
                            : spark.read()
                                    .format(format)
                                    .load(options.get(JobOptions.INPUT).orElseThrow()));
        } catch (Exception e) {
            if (e instanceof AnalysisException) {
                throw new InputException("the rows cannot be read: " + e.getMessage(), e);
            }
            throw e;
        }
    }

    /** Only the blocks' columns are taken for numbers. The others stay as they were typed, so the ids 007 and 7 stay apart. */
    private Dataset<Row> csv() {
        String input = options.get(JobOptions.INPUT).orElseThrow();
        StructType inferred = spark.read().options(CSV).csv(input).schema();
        Set<String> variables = options.blocks(List.of(inferred.fieldNames())).values().stream()
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        List<StructField> fields = Stream.of(inferred.fields())
                .map(field -> variables.contains(field.name())
                        ? field
                        : DataTypes.createStructField(field.name(), DataTypes.StringType, true))
                .toList();
        return spark.read()
                .options(CSV)
                .schema(DataTypes.createStructType(fields))
                .csv(input);
    }

    private Map<String, Object> provenance(Solution solution) {
        return new TreeMap<>(Map.of(
                "version",
                Objects.requireNonNullElse(Job.class.getPackage().getImplementationVersion(), "unpackaged"),
                "java",
                Runtime.version().toString(),
                "spark",
                spark.version(),
                "backendsUsed",
                solution.backends(),
                "seed",
                SolveOptions.defaults().seed(),
                "tolerance",
                SolveOptions.defaults().tolerance(),
                "options",
                options.given));
    }

    /** Writes a file whole or not at all. */
    private static void save(FileSystem files, Path file, Report.Content content) throws IOException {
        Path draft = file.suffix(".part");
        try (OutputStream out = new BufferedOutputStream(files.create(draft))) {
            content.write(out);
        }
        if (!files.rename(draft, file)) {
            throw new IOException("cannot rename " + draft + " to " + file);
        }
    }
}
