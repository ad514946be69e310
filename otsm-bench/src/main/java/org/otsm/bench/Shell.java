package org.otsm.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the peers, and OTSM's own launcher, as processes. */
final class Shell {
    static final Path ROOT = Path.of(System.getProperty("otsm.root", "."));
    static final Path LAUNCHER = ROOT.resolve("otsm");
    static final Path WORK = ROOT.resolve("otsm-bench/target/work");

    /** What a process printed, and how long it took from start to exit. */
    record Finished(String out, double seconds) {
        /** Returns what follows a key, in JSON or in a line of text. */
        String value(String key) {
            Matcher matcher = Pattern.compile(Pattern.quote(key) + "\"?:? *\"?([^\",}\\s]+)")
                    .matcher(out);
            if (!matcher.find()) {
                throw new IllegalStateException("no " + key + " in: " + out);
            }
            return matcher.group(1);
        }

        double number(String key) {
            return Double.parseDouble(value(key));
        }
    }

    private Shell() {}

    static Finished run(Map<String, String> environment, List<?> command) {
        ProcessBuilder builder = new ProcessBuilder(
                        command.stream().map(String::valueOf).toList())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(environment);
        try {
            Files.createDirectories(WORK);
            long began = System.nanoTime();
            Process process = builder.directory(WORK.toFile()).start();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command + " failed: " + out);
            }
            return new Finished(out, (System.nanoTime() - began) / 1e9);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Runs one of the scripts in otsm-bench/peers. */
    static Finished python(String script, Object... arguments) {
        return run(
                Map.of(),
                Stream.concat(
                                Stream.of(
                                        Python.EXECUTABLE,
                                        ROOT.resolve("otsm-bench/peers").resolve(script)),
                                Stream.of(arguments))
                        .toList());
    }

    /** The interpreter itself, since a version manager's wrapper would add to the peer's time. */
    private static final class Python {
        static final String EXECUTABLE = run(Map.of(), List.of("python3", "-c", "import sys; print(sys.executable)"))
                .out()
                .strip();
    }

    static Finished otsm(String javaOptions, List<?> arguments) {
        return run(
                Map.of("JAVA_OPTS", javaOptions),
                Stream.concat(Stream.of(LAUNCHER), arguments.stream()).toList());
    }
}
