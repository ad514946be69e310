package org.otsm.cli;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.otsm.api.InputException;
import org.otsm.core.Otsm;

/** Finds the subcommand, and turns whatever goes wrong into a message and an exit status. */
final class Cli {
    static final int RESULT = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CERTIFIED = 3;

    private final Terminal terminal;
    private final BooleanSupplier cancelled;

    Cli(Terminal terminal, BooleanSupplier cancelled) {
        this.terminal = terminal;
        this.cancelled = cancelled;
    }

    static String version() {
        return Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    int run(List<String> args) {
        try {
            int status = dispatch(args);
            if (terminal.out().checkError()) {
                terminal.error("cannot write to standard output");
                return FAILURE;
            }
            return status;
        } catch (InputException e) {
            return fail(args, e, String.valueOf(e.getMessage()), BAD_INPUT);
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return fail(
                    args,
                    e,
                    "the input does not fit in the heap of " + megabytes
                            + " MB, and its size was not known beforehand; try a larger one, as in JAVA_OPTS=-Xmx"
                            + 4 * megabytes + "m",
                    BAD_INPUT);
        } catch (CancellationException | UncheckedIOException e) {
            return fail(args, e, String.valueOf(e.getMessage()), FAILURE);
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            return fail(args, e, "unexpected failure: " + e + "; --debug shows where", FAILURE);
        }
    }

    private int fail(List<String> args, Throwable failure, String message, int status) {
        terminal.error(message);
        if (args.contains("--" + CommonOptions.DEBUG.name())) {
            terminal.trace(failure);
        }
        return status;
    }

    private int dispatch(List<String> all) {
        // These two shape the entry point, which must exist before a subcommand's options are known.
        List<String> args = new ArrayList<>(all);
        Otsm.Builder builder = Otsm.builder();
        int threads = Parser.extract(args, CommonOptions.THREADS)
                .orElse(Runtime.getRuntime().availableProcessors());
        builder.threads(threads);
        Parser.extract(args, CommonOptions.PLUGIN_PATH).map(PluginPath::loader).ifPresent(builder::classLoader);
        args.remove("--" + CommonOptions.DEBUG.name());
        if (args.isEmpty()) {
            throw new InputException("a command is missing; 'otsm --help' lists them");
        }
        try (Otsm otsm = builder.build()) {
            Catalogue catalogue = new Catalogue(otsm, terminal);
            List<String> rest = args.subList(1, args.size());
            switch (args.get(0)) {
                case "--version", "-V" -> terminal.print("otsm " + version());
                case "completion" -> terminal.out().print(Completion.script(catalogue.commands()));
                case "plugins" -> catalogue.printPlugins();
                case "--help", "-h", "help" -> {
                    if (rest.isEmpty()) {
                        catalogue.printHelp();
                    } else if (isVerify(rest.get(0), catalogue)) {
                        Verification.HELP.forEach(terminal::print);
                    } else {
                        new Parser(catalogue.find(rest.get(0))).printHelp(terminal);
                    }
                }
                default -> {
                    return isVerify(args.get(0), catalogue)
                            ? new Verification(otsm, catalogue, terminal, cancelled).run(rest)
                            : new Invocation(otsm, threads, catalogue.find(args.get(0)), terminal, cancelled).run(rest);
                }
            }
            return RESULT;
        }
    }

    /** A plugin of that name is older than the command, and keeps working. */
    private static boolean isVerify(String name, Catalogue catalogue) {
        return name.equals("verify") && !catalogue.has(name);
    }
}
