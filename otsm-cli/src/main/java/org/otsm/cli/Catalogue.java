package org.otsm.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Command;
import org.otsm.api.command.ProblemType;
import org.otsm.api.command.Tool;
import org.otsm.api.linalg.Backend;
import org.otsm.api.model.Manifold;
import org.otsm.api.spi.Certificate;
import org.otsm.api.spi.Plugin;
import org.otsm.api.spi.Solver;
import org.otsm.api.spi.Start;
import org.otsm.core.Otsm;

/** What the plugins offer: the subcommands, and the lists of {@code otsm --help} and {@code otsm plugins}. */
final class Catalogue {
    /** The commands that are no plugins, with their descriptions. */
    static final Map<String, String> BUILT_IN = new TreeMap<>(Map.of(
            "verify",
            "Check the proof that a result has stored, without solving",
            "plugins",
            "List the problems, solvers, starts, certificates and backends",
            "completion",
            "Print the completion script for bash and zsh"));

    private final Otsm otsm;
    private final Terminal terminal;

    Catalogue(Otsm otsm, Terminal terminal) {
        this.otsm = otsm;
        this.terminal = terminal;
    }

    List<Command> commands() {
        List<Command> all = Stream.<Command>concat(
                        otsm.plugins(ProblemType.class).stream(), otsm.plugins(Tool.class).stream())
                .toList();
        return all.stream()
                .filter(command -> !command.givesWay()
                        || all.stream()
                                .noneMatch(other ->
                                        !other.givesWay() && other.name().equals(command.name())))
                .toList();
    }

    boolean has(String name) {
        return commands().stream().anyMatch(command -> command.name().equals(name));
    }

    Command find(String name) {
        List<Command> matches = commands().stream()
                .filter(command -> command.name().equals(name))
                .toList();
        if (matches.size() > 1) {
            throw new InputException("two commands are called \"" + name + "\": "
                    + matches.get(0).getClass().getName() + " and "
                    + matches.get(1).getClass().getName() + "; remove or rename one");
        }
        if (matches.isEmpty()) {
            throw new InputException("unknown command \"" + name + "\"; the known ones are "
                    + Stream.concat(commands().stream().map(Command::name), BUILT_IN.keySet().stream())
                            .collect(Collectors.joining(", ")));
        }
        return matches.get(0);
    }

    void printHelp() {
        terminal.print("Usage: otsm COMMAND FILE... [OPTION...]");
        terminal.print("Finds the rotations or weights that make data agree best, and proves how good they are.");
        terminal.print("");
        print("Commands", commands());
        BUILT_IN.keySet().stream()
                .filter(name -> !has(name))
                .forEach(name -> printEntry(name, BUILT_IN.getOrDefault(name, "")));
        terminal.print("");
        terminal.print(
                "'otsm COMMAND --help' lists a command's options. Add --out DIR for tables and a report with figures.");
        terminal.print("Exit status: 0 a result; 2 bad input or usage; 3 not certified (with --require-global)");
        terminal.print("or not verified; 1 anything else.");
    }

    void printPlugins() {
        print(
                "Problems",
                commands().stream().filter(ProblemType.class::isInstance).toList());
        print("Tools", commands().stream().filter(Tool.class::isInstance).toList());
        print("Manifolds", otsm.plugins(Manifold.class));
        print("Starts (--init)", otsm.plugins(Start.class));
        print("Solvers (--solver)", otsm.plugins(Solver.class));
        print("Certificates (--certificate)", otsm.plugins(Certificate.class));
        print("Backends (--backend)", otsm.plugins(Backend.class));
    }

    private void print(String heading, List<? extends Plugin> plugins) {
        terminal.print(heading);
        plugins.forEach(plugin -> printEntry(plugin.name(), plugin.description()));
    }

    private void printEntry(String name, String description) {
        terminal.print(String.format(Locale.ROOT, "  %-15s%s", name + " ", description));
    }
}
