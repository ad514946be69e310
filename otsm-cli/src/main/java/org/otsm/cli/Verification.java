package org.otsm.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.Problem;
import org.otsm.api.Progress;
import org.otsm.api.Report;
import org.otsm.api.Result;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.command.Json;
import org.otsm.api.command.ProblemType;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.spi.Certificate;
import org.otsm.core.Otsm;
import org.otsm.io.FileInputs;
import org.otsm.io.ProofDocument;
import org.otsm.io.ReadOptions;
import org.otsm.io.ResultDocument;

/** One run of {@code otsm verify}: poses a saved result's problem again, and proves its bound from what it has stored. */
final class Verification {
    static final List<String> HELP = List.of(
            "Usage: otsm verify RESULT [INPUT...] [OPTION...]",
            "Check the proof that a result has stored, without solving.",
            "",
            "RESULT is a result.json; a proof.json that it names must lie beside it. S is rebuilt from the",
            "INPUTs, by default the recorded ones, and from the recorded options. An OPTION of the result's",
            "command replaces the recorded one, as for a file that has moved. --json prints a document.",
            "",
            "Exit status: 0 the proof holds, 3 it does not, 2 bad input or usage.");

    private final Otsm otsm;
    private final Catalogue catalogue;
    private final Terminal terminal;
    private final BooleanSupplier cancelled;

    /** What was proved anew, whether from a stored proof, and the first claim that it does not bear out. */
    private record Finding(Optional<Solution> solution, boolean stored, Optional<String> fault) {
        static Finding refusing(String fault) {
            return new Finding(Optional.empty(), false, Optional.of(fault));
        }
    }

    Verification(Otsm otsm, Catalogue catalogue, Terminal terminal, BooleanSupplier cancelled) {
        this.otsm = otsm;
        this.catalogue = catalogue;
        this.terminal = terminal;
        this.cancelled = cancelled;
    }

    int run(List<String> all) {
        if (all.contains("--help") || all.contains("-h")) {
            HELP.forEach(terminal::print);
            return Cli.RESULT;
        }
        List<String> args = new ArrayList<>(all);
        boolean json = args.remove("--" + CommonOptions.JSON.name());
        if (args.isEmpty() || args.get(0).startsWith("--")) {
            throw new InputException("the result must come first: otsm verify result.json INPUT...");
        }
        Supervisor supervisor = new Supervisor(terminal, cancelled, Optional.empty());
        try (FileInputs saved = new FileInputs(ReadOptions.detect(), terminal::warning)) {
            return supervisor.run(
                    () -> verify(Path.of(args.get(0)), args.subList(1, args.size()), saved, supervisor, json));
        }
    }

    private int verify(Path file, List<String> args, FileInputs saved, Progress progress, boolean json) {
        Json result = saved.json(file);
        if (!result.isObject()
                || result.find("problem").isEmpty()
                || !(catalogue.find(result.get("problem").text()) instanceof ProblemType type)) {
            throw result.error("this is not the result of a problem; give the result.json that --out wrote");
        }
        Matrix point = ResultDocument.point(result);
        Provenance provenance = new Provenance(result);
        Parser parser = new Parser(type);
        Parser.Given given = provenance.restore(parser.parse(args), parser.options());
        if (given.files().isEmpty()) {
            throw new InputException(
                    "the inputs are missing; give them after the result, in the order in which they were solved");
        }
        terminal.expect(given.files());
        Optional<Json> proof = result.get("certificate")
                .find("proof")
                .map(name -> saved.json(file.resolveSibling(new File(name.text()).getName())));
        proof.ifPresent(ProofDocument::requireReadable);
        SolveOptions options =
                CommonOptions.solving(given).withProgress(progress).withCancellation(cancelled);
        try (FileInputs inputs = new FileInputs(CommonOptions.reading(given), terminal::warning)) {
            Finding finding;
            try {
                finding = find(result, proof, point, type.create(new PluginArguments(given, inputs)), options);
            } catch (InputException misfit) {
                doubt(provenance, inputs).ifPresent(terminal::warning);
                throw misfit;
            }
            return report(finding, doubt(provenance, inputs), options.tolerance(), json);
        }
    }

