package org.otsm.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Inputs;
import org.otsm.api.command.Option;

/** What a subcommand sees of its command line. */
record PluginArguments(Parser.Given given, Inputs inputs) implements Arguments {
    @Override
    public List<Path> files() {
        return given.files();
    }

    @Override
    public <T> Optional<T> get(Option<T> option) {
        return given.get(option);
    }
}
