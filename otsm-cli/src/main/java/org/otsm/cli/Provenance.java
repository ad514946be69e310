package org.otsm.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.api.command.Json;
import org.otsm.api.command.Option;
import org.otsm.io.FileInputs;

/** What a saved result says of the run that made it: its options, its files, and their digests. */
final class Provenance {
    /** These say how the answer was found and written, and nothing about the problem. */
    private static final List<Option<?>> OF_THE_RUN = List.of(
            CommonOptions.SOLVER,
            CommonOptions.ALPHA,
            CommonOptions.INIT,
            CommonOptions.CERTIFICATE,
            CommonOptions.CHECK,
            CommonOptions.MAX_ITERATIONS,
            CommonOptions.TIME_LIMIT,
            CommonOptions.REQUIRE_GLOBAL,
            CommonOptions.JSON,
            CommonOptions.OUT,
            CommonOptions.BACKEND);

    private final Map<String, String> options = new LinkedHashMap<>();
    private final List<String> files;
    private final List<Json> inputs;

    Provenance(Json result) {
        Optional<Json> recorded = result.find("provenance");
        recorded.flatMap(json -> json.find("options"))
                .ifPresent(given -> given.names()
                        .forEach(name -> options.put(name, given.get(name).text())));
        OF_THE_RUN.forEach(option -> options.remove(option.name()));
        files = recorded.flatMap(json -> json.find("files")).map(Json::elements).orElse(List.of()).stream()
                .map(Json::text)
                .toList();
        inputs = recorded.flatMap(json -> json.find("inputs"))
                .map(Json::elements)
                .orElse(List.of());
    }

    /** Returns what a result records, with the given readers' files. */
    static Map<String, Object> of(
            Parser.Given given, SolveOptions options, Optional<Solution> solution, List<FileInputs> readers) {
        Map<String, Object> provenance = new LinkedHashMap<>();
        provenance.put("version", Cli.version());
        provenance.put("java", Runtime.version().toString());
        provenance.put("backend", options.backend());
        solution.ifPresent(solved -> provenance.put("backendsUsed", solved.backends()));
        provenance.put("seed", options.seed());
        provenance.put("tolerance", options.tolerance());
        provenance.put("options", given.options());
        provenance.put("files", given.files().stream().map(Path::toString).toList());
        provenance.put(
                "inputs",
                readers.stream()
                        .flatMap(reader -> reader.files().stream().map(reader::describe))
                        .toList());
        return provenance;
    }

    /**
     * Returns the recorded command line, with the files and options that are given now in place of its own. The file of an
     * option may be among the given ones, or lie beside them.
     */
    Parser.Given restore(Parser.Given now, List<Option<?>> known) {
        List<Path> positional = new ArrayList<>(
                now.files().isEmpty() ? files.stream().map(Path::of).toList() : now.files());
        Map<String, String> merged = new LinkedHashMap<>(options);
        for (String name : options.keySet()) {
            if (known.stream().noneMatch(option -> option.name().equals(name))) {
                throw new InputException("the result was made with --" + name
                        + ", which the command does not have here; use the release and the plugins that made it");
            }
            merged.computeIfPresent(
                    name,
                    (unused, value) ->
                            isInput(value) && !now.options().containsKey(name) ? relocated(value, positional) : value);
        }
        merged.putAll(now.options());
        return new Parser.Given(positional, merged, now.yielded());
    }

    private boolean isInput(String path) {
        return inputs.stream().anyMatch(input -> input.get("path").text().equals(path));
    }

    private String relocated(String recorded, List<Path> positional) {
        String name = new File(recorded).getName();
        boolean alsoPositional =
                files.stream().anyMatch(file -> new File(file).getName().equals(name));
        Optional<Path> given = positional.stream()
                .filter(file -> !alsoPositional && file.toFile().getName().equals(name))
                .findFirst();
        given.ifPresent(positional::remove);
        return given.or(() -> positional.stream()
                        .map(file -> file.resolveSibling(name))
                        .filter(file -> !new File(recorded).exists() && Files.exists(file))
                        .findFirst())
                .map(Path::toString)
                .orElse(recorded);
    }

    /** Returns the files that were read now, and whose digest is that of no recorded input. */
    List<String> differing(FileInputs reader) {
        return reader.files().stream()
                .filter(file -> file.toString().equals("-") || Files.exists(file))
                .filter(file -> {
                    Map<String, Object> now = reader.describe(file);
                    return inputs.stream().noneMatch(input -> isSame(input, now));
                })
                .map(Path::toString)
                .toList();
    }

    boolean hasDigests() {
        return !inputs.isEmpty();
    }

    private static boolean isSame(Json recorded, Map<String, Object> now) {
        return now.get("bytes") instanceof Number bytes
                && recorded.get("bytes").number() == bytes.doubleValue()
                && now.entrySet().stream()
                        .filter(entry -> entry.getKey().startsWith("sha256"))
                        .allMatch(entry ->
                                recorded.find(entry.getKey()).map(Json::text).equals(Optional.of(entry.getValue())));
    }
}
