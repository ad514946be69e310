package org.otsm.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.Verdict;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Command;
import org.otsm.api.command.Inputs;
import org.otsm.api.command.Json;
import org.otsm.api.command.ProblemType;
import org.otsm.api.command.Tool;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Session;
import org.otsm.api.spi.Start;
import org.otsm.cli.page.ReportPage;
import org.otsm.cli.page.Trace;
import org.otsm.core.Otsm;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;
import org.otsm.io.ResultDocument;

/** One run of a subcommand, from its arguments to its output. */
final class Invocation {
    private final Otsm otsm;
    private final int threads;
    private final Command command;
    private final Terminal terminal;
    private final BooleanSupplier cancelled;

    /** What the user asked for, and the files that it reads and writes. */
    private record Request(
            List<String> args,
            Parser.Given given,
            FileInputs inputs,
            FileInputs points,
            Optional<OutputFolder> folder) {}

    /** A report, with a solution unless a tool made it. */
    private record Outcome(Report report, Optional<Solution> solution) {}

    Invocation(Otsm otsm, int threads, Command command, Terminal terminal, BooleanSupplier cancelled) {
        this.otsm = otsm;
        this.threads = threads;
        this.command = command;
        this.terminal = terminal;
        this.cancelled = cancelled;
    }

    int run(List<String> args) {
        Parser parser = new Parser(command);
        if (args.contains("--help") || args.contains("-h")) {
            parser.printHelp(terminal);
            return Cli.RESULT;
        }
        Parser.Given given = parser.parse(args);
        Optional<OutputFolder> folder = given.get(CommonOptions.OUT).map(path -> new OutputFolder(path, threads));
        terminal.expect(given.files());
        SolveOptions asked = CommonOptions.solving(given);
        Supervisor supervisor = new Supervisor(terminal, cancelled, asked.timeLimit());
        // Options for the data's tables say nothing about a file that holds a point.
        try (FileInputs inputs = new FileInputs(CommonOptions.reading(given), terminal::warning);
                FileInputs points = new FileInputs(ReadOptions.detect(), terminal::warning)) {
            Request request = new Request(args, given, inputs, points, folder);
            return supervisor.run(() -> run(request, withPoint(asked, given, points), supervisor));
        } finally {
            folder.ifPresent(OutputFolder::close);
        }
    }

    private int run(Request request, SolveOptions asked, Supervisor supervisor) {
        Parser.Given given = request.given();
        Trace trace = new Trace(supervisor, asked.tolerance());
        SolveOptions options = asked.withProgress(trace).withCancellation(cancelled);
        request.folder()
                .ifPresent(out -> out.check(Stream.concat(given.files().stream(), request.points().files().stream())
                        .toList()));
        Arguments arguments = new PluginArguments(given, request.inputs());
        Outcome outcome = otsm.solve(session -> compute(arguments, session), options);
        request.inputs().requireOptionsUsed();
        supervisor.writing();
        if (request.folder().isPresent() || given.has(CommonOptions.JSON)) {
            write(request, options, outcome, trace);
        }
        if (!given.has(CommonOptions.JSON)) {
            summarize(outcome, request.folder());
        }
        boolean certified = outcome.solution()
                .filter(solution -> solution.verdict() == Verdict.GLOBAL_OPTIMUM)
                .isPresent();
        return given.has(CommonOptions.REQUIRE_GLOBAL) && !certified ? Cli.NOT_CERTIFIED : Cli.RESULT;
    }

