package org.otsm.io;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otsm.api.Bound;
import org.otsm.api.InputException;
import org.otsm.api.ProvedRange;
import org.otsm.api.Report;
import org.otsm.api.Solution;
import org.otsm.api.command.Json;
import org.otsm.api.command.Tool;
import org.otsm.api.linalg.Matrix;
import org.otsm.api.model.Blocks;
import org.otsm.api.model.Witness;

/** The JSON document of a result, as docs/result.md describes it. Immutable. */
public final class ResultDocument {
    private static final int FORMAT_VERSION = 1;

    private final Map<String, Object> members;

    private ResultDocument(Map<String, Object> members) {
        this.members = members;
    }

    /** Returns the document of a solved problem, with the solution's warnings and an empty provenance. */
    public static ResultDocument of(String problem, Solution solution, Report report) {
        Map<String, Object> members = object("formatVersion", FORMAT_VERSION, "problem", problem);
        members.put("objective", solution.objective());
        members.put("verdict", solution.verdict().id());
        members.put("explanation", solution.explanation());
        members.put("upperBound", solution.bound().map(Bound::value).orElse(Double.NaN));
        solution.range().ifPresent(range -> members.put("quantity", quantity(range)));
        members.put(
                "blocks",
                IntStream.range(0, solution.blocks().count())
                        .mapToObj(i -> object("name", solution.blocks().name(i), "matrix", solution.block(i)))
                        .toList());
        Map<String, Object> solver = object("name", solution.solver(), "iterations", solution.iterations());
        solver.put("stopReason", solution.stopReason().id());
        members.put("solver", solver);
        members.put(
                "certificate",
                solution.bound()
                        .map(bound -> certificate(bound, solution.blocks()))
                        .orElse(Map.of("name", "none")));
        members.put("details", report.details());
        return new ResultDocument(members).with(solution.warnings(), Map.of());
    }

    /** Returns the document of a {@link Tool}, which has details but no point and no verdict. */
    public static ResultDocument ofTool(String tool, Report report) {
        Map<String, Object> members = object("formatVersion", FORMAT_VERSION, "tool", tool);
        members.put("details", report.details());
        return new ResultDocument(members).with(List.of(), Map.of());
    }

    /** Returns this document with other warnings and provenance, whose values are those a detail may have. */
    public ResultDocument with(List<String> warnings, Map<String, ?> provenance) {
        Map<String, Object> changed = new LinkedHashMap<>(members);
        changed.put("warnings", List.copyOf(warnings));
        changed.put("provenance", new LinkedHashMap<>(provenance));
        return new ResultDocument(changed);
    }

    /**
     * Returns this document with the name of the file, beside it, that holds the covering of its bound.
     *
     * @since 0.2.0
     */
    public ResultDocument withProofFile(String name) {
        Map<String, Object> changed = new LinkedHashMap<>(members);
        changed.computeIfPresent("certificate", (unused, before) -> {
            Map<Object, Object> certificate = new LinkedHashMap<>((Map<?, ?>) before);
            certificate.put("proof", name);
            return certificate;
        });
        return new ResultDocument(changed);
    }

    /** Writes the document, and leaves the writer open. */
    public void write(Writer out) throws IOException {
        JsonOutput.write(members, out);
    }

    /**
     * Returns the point of a saved result, its blocks stacked.
     *
     * @throws InputException if the document is no result, or of a later format
     */
    public static Matrix point(Json saved) {
        saved.requireFormatVersion(FORMAT_VERSION);
        List<Matrix> blocks = saved.get("blocks").elements().stream()
                .map(block -> block.get("matrix").matrix())
                .toList();
        if (blocks.stream().mapToInt(Matrix::columns).distinct().count() != 1) {
            throw saved.get("blocks").error("the blocks must all have the same number of columns");
        }
        return Matrix.stacked(blocks);
    }

    /**
     * Returns the bound that a saved result claims, with its witness if it has one; nothing if it claims none.
     *
     * @throws InputException if the document is no result, or of a later format
     * @since 0.2.0
     */
    public static Optional<Bound> bound(Json saved) {
        saved.requireFormatVersion(FORMAT_VERSION);
        Json certificate = saved.get("certificate");
        return saved.find("upperBound").map(value -> {
            Json named = certificate.get("evidence");
            Bound.Evidence evidence = Stream.of(Bound.Evidence.values())
                    .filter(known -> known.id().equals(named.text()))
                    .findAny()
                    .orElseThrow(() -> named.error("this release knows no such evidence; use a later one"));
            Bound bound = Bound.of(certificate.get("name").text(), value.number(), evidence);
            boolean averaged = certificate.find("averaged").map(Json::flag).orElse(false);
            return certificate
                    .find("witness")
                    .map(ResultDocument::witness)
                    .map(witness -> bound.withWitness(averaged ? witness.forAveraged() : witness))
                    .orElse(bound);
        });
    }

    private static Witness witness(Json saved) {
        List<Matrix> factors = saved.elements().stream()
                .map(block -> block.get("factor").matrix())
                .toList();
        if (factors.stream().mapToInt(Matrix::columns).distinct().count() != 1) {
            throw saved.error("the factors must all have the same number of columns");
        }
        return new Witness(
                        saved.elements().stream()
                                .mapToDouble(block -> block.get("shift").number())
                                .toArray(),
                        Matrix.stacked(factors))
                .withRemainders(saved.elements().stream()
                        .mapToDouble(block ->
                                block.find("remainder").map(Json::number).orElse(0.0))
                        .toArray());
    }

    private static Map<String, Object> quantity(ProvedRange range) {
        Map<String, Object> members = object("name", range.quantity(), "value", range.value());
        members.putAll(object("limit", range.limit(), "margin", range.margin()));
        return members;
    }

    private static Map<String, Object> certificate(Bound bound, Blocks blocks) {
        Map<String, Object> members =
                object("name", bound.certificate(), "evidence", bound.evidence().id());
        bound.minEigenvalue().ifPresent(value -> members.put("minEigenvalue", value));
        bound.witness().filter(Witness::isForAveraged).ifPresent(unused -> members.put("averaged", true));
        bound.witness()
                .ifPresent(witness -> members.put(
                        "witness",
                        IntStream.range(0, blocks.count())
                                .mapToObj(i -> block(witness, blocks, i))
                                .toList()));
        return members;
    }

    private static Map<String, Object> block(Witness witness, Blocks blocks, int block) {
        Map<String, Object> members =
                object("shift", witness.shift(block), "factor", blocks.rowsOf(witness.factor(), block));
        if (witness.remainder(block) != 0) {
            members.put("remainder", witness.remainder(block));
        }
        return members;
    }

    private static Map<String, Object> object(String first, Object firstValue, String second, Object secondValue) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put(first, firstValue);
        members.put(second, secondValue);
        return members;
    }
}
