package org.otsm.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.SolveOptions;
import org.otsm.api.command.Option;
import org.otsm.io.ReadOptions;

/** The options that the command line adds to a plugin's own, and what they mean to the library. */
final class CommonOptions {
    private enum Decimal {
        POINT,
        COMMA
    }

    private enum Answer {
        YES,
        NO
    }

    private static final Map<String, Character> DELIMITERS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "space", ' ');

    /** Longer than any run, and short enough for a duration in nanoseconds. */
    private static final double FOREVER_SECONDS = 1e9;

    static final Option<String> SOLVER =
            Option.text("solver", "auto|accelerated|pba|trust-region|sdp", "The solver, or a plugin (default: auto).");
    static final Option<Double> ALPHA =
            Option.number("alpha", "The alpha of --solver pba; inf gives the classical method.");
    static final Option<String> INIT = Option.text(
            "init",
            "NAME|FILE",
            "The start: auto (the default), eye, tb, sb, lww1, random, a saved result or a table.");
    static final Option<String> CERTIFICATE = Option.text(
            "certificate", "auto|exact|wzl|sdp|liu|ten-berge|none", "The certificate, or a plugin (default: auto).");
    static final Option<Long> EXACT_PASSES =
            Option.of("exact-passes", "N", "The most passes of --certificate exact (default: 30000).", Long::valueOf);
    static final Option<Long> EXACT_BOXES =
            Option.of("exact-boxes", "N", "The most boxes of --certificate exact (default: 1000000).", Long::valueOf);
    static final Option<Path> CHECK = Option.file(
            "check", "Solve nothing, and judge this answer: a saved result, or a table of the stacked blocks.");
    static final Option<Double> TOLERANCE =
            Option.number("tolerance", "How near the optimum a certified answer must be, as a share (default: 1e-8).");
    static final Option<Long> MAX_ITERATIONS =
            Option.of("max-iterations", "N", "The most iterations of the solver (default: 50000).", Long::valueOf);
    static final Option<Double> TIME_LIMIT =
            Option.number("time-limit", "End after this many seconds, with the best answer so far.");
    static final Option<Boolean> REQUIRE_GLOBAL =
            Option.flag("require-global", "Exit with status 3 unless the answer is certified.");

    static final Option<Character> DELIMITER = Option.of(
            "delimiter",
            "CHARACTER",
            "Between cells: comma, semicolon, tab, space or any character.",
            CommonOptions::delimiter);
    private static final Option<Decimal> DECIMAL = Option.choice("decimal", Decimal.class, "The decimal mark.");
    private static final Option<Charset> ENCODING =
            Option.of("encoding", "NAME", "The text encoding, such as windows-1251.", Charset::forName);
    private static final Option<Answer> HEADER =
            Option.choice("header", Answer.class, "Whether the first row names the columns.");
    private static final Option<String> IDS =
            Option.text("ids", "COLUMN,...|first|none", "The column of row ids, by its name in any of the tables.");
    private static final Option<List<String>> EXCLUDE =
            Option.of("exclude", "COLUMN,...", "Leave out these columns; * stands for any text.", CommonOptions::names);
    private static final Option<List<String>> TRANSPOSE =
            Option.of("transpose", "all|NAME,...", "These tables have their variables in rows.", CommonOptions::names);
    private static final Option<Integer> SKIP = Option.integer("skip", "The number of lines above the table.");
    private static final Option<String> SHEET = Option.text("sheet", "NAME", "The sheet of a workbook.");

    static final Option<Boolean> JSON = Option.flag("json", "Print the result document, and nothing else.");
    static final Option<Path> OUT =
            Option.of("out", "DIR", "Write the result document, the tables and report.html to this folder.", Path::of);
    static final Option<String> BACKEND =
            Option.text("backend", "auto|ojalgo|openblas", "The linear algebra, or a plugin (default: auto).");
    static final Option<Long> SEED = Option.of("seed", "N", "Fixes every random choice (default: 1).", Long::valueOf);
    static final Option<Integer> THREADS =
            Option.integer("threads", "The most threads to use (default: one for each processor).");
    static final Option<String> PLUGIN_PATH =
            Option.text("plugin-path", "PATH", "Jars, or folders of jars, with more plugins.");
    static final Option<Boolean> DEBUG = Option.flag("debug", "Show a stack trace with an error.");

    static final List<Option<?>> SOLVING = List.of(
            SOLVER,
            ALPHA,
            INIT,
            CERTIFICATE,
            EXACT_PASSES,
            EXACT_BOXES,
            CHECK,
            TOLERANCE,
            MAX_ITERATIONS,
            TIME_LIMIT,
            REQUIRE_GLOBAL);
    static final List<Option<?>> READING =
            List.of(DELIMITER, DECIMAL, ENCODING, HEADER, IDS, SKIP, SHEET, EXCLUDE, TRANSPOSE);

    /** The options of the first release, which no plugin can have. A plugin keeps its own under the name of any other. Never add to it. */
    static final Set<String> RESERVED = Set.of(
            "solver",
            "alpha",
            "init",
            "certificate",
            "check",
            "tolerance",
            "max-iterations",
            "time-limit",
            "require-global",
            "delimiter",
            "decimal",
            "encoding",
            "header",
            "ids",
            "skip",
            "sheet",
            "json",
            "out",
            "backend",
            "seed",
            "threads",
            "plugin-path",
            "debug");

    static final List<Option<?>> RUNNING = List.of(JSON, OUT, BACKEND, SEED, THREADS, PLUGIN_PATH, DEBUG);

    private CommonOptions() {}

    private static char delimiter(String text) {
        if (text.length() != 1 && !DELIMITERS.containsKey(text)) {
            throw new InputException("give comma, semicolon, tab, space or one character");
        }
        return DELIMITERS.getOrDefault(text, text.charAt(0));
    }

    private static List<String> names(String text) {
        List<String> names = Stream.of(text.split(",", -1)).map(String::strip).toList();
        if (names.contains("")) {
            throw new InputException("give names with commas between");
        }
        return names;
    }

    static ReadOptions reading(Parser.Given given) {
        ReadOptions options = ReadOptions.detect();
        options = given.get(DELIMITER).map(options::withDelimiter).orElse(options);
        options = given.get(DECIMAL)
                .map(Decimal.COMMA::equals)
                .map(options::withDecimalComma)
                .orElse(options);
        options = given.get(ENCODING).map(options::withEncoding).orElse(options);
        options = given.get(HEADER)
                .map(Answer.YES::equals)
                .map(options::withHeader)
                .orElse(options);
        options = given.get(IDS).map(options::withIds).orElse(options);
        options = given.get(SKIP).map(options::withSkip).orElse(options);
        options = given.get(EXCLUDE).map(options::withExcluded).orElse(options);
        options = given.get(TRANSPOSE).map(options::withTransposed).orElse(options);
        return given.get(SHEET).map(options::withSheet).orElse(options);
    }

    /** Returns the options of the run, except for a start or a point to check. */
    static SolveOptions solving(Parser.Given given) {
        SolveOptions options = SolveOptions.defaults();
        options = given.get(SOLVER).map(options::withSolver).orElse(options);
        options = given.get(ALPHA).map(options::withAlpha).orElse(options);
        options = given.get(CERTIFICATE).map(options::withCertificate).orElse(options);
        options = given.get(BACKEND).map(options::withBackend).orElse(options);
        options = given.get(TOLERANCE).map(options::withTolerance).orElse(options);
        options = given.get(MAX_ITERATIONS).map(options::withMaxIterations).orElse(options);
        options = options.withExactBudget(
                given.get(EXACT_PASSES).orElse(options.exactPasses()),
                given.get(EXACT_BOXES).orElse(options.exactBoxes()));
        options = given.get(SEED).map(options::withSeed).orElse(options);
        return given.get(TIME_LIMIT)
                .map(seconds -> Duration.ofNanos((long) (1e9 * Math.min(seconds, FOREVER_SECONDS))))
                .map(options::withTimeLimit)
                .orElse(options);
    }
}