    private Finding find(
            Json result, Optional<Json> proof, Matrix point, Problem<? extends Result> problem, SolveOptions options) {
        Optional<Double> tolerance = result.find("provenance")
                .flatMap(recorded -> recorded.find("tolerance"))
                .map(Json::number);
        if (tolerance.isPresent() && tolerance.get() < options.tolerance()) {
            return Finding.refusing("the result states the tolerance " + tolerance.get() + ", but the options give "
                    + options.tolerance());
        }
        Optional<Bound> stated = ResultDocument.bound(result);
        if (stated.isEmpty()) {
            return Finding.refusing("the result has no bound; solve again with a certificate");
        }
        if (proof.isEmpty()
                && stated.get().witness().isEmpty()
                && stated.get().certificate().equals("exact")) {
            return Finding.refusing("its covering was not stored; solve again with --out");
        }
        Bound claim;
        try {
            claim = proof.map(ProofDocument::read)
                    .map(stated.get()::withCovering)
                    .orElse(stated.get());
        } catch (InputException damage) {
            return Finding.refusing(String.valueOf(damage.getMessage()));
        }
        Result anew = otsm.solve(
                problem, options.withCertificate(certificateFor(claim)).withCheckedProof(point, claim));
        Solution solution = anew.solution();
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("interrupted while verifying");
        }
        Claims claims = new Claims(result, solution);
        return new Finding(
                Optional.of(solution), isStored(claim), claims.fault().or(() -> claims.ofSteps(anew)));
    }

    private static boolean isStored(Bound claim) {
        return claim.witness().isPresent() || claim.covering().isPresent();
    }

    /** A bound with nothing stored follows from S and the point, by the certificate of its name. */
    private String certificateFor(Bound claim) {
        return !isStored(claim)
                        && otsm.plugins(Certificate.class).stream()
                                .anyMatch(known -> known.name().equals(claim.certificate()))
                ? claim.certificate()
                : "auto";
    }

    private static Optional<String> doubt(Provenance provenance, FileInputs inputs) {
        return provenance.hasDigests()
                ? Optional.of(provenance.differing(inputs))
                        .filter(files -> !files.isEmpty())
                        .map(files ->
                                "the SHA-256 digest of these inputs differs from the result's: " + Report.some(files))
                : Optional.of("the result records no digests of its inputs, so they could not be compared");
    }

    private int report(Finding finding, Optional<String> doubt, double tolerance, boolean json) {
        if (tolerance > SolveOptions.defaults().tolerance()) {
            terminal.warning(
                    "the result was judged with the tolerance " + tolerance + ", which is looser than the default");
        }
        doubt.ifPresent(terminal::warning);
        String sentence = finding.fault()
                .map(fault -> "Not verified: " + fault + ".")
                .orElse("Verified: " + (finding.stored() ? "the stored proof holds" : "the bound was proved anew")
                        + " for these inputs" + (doubt.isEmpty() ? ", whose digests are the recorded ones." : "."));
        Optional<Solution> proved =
                finding.solution().filter(unused -> finding.fault().isEmpty());
        if (json) {
            Report.Builder report =
                    Report.builder().detail("verified", proved.isPresent()).detail("explanation", sentence);
            report.detail("sameDigests", doubt.isEmpty()).detail("tolerance", tolerance);
            proved.ifPresent(solution -> report.detail("objective", solution.objective())
                    .detail("upperBound", solution.bound().orElseThrow().value())
                    .detail("verdict", solution.verdict().id()));
            try {
                ResultDocument.ofTool("verify", report.build())
                        .with(terminal.warnings(), Map.of())
                        .write(terminal.out());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else {
            terminal.print(sentence);
            proved.ifPresent(solution -> terminal.print(solution.explanation()));
        }
        return proved.isPresent() ? Cli.RESULT : Cli.NOT_CERTIFIED;
    }
}
