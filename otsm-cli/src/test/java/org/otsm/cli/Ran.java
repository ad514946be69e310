package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otsm.api.linalg.Matrix;

/** What a command printed, and its exit status. */
record Ran(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("otsm.root"));
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Runs a command in this process. Strings are split at spaces; paths and other values stay whole. */
    static Ran otsm(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
        int status = new Cli(terminal, () -> false).run(words(arguments));
        return new Ran(status, out.toString(), err.toString());
    }

    /** Prepares a command in a Java process of its own. */
    static ProcessBuilder process(String javaOption, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                javaOption,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words(arguments));
        return new ProcessBuilder(command);
    }

    static Ran of(ProcessBuilder command) throws IOException, InterruptedException {
        return of(command.start());
    }

    static Ran of(Process process) throws IOException, InterruptedException {
        process.getOutputStream().close();
        CompletableFuture<String> err = CompletableFuture.supplyAsync(
                () -> process.errorReader(UTF_8).lines().collect(Collectors.joining("\n")));
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Ran(process.waitFor(), out, err.join());
    }

    private static List<String> words(Object... arguments) {
        List<String> words = new ArrayList<>();
        for (Object argument : arguments) {
            if (argument instanceof String text) {
                Pattern.compile(" ")
                        .splitAsStream(text)
                        .filter(word -> !word.isEmpty())
                        .forEach(words::add);
            } else if (argument instanceof List<?> list) {
                words.addAll(words(list.toArray()));
            } else {
                words.add(argument.toString());
            }
        }
        return words;
    }

    /** Runs a command that must succeed, and returns its result document. */
    static JsonNode result(Object... arguments) {
        return otsm(List.of(arguments), "--json").json();
    }

    JsonNode json() {
        assertThat(status).as(err).isZero();
        try {
            return JSON.readTree(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void assertRefused(String... causes) {
        assertThat(err).contains(causes).doesNotContain("Exception", "\tat ");
        assertThat(status).isEqualTo(2);
        assertThat(out).isEmpty();
    }

    static JsonNode read(Path file) {
        try {
            return JSON.readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Matrix matrix(JsonNode rows) {
        return Matrix.of(
                rows.size(), rows.get(0).size(), (i, j) -> rows.get(i).get(j).asDouble());
    }
}
