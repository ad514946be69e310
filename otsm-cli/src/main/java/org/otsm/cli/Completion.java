package org.otsm.cli;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.otsm.api.command.Command;
import org.otsm.api.command.Option;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The completion script for bash and zsh, from what the plugins declare. */
final class Completion {
    private Completion() {}

    static String script(List<Command> commands) {
        CommandSpec root = CommandSpec.create().name("otsm").mixinStandardHelpOptions(true);
        for (Command command : commands) {
            CommandSpec spec = CommandSpec.create()
                    .addPositional(PositionalParamSpec.builder()
                            .type(File[].class)
                            .arity("0..*")
                            .build());
            new Parser(command).options().forEach(option -> spec.addOption(spec(option)));
            root.addSubcommand(command.name(), spec);
        }
        Catalogue.BUILT_IN.keySet().stream()
                .filter(name -> !root.subcommands().containsKey(name))
                .forEach(name -> root.addSubcommand(name, CommandSpec.create()));
        return AutoComplete.bash("otsm", new CommandLine(root));
    }

    /** A label such as {@code none|unit|optimal} lists the values. */
    private static OptionSpec spec(Option<?> option) {
        OptionSpec.Builder spec = OptionSpec.builder("--" + option.name()).paramLabel(option.name());
        List<String> values = Stream.of(option.label().split("\\|", -1))
                .filter(word -> word.matches("[a-z][a-z0-9-]*"))
                .toList();
        if (option.label().isEmpty()) {
            return spec.type(boolean.class).build();
        }
        return (values.isEmpty()
                        ? spec.type(option.label().matches(".*(FILE|DIR|PATH)") ? File.class : String.class)
                        : spec.type(String.class).completionCandidates(values))
                .build();
    }
}
