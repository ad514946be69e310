package org.otsm.api.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.otsm.api.InputException;

/** What a subcommand was given. The framework implements it, and may add methods. */
public interface Arguments {
    /** Returns the files, in order. The path {@code -} is standard input. */
    List<Path> files();

    /**
     * Returns the only file.
     *
     * @throws InputException if there are none or several
     */
    default Path file() {
        if (files().size() != 1) {
            throw new InputException("one input file is needed, but " + files().size() + " were given");
        }
        return files().get(0);
    }

    /**
     * Returns the value of an option, if it was given.
     *
     * @throws InputException if it is malformed
     */
    <T> Optional<T> get(Option<T> option);

    /** Returns whether an option was given. */
    default boolean has(Option<?> option) {
        return get(option).isPresent();
    }

    /** Returns the readers through which all files should be read. */
    Inputs inputs();
}
