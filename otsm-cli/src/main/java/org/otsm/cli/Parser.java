package org.otsm.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otsm.api.InputException;
import org.otsm.api.command.Command;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Parses a subcommand's arguments with picocli, from what its plugin declares. */
final class Parser {
    /** The files, the text of each option that was given, and the common options whose names are the plugin's own. */
    record Given(List<Path> files, Map<String, String> options, List<Option<?>> yielded) {
        <T> Optional<T> get(Option<T> option) {
            return Optional.ofNullable(options.get(option.name()))
                    .filter(unused -> !yielded.contains(option))
                    .map(option::parse);
        }

        boolean has(Option<?> option) {
            return options.containsKey(option.name()) && !yielded.contains(option);
        }
    }

    private final Command command;
    private final List<Option<?>> yielded;
    private final Map<String, List<Option<?>>> groups = new LinkedHashMap<>();

    Parser(Command command) {
        this.command = command;
        List<String> own = command.options().stream().map(Option::name).toList();
        yielded = Stream.of(CommonOptions.SOLVING, CommonOptions.READING, CommonOptions.RUNNING)
                .flatMap(List::stream)
                .filter(option -> own.contains(option.name()) && !CommonOptions.RESERVED.contains(option.name()))
                .toList();
        groups.put("Options", command.options());
        if (command instanceof ProblemType) {
            groups.put("Solving", unlessYielded(CommonOptions.SOLVING));
        }
        groups.put("Reading tables (detected unless given)", unlessYielded(CommonOptions.READING));
        groups.put("Output and resources", unlessYielded(CommonOptions.RUNNING));
    }

    private List<Option<?>> unlessYielded(List<Option<?>> common) {
        return common.stream().filter(option -> !yielded.contains(option)).toList();
    }

    List<Option<?>> options() {
        return groups.values().stream().flatMap(List::stream).toList();
    }

    /** Removes an option from the arguments, wherever it stands, and returns its value. */
    static <T> Optional<T> extract(List<String> args, Option<T> option) {
        String flag = "--" + option.name();
        List<String> values = new ArrayList<>();
        for (int k = 0; k < args.size() && !args.get(k).equals("--"); ) {
            if (args.get(k).startsWith(flag + "=")) {
                values.add(args.remove(k).substring(flag.length() + 1));
            } else if (!args.get(k).equals(flag)) {
                k++;
            } else if (k + 1 < args.size()) {
                args.remove(k);
                values.add(args.remove(k));
            } else {
                throw new InputException(flag + " needs a value: " + option.label());
            }
        }
        if (values.size() > 1) {
            throw new InputException(flag + " should be given only once");
        }
        return values.stream().findAny().map(option::parse);
    }

    private CommandLine commandLine(boolean grouped) {
        CommandSpec spec = CommandSpec.create().name("otsm " + command.name());
        spec.usageMessage()
                .description(escaped(command.description() + "."))
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(36);
        spec.usageMessage().customSynopsis("otsm " + command.name() + " FILE... [OPTION...]");
        spec.parser().expandAtFiles(false).separator("=");
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .arity("0..*")
                .type(String[].class)
                .description(escaped(command.inputs()))
                .build());
        Set<String> names = new HashSet<>();
        groups.forEach((heading, options) -> {
            ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                    .heading("%n" + heading + "%n")
                    .validate(false)
                    .order(names.size());
            for (Option<?> option : options) {
                if (!names.add(option.name())) {
                    throw new InputException("the plugin " + command.getClass().getName() + " declares --"
                            + option.name() + ", which is taken; rename it");
                }
                OptionSpec.Builder built = OptionSpec.builder("--" + option.name())
                        .description(escaped(option.description()))
                        .order(names.size());
                if (option.label().isEmpty()) {
                    built.type(boolean.class).arity("0");
                } else {
                    built.type(String.class).paramLabel(option.label());
                }
                if (grouped) {
                    group.addArg(built.build());
                } else {
                    spec.addOption(built.build());
                }
            }
            if (grouped && !options.isEmpty()) {
                spec.addArgGroup(group.build());
            }
        });
        return new CommandLine(spec).setInterpolateVariables(false);
    }

    private static String escaped(String text) {
        return text.replace("%", "%%");
    }

    void printHelp(Terminal terminal) {
        commandLine(true).usage(terminal.out(), CommandLine.Help.Ansi.OFF);
    }

    Given parse(List<String> args) {
        PlainArguments words = PlainArguments.read(args, options()).orElseGet(() -> readFully(args));
        // A malformed value should fail before any file is read.
        options()
                .forEach(option ->
                        Optional.ofNullable(words.options().get(option.name())).ifPresent(option::parse));
        try {
            return new Given(words.files().stream().map(Path::of).toList(), words.options(), yielded);
        } catch (InvalidPathException e) {
            throw new InputException(
                    e.getMessage() + "; if the name is not ASCII, run under a UTF-8 locale, as with LC_ALL=C.UTF-8", e);
        }
    }

    PlainArguments readFully(List<String> args) {
        try {
            CommandLine.ParseResult parsed = commandLine(false).parseArgs(args.toArray(String[]::new));
            Map<String, String> options = new LinkedHashMap<>();
            for (OptionSpec option : parsed.matchedOptions()) {
                Object value = option.getValue();
                options.put(option.longestName().substring(2), value.toString());
            }
            return new PlainArguments(
                    parsed.matchedPositionalsSet().stream()
                            .flatMap(spec -> spec.stringValues().stream())
                            .toList(),
                    options);
        } catch (CommandLine.ParameterException e) {
            List<String> similar = e instanceof CommandLine.UnmatchedArgumentException unmatched
                    ? unmatched.getSuggestions()
                    : List.of();
            throw new InputException(
                    e.getMessage() + (similar.isEmpty() ? "" : "; did you mean " + String.join(" or ", similar) + "?")
                            + " ('otsm " + command.name() + " --help' lists the options)",
                    e);
        }
    }
}