    private void write(Request request, SolveOptions options, Outcome outcome, Trace trace) {
        List<FileInputs> readers = List.of(request.inputs(), request.points());
        ResultDocument plain = outcome.solution()
                .map(solution -> ResultDocument.of(command.name(), solution, outcome.report()))
                .orElseGet(() -> ResultDocument.ofTool(command.name(), outcome.report()))
                .with(terminal.warnings(), Provenance.of(request.given(), options, outcome.solution(), readers));
        ResultDocument document = request.folder()
                .map(out -> out.withProof(
                        plain, outcome.solution().flatMap(Solution::bound).flatMap(Bound::covering), outcome.report()))
                .orElse(plain);
        List<Path> read =
                readers.stream().flatMap(reader -> reader.files().stream()).toList();
        ReportPage page = new ReportPage(
                command.name(),
                outcome.report(),
                outcome.solution(),
                trace,
                terminal.warnings(),
                about(request.args()));
        request.folder().ifPresent(out -> out.write(document, page, outcome.report(), read));
        if (request.given().has(CommonOptions.JSON)) {
            try {
                document.write(terminal.out());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private Map<String, String> about(List<String> args) {
        return new TreeMap<>(Map.of(
                "Command",
                "otsm " + command.name() + " " + String.join(" ", args),
                "Data",
                "result.json and the tables, beside this page",
                "Version",
                "OTSM " + Cli.version() + ", with figures by Apache ECharts"));
    }

    private Outcome compute(Arguments arguments, Session session) {
        if (command instanceof ProblemType type) {
            Result result = type.create(arguments).solve(session);
            return new Outcome(result.report(), Optional.of(result.solution()));
        }
        return new Outcome(((Tool) command).run(arguments, session), Optional.empty());
    }

    private SolveOptions withPoint(SolveOptions options, Parser.Given given, Inputs inputs) {
        if (given.has(CommonOptions.ALPHA) && options.solver().matches("auto|accelerated|trust-region|sdp")) {
            terminal.warning("--alpha has no effect without --solver pba");
        }
        if (!options.certificate().equals("exact")
                && given.get(CommonOptions.EXACT_PASSES)
                        .or(() -> given.get(CommonOptions.EXACT_BOXES))
                        .isPresent()) {
            terminal.warning("--exact-passes and --exact-boxes have no effect without --certificate exact");
        }
        Optional<String> init = given.get(CommonOptions.INIT);
        Optional<Path> check = given.get(CommonOptions.CHECK);
        if (check.isPresent()) {
            if (init.isPresent()) {
                throw new InputException("--check solves nothing, so it takes no --init; give one of the two");
            }
            return options.withCheckedPoint(point(check.get(), inputs));
        }
        if (init.isEmpty()) {
            return options;
        }
        String start = init.get();
        boolean known = otsm.plugins(Start.class).stream()
                .anyMatch(plugin -> plugin.name().equals(start));
        boolean file = start.equals("-") || start.matches(".*[./\\\\].*") || new File(start).exists();
        return !known && file ? options.withStartingPoint(point(Path.of(start), inputs)) : options.withStart(start);
    }

    private static Matrix point(Path file, Inputs inputs) {
        if (inputs.format(file) != Inputs.Format.JSON) {
            return inputs.matrix(file);
        }
        Json json = inputs.json(file);
        return json.isObject() ? ResultDocument.point(json) : json.matrix();
    }

    private void summarize(Outcome outcome, Optional<OutputFolder> folder) {
        outcome.report().summary().forEach(terminal::print);
        outcome.solution().ifPresent(solution -> {
            terminal.print("");
            terminal.print(String.format(Locale.ROOT, "Objective %.10g%s", solution.objective(), effort(solution)));
            terminal.print(solution.explanation());
        });
        if (folder.isPresent()) {
            terminal.print("Wrote " + folder.get().describe());
        } else if (outcome.solution().isEmpty() && !outcome.report().files().isEmpty()) {
            terminal.print("Nothing was written; add --out DIR for "
                    + String.join(", ", outcome.report().files().keySet()));
        }
    }

    private static String effort(Solution solution) {
        String passes =
                ", after " + solution.iterations() + (solution.iterations() == 1 ? " iteration" : " iterations");
        return switch (solution.stopReason()) {
            case CONVERGED -> passes;
            case MAX_ITERATIONS -> passes + "; stopped by --max-iterations";
            case TIME_LIMIT -> passes + "; stopped by --time-limit";
            case INTERRUPTED -> passes + "; interrupted";
            case CHECKED -> " at the checked point";
        };
    }
}
